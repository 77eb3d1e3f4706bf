"""Who goes first. Frames do, and jobs get a bounded share of the time that is left."""

import itertools
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ...engine.jobs import STEP_SECONDS, Turn
from .workers import workers

_HURRIED_SECONDS = 0.1
_GIVE_WAY = 3  # a used turn stays empty as long again for each frame that waits, up to this many
_QUEUE_SECONDS = 3.0  # with the turn itself, this is well within a browser's patience
_Ticket = tuple[bool, int]
_numbers = itertools.count()
_changed = threading.Condition()
_frames: set[object] = set()
_queue: set[_Ticket] = set()
_turns: set[_Ticket] = set()


@contextmanager
def right_of_way() -> Iterator[None]:
    """Around a frame."""
    _frames.add(token := object())
    try:
        yield
    finally:
        _frames.discard(token)


def is_crowded() -> bool:
    """Tell whether more frames wait than one drag makes.

    That means a class, which leaves no time for previews of jobs.
    """
    return len(_frames) >= max(2, workers.count - 1)


@contextmanager
def turn_for_a_job(
    *, wait: bool = False, first: bool = False, preview: bool = False
) -> Iterator[Turn]:
    """Yield a turn, which has no seconds if none is free. Set its `worked` before the end.

    A request may `wait` for a while. Those for a `first` picture lead the queue, since most jobs
    are short and should not stand behind the long ones.
    """
    ticket = not first, next(_numbers)
    if not _take(ticket, wait, preview):
        yield Turn(0)
        return
    turn = Turn(_HURRIED_SECONDS if _frames else STEP_SECONDS)
    try:
        yield turn
    finally:
        if seconds := min(len(_frames), _GIVE_WAY) * turn.worked:
            rest = threading.Timer(seconds, _give_back, [ticket])
            rest.daemon = True
            rest.start()
        else:
            _give_back(ticket)


def has_room_to_wait() -> bool:
    """A waiting request holds one of the server's threads, and frames need the others."""
    return len(_queue) < workers.spare_threads


def _take(ticket: _Ticket, wait: bool, preview: bool) -> bool:
    def is_next() -> bool:
        return len(_turns) < _places(preview) and ticket == min(_queue)

    with _changed:
        seconds = _QUEUE_SECONDS if wait and has_room_to_wait() else 0
        _queue.add(ticket)
        if taken := _changed.wait_for(is_next, seconds):
            _turns.add(ticket)
        _queue.remove(ticket)
        _changed.notify_all()
    return taken


def _give_back(ticket: _Ticket) -> None:
    with _changed:
        _turns.remove(ticket)
        _changed.notify_all()


def _places(preview: bool) -> int:
    """Jobs may use all workers but one. Two may always run, except long ones while frames wait."""
    return max(1 if _frames and not preview else 2, workers.count - 1)
