"""What the engine needs from whatever runs it: a cache, a release name and a path prefix."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Protocol

from .job_cache import FINISHED_BYTES, RUNNING_BYTES, JobCache, Snapshot


class Cache(Protocol):
    """Frames and jobs are kept under their subject, which is a text that describes them fully."""

    def frame(self, subject: str) -> bytes | None:
        """Return the frame if the host has kept it."""

    def job(self, subject: str, least_rank: int = 0) -> Snapshot | None:
        """Return the job's furthest copy, unless its rank is below `least_rank`."""

    def keep_job(self, subject: str, snapshot: Snapshot) -> bool:
        """Store the job, and return False if there is no room for it."""

    def lock(self, subject: str) -> AbstractContextManager[bool]:
        """Hold the job's lock during a block, which is told whether the lock was free."""


class SingleUserCache:
    """A cache that keeps jobs in memory, for a host that answers one request at a time."""

    def __init__(self) -> None:
        self._jobs = JobCache(RUNNING_BYTES, FINISHED_BYTES)

    def frame(self, subject: str) -> None:
        return None

    def job(self, subject: str, least_rank: int = 0) -> Snapshot | None:
        return self._jobs.get(subject, least_rank)

    def keep_job(self, subject: str, snapshot: Snapshot) -> bool:
        return self._jobs.set(subject, snapshot)

    def lock(self, subject: str) -> AbstractContextManager[bool]:
        return nullcontext(True)


@dataclass(frozen=True)
class Host:
    cache: Cache = field(default_factory=SingleUserCache)
    release: str = ""
    """The name of the scripts that it serves. A request from other scripts is refused."""
    prefix: str = "/"
    """The part of a page's path before its route."""
    is_static: bool = False
    """The pages are folders of plain files, and the visitor's browser computes."""

    def address(self, route: str, query: str = "") -> str:
        path = f"{route}/" if route and self.is_static else route
        return self.prefix + path + (query and f"?{query}")


_CURRENT = ContextVar[Host]("host")


@contextmanager
def hosted_by(host: Host) -> Iterator[None]:
    """Let the engine and the features use this host during the block."""
    token = _CURRENT.set(host)
    try:
        yield
    finally:
        _CURRENT.reset(token)


def is_hosted() -> bool:
    return _CURRENT.get(None) is not None


def current_host() -> Host:
    return _CURRENT.get()
