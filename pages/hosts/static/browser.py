"""The engine as `assets/hosts/worker.js` runs it under Pyodide."""

import gc
import json
import os
import signal
from collections.abc import Callable
from pathlib import Path
from traceback import walk_stack
from types import FrameType

from ...engine.answers import answer
from ...engine.host import Host
from ...engine.jobs import STEP_SECONDS, Turn
from ...routes import ROUTES
from ...state.shapes import SHAPES
from ...state.tours.files import LESSONS

_Pause = Callable[[], object]
OWN_LESSONS, OWN_SHAPES = "own_lessons", "own_shapes"
"""The folders of the user's own tours and shapes, beside the package."""
_SHORT_TURN = 0.25  # s; where jobs cannot pause, a drag may have to wait this long


def responder(release: str, pause: _Pause | None = None) -> Callable[[str, str], str]:
    """Return a function from a channel and a request to the reply, both as JSON.

    `pause` gives a promise, and is there if the browser can suspend a job in the middle of a step.
    """
    if pause:
        _pause_on_signal(pause)
    for variable, name in ((LESSONS, OWN_LESSONS), (SHAPES, OWN_SHAPES)):
        if (folder := Path(__file__).parents[3] / name).is_dir():
            os.environ[variable] = str(folder)
    host = Host(release=release, prefix="../", is_static=True)
    seconds = STEP_SECONDS if pause else _SHORT_TURN
    gc.freeze()  # what has been loaded stays, so the collector need not look at it

    def respond(channel: str, request: str) -> str:
        return answer(host, ROUTES, channel, json.loads(request), Turn(seconds))

    return respond


def _pause_on_signal(pause: _Pause) -> None:
    """Wait for `pause` whenever the worker raises SIGINT, so that it can draw frames meanwhile.

    The engine is safe for threads, and so for this. But imports take both for the same thread.
    """
    from pyodide.ffi import can_run_sync, run_sync

    def handle(_: int, frame: FrameType | None) -> None:
        files = (caller.f_code.co_filename for caller, _ in walk_stack(frame))
        if can_run_sync() and not any("importlib" in file for file in files):
            run_sync(pause())

    signal.signal(signal.SIGINT, handle)
