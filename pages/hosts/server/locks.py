"""Locks that expire when their holder dies, and that only their holder can renew or release."""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import cachetools

LOCK_SECONDS = 5.0
_RENEWALS = 4  # in each lifetime, so that a late one does no harm


class MemoryLocks:
    """A holder is known by its token, as in Redis."""

    def __init__(self) -> None:
        self._holders: cachetools.Cache[str, str] = cachetools.TTLCache(math.inf, LOCK_SECONDS)
        self._guard = threading.Lock()

    def acquire(self, key: str, token: str) -> bool:
        """Take or renew the lock, and return False if another holder has it."""
        with self._guard:
            if free := self._holders.get(key, token) == token:
                self._holders[key] = token
            return free

    def release(self, key: str, token: str) -> None:
        with self._guard:
            if self._holders.get(key) == token:
                self._holders.pop(key, None)


@contextmanager
def renewing(renew: Callable[[], object]) -> Iterator[None]:
    """Call `renew` from a thread while the block runs, so that a long step keeps its lock."""
    ended = threading.Event()

    def repeat() -> None:
        while not ended.wait(LOCK_SECONDS / _RENEWALS):
            renew()

    thread = threading.Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
