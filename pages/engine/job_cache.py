"""The jobs in memory. Running and finished ones have a budget each, so neither evicts the other."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable
from typing import NamedTuple

import cachetools

FINISHED = 2**63
"""The rank of a finished job. A running job's rank is the number of its steps."""
RUNNING_BYTES = FINISHED_BYTES = 128 * 2**20  # each holds a class with five long orbits apiece
ABANDONED_SECONDS = 15.0  # a browser that waits for a job asks several times as often


class Snapshot(NamedTuple):
    """A pickled job, with a rank that orders the copies of that job."""

    rank: int
    data: bytes


class _Running(NamedTuple):
    snapshot: Snapshot
    wanted_until: float


class JobCache:
    """Finished jobs leave in order of last use. A running job leaves only once it is abandoned."""

    def __init__(
        self, running_bytes: int, finished_bytes: int, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._running: OrderedDict[str, _Running] = OrderedDict()  # the least recently wanted first
        self._finished = cachetools.LRUCache[str, bytes](finished_bytes, getsizeof=len)
        self._free_bytes, self._clock, self._lock = running_bytes, clock, threading.RLock()

    def get(self, key: str, least_rank: int = 0) -> Snapshot | None:
        """Return the job if it has at least this rank. Either way, it counts as still wanted."""
        with self._lock:
            if data := self._finished.get(key):
                return Snapshot(FINISHED, data)
            if (snapshot := self._pop(key)) is None:
                return None
            self._push(key, snapshot)
            return snapshot if snapshot.rank >= least_rank else None

    def set(self, key: str, snapshot: Snapshot) -> bool:
        """Keep the job unless a later copy is here, and return False if there is no room for it."""
        with self._lock:
            if self.get(key, snapshot.rank):
                return True
            self._pop(key)  # also when the new copy is refused, so that the others can finish
            if snapshot.rank == FINISHED:
                if fits := len(snapshot.data) <= self._finished.maxsize:
                    self._finished[key] = snapshot.data
            elif fits := self._make_room(len(snapshot.data)):
                self._push(key, snapshot)
            return fits

    def _make_room(self, size: int) -> bool:
        while size > self._free_bytes and self._running:
            key, oldest = next(iter(self._running.items()))
            if oldest.wanted_until > self._clock():
                break
            self._pop(key)
        return size <= self._free_bytes

    def _push(self, key: str, snapshot: Snapshot) -> None:
        self._running[key] = _Running(snapshot, self._clock() + ABANDONED_SECONDS)
        self._free_bytes -= len(snapshot.data)

    def _pop(self, key: str) -> Snapshot | None:
        if (entry := self._running.pop(key, None)) is None:
            return None
        self._free_bytes += len(entry.snapshot.data)
        return entry.snapshot
