"""Where jobs are kept between steps: in this process, and in Redis too if one is configured."""

import logging
import os
import pickle
import threading
import time
from collections.abc import Callable
from typing import Any

from cachetools import LRUCache
from flask import Flask
from flask_caching import Cache
from flask_caching.backends.base import BaseCache

from libration_core import __version__

MAX_BYTES = 96 * 2**20
_REDIS_TIMEOUT = 0.1  # s; without one, a frozen Redis would stall every request
_REDIS_REST = 5.0  # s without asking Redis, after it has failed
_LIFETIME = 6 * 3600


class BoundedCache(BaseCache):
    """Bounded in bytes. SimpleCache counts entries, which vary a thousandfold."""

    def __init__(self) -> None:
        super().__init__()
        self._entries = LRUCache[str, bytes](MAX_BYTES, getsizeof=len)
        self._lock = threading.Lock()

    def get(self, key: str) -> bytes | None:
        with self._lock:
            return self._entries.get(key)

    def set(self, key: str, value: bytes, timeout: Any = None) -> bool:
        with self._lock:
            self._entries[key] = value
        return True


class JobCache:
    """Losing Redis loses nothing but time: the jobs go on from this process's copy."""

    def __init__(self) -> None:
        self._local = Cache(config={"CACHE_TYPE": f"{__name__}.BoundedCache"})
        self._shared: Cache | None = None
        self._resting_until = 0.0

    def init_app(self, flask: Flask) -> None:
        self._local.init_app(flask)
        if url := os.environ.get("CACHE_REDIS_URL"):
            timeouts = dict.fromkeys(("socket_timeout", "socket_connect_timeout"), _REDIS_TIMEOUT)
            config = {
                "CACHE_TYPE": "RedisCache",
                "CACHE_REDIS_URL": url,
                "CACHE_OPTIONS": timeouts,
                "CACHE_DEFAULT_TIMEOUT": _LIFETIME,
            }
            try:
                self._shared = Cache(flask, config=config)
            except RuntimeError as error:
                raise SystemExit(
                    f"CACHE_REDIS_URL is set, but {error}: install the “class” extra."
                ) from None

    def get(self, subject: str) -> Any:
        key = _key(subject)
        data = self._through_redis(lambda shared: shared.get(key)) or self._local.get(key)
        return data and pickle.loads(data)

    def set(self, subject: str, job: object) -> None:
        key, data = _key(subject), pickle.dumps(job)
        self._local.set(key, data)
        self._through_redis(lambda shared: shared.set(key, data))

    def _through_redis(self, use: Callable[[Cache], Any]) -> Any:
        if self._shared is None or time.monotonic() < self._resting_until:
            return None
        from redis import RedisError

        try:
            return use(self._shared)
        except RedisError as error:
            self._resting_until = time.monotonic() + _REDIS_REST
            logging.getLogger(__name__).warning("Carrying on without Redis: %s", error)
            return None


def _key(subject: str) -> str:
    return f"libration/{__version__}/{subject}"


cache = JobCache()
