"""The compiler raises Python's recursion limit. In a user's process, that would turn runaway recursion into a crash."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

_limits_found: list[int] = []
_lock = Lock()


@contextmanager
def recursion_limit_restored() -> Iterator[None]:
    """Uses may overlap: the last to end puts back what the first found."""
    with _lock:
        _limits_found.append(sys.getrecursionlimit())
    try:
        yield
    finally:
        with _lock:
            limit = _limits_found.pop()
            if not _limits_found:
                sys.setrecursionlimit(limit)
