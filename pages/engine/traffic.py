"""Who goes first. Frames do, and jobs get a bounded share of the time that is left."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ..server.workers import workers
from .jobs import STEP_SECONDS, Turn

_HURRIED_SECONDS = 0.1
_GIVE_WAY = 3  # while frames wait, a turn stays empty this many times as long as it was used
_lock = threading.Lock()
_frames: set[object] = set()
_turns: set[object] = set()


@contextmanager
def right_of_way() -> Iterator[None]:
    """Around a frame."""
    _frames.add(token := object())
    try:
        yield
    finally:
        _frames.discard(token)


def is_crowded() -> bool:
    """More frames than one hand makes means a class, which leaves no time for glances at jobs."""
    return len(_frames) >= _places()


@contextmanager
def turn_for_a_job() -> Iterator[Turn]:
    """It has no seconds if none is free. Set its `worked` before the end."""
    with _lock:
        if free := len(_turns) < _places():
            _turns.add(token := object())
    turn = Turn((_HURRIED_SECONDS if _frames else STEP_SECONDS) if free else 0)
    try:
        yield turn
    finally:
        if free and _frames and turn.worked:
            rest = threading.Timer(_GIVE_WAY * turn.worked, _turns.discard, [token])
            rest.daemon = True
            rest.start()
        elif free:
            _turns.discard(token)


def _places() -> int:
    """How many requests of one kind may be at work: all workers but one, and at least two."""
    return max(2, workers.count - 1)
