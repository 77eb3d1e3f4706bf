"""Where frames and jobs are kept: in memory, and in Redis too if one is configured.

Frames go into flask-caching back ends. The command's workers reach its memory through `workers.py`.
"""

import hashlib
import logging
import os
import secrets
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypeVar

import cachetools
from flask_caching.backends import RedisCache
from flask_caching.backends.base import BaseCache

from ...engine.job_cache import FINISHED_BYTES, RUNNING_BYTES, JobCache, Snapshot
from . import locks
from .version import code_version

if TYPE_CHECKING:
    from redis import Redis

Kind = Literal["frames", "states"]
Result = TypeVar("Result")
MAX_BYTES: dict[Kind, int] = {"frames": 16 * 2**20, "states": 2**21}
_FRAME_LIFETIME, _JOB_LIFETIME = 3600, 6 * 3600  # s
_RANK_BYTES = 8  # in Redis, a job's rank comes before its data
_REDIS_TIMEOUT = 0.1  # s; without one, a frozen Redis would stall every request
_REDIS_REST = 5.0  # s without asking Redis, after it has failed


class BoundedCache(BaseCache):
    """Bounded in bytes. SimpleCache counts entries, which vary a thousandfold."""

    def __init__(self, size: int, lifetime: int) -> None:
        super().__init__()
        self._entries: cachetools.Cache[str, bytes] = cachetools.TTLCache(
            size, lifetime, getsizeof=len
        )
        self._lock = threading.RLock()

    def get(self, key: str) -> bytes | None:
        with self._lock:
            return self._entries.get(key)

    def set(self, key: str, value: bytes, timeout: Any = None) -> bool:
        with self._lock:
            if fits := len(value) <= self._entries.maxsize:
                self._entries[key] = value
        return fits


class Store:
    """Losing Redis loses nothing but time: everything goes on from the copies in memory."""

    def __init__(self, redis_url: str = "") -> None:
        self.memory = {kind: BoundedCache(MAX_BYTES[kind], _FRAME_LIFETIME) for kind in MAX_BYTES}
        self.jobs = JobCache(RUNNING_BYTES, FINISHED_BYTES)
        self.locks = locks.MemoryLocks()
        self._redis = _connected(redis_url) if redis_url else None
        self._resting_until = 0.0

    def get(self, kind: Kind, subject: str) -> bytes | None:
        key = _key(kind, subject)
        near = self.memory[kind].get(key)
        return near or self._through_redis(lambda redis: RedisCache(redis).get(key))

    def set(self, kind: Kind, subject: str, data: bytes) -> None:
        key = _key(kind, subject)
        self.memory[kind].set(key, data)
        self._through_redis(lambda redis: RedisCache(redis).set(key, data, _FRAME_LIFETIME))

    def frame(self, subject: str) -> bytes | None:
        return self.get("frames", subject)

    def job(self, subject: str, least_rank: int = 0) -> Snapshot | None:
        """Return the job's furthest copy. One below `least_rank` is not even fetched."""
        key = _key("jobs", subject)
        near = self.jobs.get(key, least_rank)
        better = near.rank + 1 if near else least_rank
        return self._through_redis(lambda redis: _job_in(redis, key, better)) or near

    def keep_job(self, subject: str, snapshot: Snapshot) -> bool:
        """Store the job, and return False if neither memory nor Redis has room for it."""
        key, rank = _key("jobs", subject), snapshot.rank.to_bytes(_RANK_BYTES)
        near = self.jobs.set(key, snapshot)
        far = self._through_redis(lambda redis: redis.set(key, rank + snapshot.data, _JOB_LIFETIME))
        return near or bool(far)

    @contextmanager
    def lock(self, subject: str) -> Iterator[bool]:
        """Yield whether the lock was free. It lasts as long as the block, or its process."""
        key, token = _key("locks", subject), secrets.token_hex()
        with ExitStack() as held:
            if free := self.locks.acquire(key, token):
                held.callback(self.locks.release, key, token)
                held.enter_context(locks.renewing(partial(self.locks.acquire, key, token)))
            yield free and held.enter_context(self._redis_lock(key))

    @contextmanager
    def _redis_lock(self, key: str) -> Iterator[bool]:
        """Redis sets the lock and its expiry in one command. Without Redis, the lock is free."""
        if self._redis is None:
            yield True
            return
        lock = self._redis.lock(key, locks.LOCK_SECONDS, blocking=False, thread_local=False)
        taken = self._through_redis(lambda _: lock.acquire())
        with ExitStack() as held:
            if taken:
                held.callback(self._through_redis, lambda _: lock.release())
                renew = partial(self._through_redis, lambda _: lock.reacquire())
                held.enter_context(locks.renewing(renew))
            yield taken is not False

    def _through_redis(self, use: Callable[["Redis"], Result]) -> Result | None:
        if self._redis is None or time.monotonic() < self._resting_until:
            return None
        from redis.exceptions import LockNotOwnedError, RedisError

        try:
            return use(self._redis)
        except LockNotOwnedError:  # the lock has expired, and may be another worker's by now
            return None
        except RedisError as error:
            self._resting_until = time.monotonic() + _REDIS_REST
            logging.getLogger(__name__).warning("Carrying on without Redis: %s", error)
            return None


def _job_in(redis: "Redis", key: str, least_rank: int) -> Snapshot | None:
    head: Any = redis.getrange(key, 0, _RANK_BYTES - 1)
    whole: Any = head and int.from_bytes(head) >= least_rank and redis.get(key)
    return Snapshot(int.from_bytes(whole[:_RANK_BYTES]), whole[_RANK_BYTES:]) if whole else None


def _connected(url: str) -> "Redis":
    try:
        from redis import from_url
    except ImportError:
        raise SystemExit(
            "CACHE_REDIS_URL is set, but redis is missing: install the “class” extra."
        ) from None
    try:
        return from_url(url, socket_timeout=_REDIS_TIMEOUT, socket_connect_timeout=_REDIS_TIMEOUT)
    except ValueError as error:
        advice = "Write it as redis://HOST:6379/0."
        raise SystemExit(
            f"CACHE_REDIS_URL cannot be used. {str(error).rstrip('.')}. {advice}"
        ) from None


def _key(kind: str, subject: str) -> str:
    return f"libration/{code_version()}/{kind}/{hashlib.sha256(subject.encode()).hexdigest()}"


store = Store(os.environ.get("CACHE_REDIS_URL", ""))
