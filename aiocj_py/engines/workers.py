"""Threads for work that may block for ever."""

from __future__ import annotations

import threading
from collections.abc import Callable
from queue import SimpleQueue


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
                threading.Thread(target=self._work, name="aiocj-worker", daemon=True).start()
            self._jobs.put(job)

    def close(self) -> None:
        """Let each thread end once it is idle."""
        with self._lock:
            self._closed = True
            for _ in range(self._idle):
                self._jobs.put(None)
            self._idle = 0

    def _work(self) -> None:
        while job := self._jobs.get():
            job()
            with self._lock:
                if self._closed:
                    return
                self._idle += 1
