"""The processes that compute for the command, which itself keeps the connections and the cache.

They are spawned, never forked, as Windows and macOS need. The pool is the standard library's.
"""

import gc
import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing.managers import BaseManager
from typing import Any, TypeVar

from .cache import store

MOST = 32
_MOST_BY_DEFAULT = 8
_MOST_FALSE_STARTS = 3
Result = TypeVar("Result")


class _Memory(BaseManager):
    """Lends the command's cache, over a private pipe, to those who know its secret."""


_Memory.register("part", lambda kind: store.memory[kind], exposed=("get", "set", "add", "delete"))


def usual_count() -> int:
    """One more than the cores, so that a frame finds a worker while every core has a job."""
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    return min(cores + 1, _MOST_BY_DEFAULT) if cores > 1 else 1


def is_starting() -> bool:
    """Whether this is a worker that imports the main script, as each does first."""
    return (
        multiprocessing.current_process().name.startswith("SpawnProcess")
        and not multiprocessing.parent_process()
    )


class Workers:
    """Until they are ready, and where none is started, a call runs in the caller's thread."""

    def __init__(self) -> None:
        self.count, self._false_starts = 1, 0
        self._pool: ProcessPoolExecutor | None = None
        self._first_calls: list[Future[None]] = []
        self._lock = threading.Lock()

    def start(self, count: int) -> None:
        memory = _Memory().get_server()
        threading.Thread(target=memory.serve_forever, daemon=True).start()
        self.count, self._address = count, memory.address
        # Ctrl+C is the command's to handle, even while they are still importing.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        self._spawn()
        signal.signal(signal.SIGINT, handler)

    def stop(self) -> None:
        with self._lock:
            self._pool = None
        for process in multiprocessing.active_children():
            process.terminate()

    def call(self, function: Callable[..., Result], *arguments: Any) -> Result:
        pool = self._pool
        if pool and any(call.done() for call in self._first_calls):
            try:
                return pool.submit(function, *arguments).result()
            except BrokenProcessPool:
                self._replace(pool)
        return function(*arguments)

    def _spawn(self) -> None:
        context = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(self.count, context, _join, (self._address,))
        self._first_calls = [pool.submit(_nothing) for _ in range(self.count)]
        self._pool = pool

    def _replace(self, broken: ProcessPoolExecutor) -> None:
        with self._lock:
            if self._pool is not broken:
                return
            started = any(call.done() and not call.exception() for call in self._first_calls)
            self._false_starts = 0 if started else self._false_starts + 1
            if self._false_starts < _MOST_FALSE_STARTS:
                logging.getLogger(__name__).warning("A worker has died. Starting new ones.")
                self._spawn()
            else:
                logging.getLogger(__name__).warning("Workers cannot start. Going on with one core.")
                self._pool, self.count = None, 1


def _join(address: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_the_command, daemon=True).start()
    gc.freeze()  # what has been imported stays, so the collector need not look at it
    memory: Any = _Memory(address)
    memory.connect()
    store.memory = {kind: memory.part(kind) for kind in store.memory}


def _end_with_the_command() -> None:
    """Even if that is killed outright."""
    if command := multiprocessing.parent_process():
        command.join()
        os._exit(0)


def _nothing() -> None:
    """A pool starts a process only for a call."""


workers = Workers()
