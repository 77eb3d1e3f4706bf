"""Long computations, done a bounded step per request and cached between steps.

No worker has to remember a user: whoever gets the next request carries on from the cache.
"""

import pickle
import time
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol, TypeVar, cast

from .errors import InputError
from .host import current_host
from .job_cache import FINISHED, Snapshot

STEP_SECONDS = 0.7
_SECONDS_PER_BYTE = 1e-6  # a turn this long makes loading and storing a job a small part of it
_PICTURE_GROWTH = 1.5  # so the pictures on the way cost a few times the last, however long it takes
NO_ROOM = (
    "There is no room to finish this picture, because too many long computations are "
    "running. Reload the page in a minute, or ask for a shorter one."
)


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
    link: str = ""
    """The link of that frame."""
    recalled: Mapping[str, Any] = field(default_factory=dict)
    """What the frame of the request's own link has noted, if the host has kept that."""
    noted: dict[str, Any] = field(default_factory=dict)
    """Small results by their subject, which another process need not work out again."""


TURN = ContextVar[Turn]("turn")
Result = TypeVar("Result")


def noted(subject: str, compute: Callable[[], Result]) -> Result:
    """Return a small result, and note it for the next frame, which starts from this one's state."""
    turn = TURN.get(Turn())
    if subject not in turn.noted:
        turn.noted[subject] = turn.recalled[subject] if subject in turn.recalled else compute()
    return cast(Result, turn.noted[subject])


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
    pictured_steps: int = 0
    """The number of steps at which a new picture was last due."""


def advance(
    subject: str, start: Callable[[], AnyJob], *, preview: bool, first: bool = False
) -> tuple[AnyJob, bool]:
    """Return the job for `subject` one turn further, and whether a new picture of it is due.

    A turn ends when the picture turns sharp, or else on time. A `preview` takes what is there, or
    a fresh start, and stores nothing: a drag passes many subjects that nobody asks for again.
    A `first` request takes what is there too. A job that the cache cannot keep is an `InputError`.
    """
    turn = TURN.get()
    progress: _Progress[AnyJob]
    if (preview or first) and (stored := current_host().cache.job(subject)):
        progress = pickle.loads(stored.data)
        turn.seen = progress.steps
        return progress.job, True
    if preview:
        if not turn.seconds:
            raise Busy
        started = time.monotonic()
        job = start()
        turn.worked += time.monotonic() - started
        return job, True
    progress = _worked_on(subject, start, turn) or _ahead(subject, turn.seen)
    # Another worker's copy can be behind, and a picture must never step back.
    if turn.seen is not None and progress.steps <= turn.seen and not progress.job.finished:
        raise Busy
    news = progress.job.finished or turn.seen is None or turn.seen < progress.pictured_steps
    turn.seen = progress.steps
    return progress.job, news


def result_of(subject: str, start: Callable[[], AnyJob]) -> AnyJob:
    """Return a finished job on which another builds. Until then, work on it and raise `Busy`."""
    job: AnyJob | None = so_far(subject)
    if not (job and job.finished):
        turn = TURN.get()
        seen, turn.seen = turn.seen, None  # which counts the steps of the other job
        try:
            job, _ = advance(subject, start, preview=False)
        finally:
            turn.seen = seen
    if not job.finished:
        raise Busy
    return job


def so_far(subject: str) -> Any:
    """Return the job for `subject` as it stands, or None."""
    stored = current_host().cache.job(subject)
    return pickle.loads(stored.data).job if stored else None


def _ahead(subject: str, seen: int | None) -> _Progress[Any]:
    """Load the job only if others have taken it beyond what the browser has seen."""
    if not (
        stored := current_host().cache.job(
            subject, FINISHED if seen is None else min(seen + 1, FINISHED)
        )
    ):
        raise Busy
    progress: _Progress[Any] = pickle.loads(stored.data)
    return progress


def _worked_on(subject: str, start: Callable[[], AnyJob], turn: Turn) -> _Progress[AnyJob] | None:
    """Work on the job and store it. Return None if this request has no time or not the lock."""
    if not turn.seconds:
        return None
    cache = current_host().cache
    with cache.lock(subject) as free:
        if not free:
            return None
        stored, started = cache.job(subject), time.monotonic()
        progress: _Progress[AnyJob] = pickle.loads(stored.data) if stored else _Progress(start())
        if stored and stored.rank == FINISHED:
            return progress
        worthwhile = min(_SECONDS_PER_BYTE * len(stored.data), STEP_SECONDS) if stored else 0
        _work(progress, deadline=started + max(turn.seconds, worthwhile))
        turn.worked += time.monotonic() - started
        rank = FINISHED if progress.job.finished else progress.steps
        if not cache.keep_job(subject, Snapshot(rank, pickle.dumps(progress))) and rank != FINISHED:
            raise InputError(NO_ROOM)
        return progress


def _work(progress: _Progress[AnyJob], deadline: float) -> None:
    job, was_sharp = progress.job, progress.job.sharp
    while not job.finished and job.sharp == was_sharp:
        job.step()
        progress.steps += 1
        if time.monotonic() > deadline:
            break
    has_grown = progress.steps >= _PICTURE_GROWTH * progress.pictured_steps
    if not was_sharp and (job.sharp or has_grown):
        progress.pictured_steps = progress.steps
