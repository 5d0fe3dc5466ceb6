"""Threads for work that may block for ever."""

from __future__ import annotations

import threading
from collections.abc import Callable
from queue import Empty, SimpleQueue

_STACK_BYTES = 256 << 20  # address space, of which a thread touches only what it uses
_IDLE_SECONDS = 5.0
_sizing = threading.Lock()


class Workers:
    """Starts each job at once, on an idle thread or a new one.

    `ThreadPoolExecutor` will not do: it queues jobs that may be waiting for each other, and it holds up the
    process's exit for a user who never answers.
    """

    def __init__(self) -> None:
        self._jobs: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._lock = threading.Lock()
        self._idle = 0
        self._closed = False

    def start(self, job: Callable[[], None]) -> None:
        """Raises `RuntimeError` if the system has no thread to give."""
        with self._lock:
            if self._idle:
                self._idle -= 1
            else:
                start_thread(self._work)
            self._jobs.put(job)

    def close(self) -> None:
        """Let each thread end once it is idle."""
        with self._lock:
            self._closed = True
            for _ in range(self._idle):
                self._jobs.put(None)
            self._idle = 0

    def _work(self) -> None:
        while job := self._next():
            job()
            del job  # or an idle thread would keep all that its last job held
            with self._lock:
                if self._closed:
                    return
                self._idle += 1

    def _next(self) -> Callable[[], None] | None:
        """A thread that has long been idle ends, unless a job is counting on it."""
        while True:
            try:
                return self._jobs.get(timeout=_IDLE_SECONDS)
            except Empty:
                with self._lock:
                    if self._idle:
                        self._idle -= 1
                        return None


def start_thread(target: Callable[[], None]) -> None:
    """Users' functions run here under the compiler's high recursion limit, which would overflow a usual stack."""
    with _sizing:
        usual = threading.stack_size(_STACK_BYTES)
        try:
            threading.Thread(target=target, name="aiocj-worker", daemon=True).start()
        except RuntimeError:  # address space is rationed
            threading.stack_size(usual)
            threading.Thread(target=target, name="aiocj-worker", daemon=True).start()
        finally:
            threading.stack_size(usual)
