"""Long computations, done a bounded step per request and cached between steps.

No worker has to remember a user: whoever gets the next request carries on from the cache.
"""

import pickle
import time
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from ..server.cache import store

STEP_SECONDS = 0.7


class Busy(Exception):
    """There is nothing new yet, and others have the turn. The page asks again in a moment."""


@dataclass
class Turn:
    """What one request may do, and what it did."""

    seconds: float = STEP_SECONDS
    seen: int | None = None
    """How many steps of the job the browser has been shown."""
    worked: float = 0.0
    frame: str = ""
    """The subject under which its frame belongs in the cache."""


TURN = ContextVar[Turn]("turn")


class Job(Protocol):
    @property
    def finished(self) -> bool: ...

    @property
    def sharp(self) -> bool: ...

    def step(self) -> None: ...


AnyJob = TypeVar("AnyJob", bound=Job)


@dataclass
class _Progress(Generic[AnyJob]):
    job: AnyJob
    steps: int = 0
    rough_steps: int = 0
    """Those that it took to turn sharp."""


def advance(
    subject: str, start: Callable[[], AnyJob], *, glance: bool, first: bool = False
) -> tuple[AnyJob, bool]:
    """The job for `subject` one step further, and whether it has something new to show.

    A step ends when the picture turns sharp, or else on time. A `glance` takes what is there, or
    a fresh start, and stores nothing: a drag passes many subjects that nobody asks for again.
    A `first` request takes what is there too.
    """
    turn = TURN.get()
    progress: _Progress[AnyJob] | None
    if (glance or first) and (progress := _furthest(subject)):
        turn.seen = progress.steps
        return progress.job, True
    if glance:
        if not turn.seconds:
            raise Busy
        started = time.monotonic()
        job = start()
        turn.worked += time.monotonic() - started
        return job, True
    with store.lock(subject) as free:
        progress = _furthest(subject)
        if works := free and turn.seconds > 0 and not (progress and progress.job.finished):
            progress = _work(progress, start, turn)
            store.set("jobs", subject, pickle.dumps(progress))
    if progress is None:
        raise Busy
    # Another worker's copy can be behind, and a picture must never step back.
    ahead = works if turn.seen is None else progress.steps > turn.seen
    if not (ahead or progress.job.finished):
        raise Busy
    news = progress.job.finished or turn.seen is None or turn.seen < progress.rough_steps
    turn.seen = progress.steps
    return progress.job, news


def so_far(subject: str) -> Any:
    """The job for `subject` as it stands, or None."""
    progress: _Progress[Any] | None = _furthest(subject)
    return progress.job if progress else None


def _furthest(subject: str) -> _Progress[AnyJob] | None:
    copies = map(pickle.loads, set(store.copies("jobs", subject)))
    return max(copies, key=lambda progress: progress.steps, default=None)


def _work(
    progress: _Progress[AnyJob] | None, start: Callable[[], AnyJob], turn: Turn
) -> _Progress[AnyJob]:
    started = time.monotonic()
    progress = progress or _Progress(start())
    job, was_sharp = progress.job, progress.job.sharp
    while not job.finished and job.sharp == was_sharp:
        job.step()
        progress.steps += 1
        progress.rough_steps += not was_sharp
        if time.monotonic() > started + turn.seconds:
            break
    turn.worked += time.monotonic() - started
    return progress
