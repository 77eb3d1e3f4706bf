"""Long computations, done a bounded step per request and cached between steps.

No worker has to remember a user: whoever gets the next request carries on from the cache.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Protocol, TypeVar

from ..server.cache import cache

STEP_SECONDS = 0.7
_GIVE_WAY = 3  # while frames wait, a job rests this many times as long as it works

_turns = threading.Semaphore(2)  # so that jobs can never take all of a worker's threads
_frames: set[int] = set()


class Busy(Exception):
    """Other jobs have the worker. The page asks again in a moment."""


class Job(Protocol):
    @property
    def finished(self) -> bool: ...

    @property
    def sharp(self) -> bool: ...

    def step(self) -> None: ...


AnyJob = TypeVar("AnyJob", bound=Job)


@contextmanager
def right_of_way() -> Iterator[None]:
    """Around a frame: jobs slow down until it is done."""
    _frames.add(threading.get_ident())
    try:
        yield
    finally:
        _frames.discard(threading.get_ident())


def advance(
    subject: str, start: Callable[[], AnyJob], *, glance: bool, first: bool = False
) -> tuple[AnyJob, bool]:
    """The job for `subject` one step further, and whether it has something new to show.

    A step ends when the picture turns sharp, or else on time. A `glance` takes what is there, or
    a fresh start, and stores nothing: a drag passes many subjects that nobody asks for again.
    A `first` request takes what is there too.
    """
    cached: AnyJob | None = cache.get(subject)
    if cached and (glance or first or cached.finished):
        return cached, True
    # More than one frame at a time means a class, which needs the time for its frames.
    if (glance and len(_frames) > 1) or not _turns.acquire(blocking=False):
        raise Busy
    try:
        deadline = time.monotonic() + STEP_SECONDS
        job = cached or start()
        if glance:
            return job, True
        was_sharp = job.sharp
        _work(job, deadline)
        cache.set(subject, job)
        return job, job.finished or not was_sharp or not cached
    finally:
        _turns.release()


def _work(job: Job, deadline: float) -> None:
    was_sharp = job.sharp
    while not job.finished and job.sharp == was_sharp:
        started = time.thread_time()
        job.step()
        if _frames:
            time.sleep(_GIVE_WAY * (time.thread_time() - started))
        if time.monotonic() > deadline:
            return
