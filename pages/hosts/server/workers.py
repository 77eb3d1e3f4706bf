"""The processes that compute for the command, which itself keeps the connections and the cache.

They are spawned, never forked, as Windows and macOS need. The pool is the standard library's.
"""

import ctypes
import gc
import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from multiprocessing.managers import BaseManager
from typing import Any, TypeVar

from .cache import store

MOST = 32
_MOST_BY_DEFAULT = 8
_MOST_FALSE_STARTS = 3
_MOST_CALLS_HERE = 6  # more threads in one interpreter would only slow each other
Result = TypeVar("Result")


class _Memory(BaseManager):
    """The manager that lends the command's cache, over a private pipe, to its workers."""


_Memory.register("frames", lambda kind: store.memory[kind], exposed=("get", "set"))
_Memory.register("jobs", lambda: store.jobs)
_Memory.register("locks", lambda: store.locks)


def usual_count() -> int:
    """Return one more than the cores, so that a frame finds a worker while every core has a job."""
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    return min(cores + 1, _MOST_BY_DEFAULT) if cores > 1 else 1


def is_starting() -> bool:
    """Tell whether this is a worker that imports the main script, as each does first."""
    return (
        multiprocessing.current_process().name.startswith("SpawnProcess")
        and not multiprocessing.parent_process()
    )


class Workers:
    """The pool of workers.

    Until they are ready, and where none is started, a call runs in the caller's thread.
    """

    def __init__(self) -> None:
        self.count, self._false_starts = 1, 0
        self.spare_threads = 0
        """The number of the server's threads that may do nothing but wait for a worker."""
        self._pool: ProcessPoolExecutor | None = None
        self._first_calls: list[Future[None]] = []
        self._lock = threading.Lock()
        self._here = threading.Semaphore(_MOST_CALLS_HERE)

    def start(self, count: int, warm_up: Callable[[], object]) -> None:
        """Start the workers. Each finds `warm_up` by its name, and runs it before any call."""
        memory = _Memory().get_server()
        threading.Thread(target=memory.serve_forever, daemon=True).start()
        self.count, self._joining = count, (memory.address, warm_up)
        # Ctrl+C interrupts only the main thread, where it could leave a worker half started.
        with ThreadPoolExecutor(1) as thread:
            thread.submit(self._spawn).result()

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
        with self._here:
            return function(*arguments)

    def _spawn(self) -> None:
        context = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(self.count, context, _join, self._joining)
        with _ctrl_c_held_back():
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


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """Processes started in the block never get Ctrl+C, which is the command's to handle.

    Unlike a signal handler, this works in any thread, and from a process's first instruction.
    """
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _join(address: Any, warm_up: Callable[[], object]) -> None:
    threading.Thread(target=_end_with_the_command, daemon=True).start()
    memory: Any = _Memory(address)
    memory.connect()
    store.memory = {kind: memory.frames(kind) for kind in store.memory}
    store.jobs, store.locks = memory.jobs(), memory.locks()
    warm_up()
    gc.freeze()  # what has been loaded stays, so the collector need not look at it


def _end_with_the_command() -> None:
    """End this worker when the command ends, even if that is killed outright."""
    if command := multiprocessing.parent_process():
        command.join()
        os._exit(0)


def _nothing() -> None:
    """A pool starts a process only for a call."""


workers = Workers()
