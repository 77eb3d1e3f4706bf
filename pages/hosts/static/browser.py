"""The engine as `assets/hosts/worker.js` runs it under Pyodide."""

import gc
import json
import os
from collections.abc import Callable
from pathlib import Path

from ...engine.answers import answer
from ...engine.host import Host
from ...engine.jobs import Turn
from ...routes import ROUTES
from ...state.tours.files import LESSONS

OWN_LESSONS = "own_lessons"
"""The folder of a teacher's tours, beside the package."""
_TURN_SECONDS = 0.25  # one thread serves jobs and frames, so a drag may have to wait this long


def responder(release: str) -> Callable[[str, str], str]:
    """Return a function from a channel and a request to the reply, both as JSON."""
    if (lessons := Path(__file__).parents[3] / OWN_LESSONS).is_dir():
        os.environ[LESSONS] = str(lessons)
    host = Host(release=release, prefix="../", is_static=True)
    gc.freeze()  # what has been loaded stays, so the collector need not look at it

    def respond(channel: str, request: str) -> str:
        return answer(host, ROUTES, channel, json.loads(request), Turn(_TURN_SECONDS))

    return respond
