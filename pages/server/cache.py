"""Where frames and jobs are kept: in memory, and in Redis too if one is configured.

Both are flask-caching back ends. The command's workers reach those in memory through `workers.py`.
"""

import hashlib
import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Literal

import cachetools
from flask_caching.backends import RedisCache
from flask_caching.backends.base import BaseCache

from .version import code_version

Kind = Literal["frames", "states", "jobs", "locks"]
MAX_BYTES: dict[Kind, int] = {
    "frames": 16 * 2**20,
    "states": 2**21,
    "jobs": 32 * 2**20,
    "locks": 4096,
}
_LIFETIMES: dict[Kind, int] = {"frames": 3600, "states": 3600, "jobs": 6 * 3600, "locks": 5}  # s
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

    def add(self, key: str, value: bytes, timeout: Any = None) -> bool:
        with self._lock:
            return key not in self._entries and self.set(key, value)

    def delete(self, key: str) -> bool:
        with self._lock:
            return self._entries.pop(key, None) is not None


class Store:
    """Losing Redis loses nothing but time: everything goes on from the copies in memory."""

    def __init__(self, redis_url: str = "") -> None:
        self.memory = {kind: BoundedCache(MAX_BYTES[kind], _LIFETIMES[kind]) for kind in MAX_BYTES}
        self._redis = _connected(redis_url) if redis_url else None
        self._resting_until = 0.0

    def copies(self, kind: Kind, subject: str) -> Iterator[bytes]:
        """The nearest first. Redis's may be older, if it has stopped taking new ones."""
        key = _key(kind, subject)
        if near := self.memory[kind].get(key):
            yield near
        if far := self._through_redis(lambda redis: redis.get(key)):
            yield far

    def get(self, kind: Kind, subject: str) -> bytes | None:
        return next(self.copies(kind, subject), None)

    def set(self, kind: Kind, subject: str, data: bytes) -> None:
        key = _key(kind, subject)
        self.memory[kind].set(key, data)
        self._through_redis(lambda redis: redis.set(key, data, _LIFETIMES[kind]))

    @contextmanager
    def lock(self, subject: str) -> Iterator[bool]:
        """Whether it was free. It expires, in case its holder is killed."""
        key, lifetime = _key("locks", subject), _LIFETIMES["locks"]
        near = self.memory["locks"].add(key, b"1")
        far = near and self._through_redis(lambda redis: bool(redis.add(key, b"1", lifetime)))
        try:
            yield far is not False
        finally:
            if far:
                self._through_redis(lambda redis: redis.delete(key))
            if near:
                self.memory["locks"].delete(key)

    def _through_redis(self, use: Callable[[RedisCache], Any]) -> Any:
        if self._redis is None or time.monotonic() < self._resting_until:
            return None
        from redis import RedisError

        try:
            return use(self._redis)
        except RedisError as error:
            self._resting_until = time.monotonic() + _REDIS_REST
            logging.getLogger(__name__).warning("Carrying on without Redis: %s", error)
            return None


def _connected(url: str) -> RedisCache:
    try:
        from redis import from_url
    except ImportError:
        raise SystemExit(
            "CACHE_REDIS_URL is set, but redis is missing: install the “class” extra."
        ) from None
    try:
        client = from_url(url, socket_timeout=_REDIS_TIMEOUT, socket_connect_timeout=_REDIS_TIMEOUT)
    except ValueError as error:
        advice = "Write it as redis://HOST:6379/0."
        raise SystemExit(
            f"CACHE_REDIS_URL cannot be used. {str(error).rstrip('.')}. {advice}"
        ) from None
    return RedisCache(client)


def _key(kind: Kind, subject: str) -> str:
    return f"libration/{code_version()}/{kind}/{hashlib.sha256(subject.encode()).hexdigest()}"


store = Store(os.environ.get("CACHE_REDIS_URL", ""))
