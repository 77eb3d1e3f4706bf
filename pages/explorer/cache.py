"""Long computations, done a bounded step per request and kept in a cache between steps.

No worker has to remember a user: whoever gets the next request carries on from the cache.
"""

import time
from collections.abc import Callable
from typing import Protocol, TypeVar

from flask_caching import Cache

from libration_core import __version__

STEP_SECONDS = 0.7

cache = Cache(
    config={"CACHE_TYPE": "SimpleCache", "CACHE_THRESHOLD": 64, "CACHE_DEFAULT_TIMEOUT": 6 * 3600}
)


class Job(Protocol):
    @property
    def finished(self) -> bool: ...

    @property
    def sharp(self) -> bool: ...

    def step(self) -> None: ...


AnyJob = TypeVar("AnyJob", bound=Job)


def advance(subject: str, start: Callable[[], AnyJob], *, glance: bool) -> tuple[AnyJob, bool]:
    """The job for `subject` one step further, and whether it has something new to show.

    A step ends when the picture turns sharp, or else on time. A `glance` takes what is there, or
    a fresh start, and stores nothing: a drag passes many subjects that nobody asks for again.
    """
    key = f"{__version__}/{subject}"
    job: AnyJob = cache.get(key) or start()
    if glance or job.finished:
        return job, True
    was_sharp, deadline = job.sharp, time.monotonic() + STEP_SECONDS
    while not job.finished and job.sharp == was_sharp:
        job.step()
        if time.monotonic() > deadline:
            break
    cache.set(key, job)
    return job, job.finished or not was_sharp
