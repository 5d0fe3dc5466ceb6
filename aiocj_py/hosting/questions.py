"""`getInput` at a terminal: the answers that flags gave, and then lines of standard input."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from typing import TextIO

from aiocj_py.hosting.failures import late_answer
from aiocj_py.semantics.values import Fault
from aiocj_py.syntax.reading import BYTE_ORDER_MARK


class Questions:
    """One prompt is on the screen at a time, and the next line is for the role whose prompt was shown last."""

    def __init__(self, answers: Mapping[str, Sequence[str]], stdin: TextIO | None, tell: Callable[[str], None]) -> None:
        self._answers = {role: deque(texts) for role, texts in answers.items()}
        self._lines = _Lines(stdin)
        self._tell = tell
        self._changed = threading.Condition()
        self._addressed = ""
        self._reading = False
        self._open = False
        self._closed = False

    def close(self) -> None:
        with self._changed:
            if self._open:
                self._tell("\n")  # end the line of a prompt that will now get no answer
            self._closed = True
            self._changed.notify_all()

    def skip(self, counts: Mapping[str, int]) -> None:
        with self._changed:
            for role, answers in self._answers.items():
                for _ in range(min(counts.get(role, 0), len(answers))):
                    answers.popleft()

    def ask(self, role: str, prompt: str, seconds: float | None) -> str:
        question = f"[{role}] {prompt}".rstrip() + " "
        deadline = None if seconds is None else time.monotonic() + seconds
        with self._changed:
            answers = self._answers.setdefault(role, deque())
            in_time = self._wait(lambda: not self._open or (bool(answers) and self._addressed != role), deadline)
            if in_time and answers:
                self._tell(f"{question}{answers[0]}\n")
            elif in_time:
                in_time = self._prompt(role, question, deadline)
            if in_time and answers:
                return answers.popleft()
        if not in_time:
            raise late_answer(prompt, seconds or 0)
        raise Fault(f'the input ended with no answer to "{prompt}"; give one with --input {role}=TEXT', "Input")

    def _prompt(self, role: str, question: str, deadline: float | None) -> bool:
        self._open, self._addressed = True, role
        self._tell(question)
        if not (self._reading or self._closed):
            self._reading = True
            threading.Thread(target=self._read, name="aiocj-input", daemon=True).start()
        in_time = self._wait(lambda: not self._reading, deadline)
        answers = self._answers[role]
        if not (answers and self._lines.echoes):
            self._tell(f"{answers[0] if answers else ''}\n")
        self._open = False
        self._changed.notify_all()
        return in_time

    def _wait(self, holds: Callable[[], bool], deadline: float | None) -> bool:
        left = None if deadline is None else min(deadline - time.monotonic(), threading.TIMEOUT_MAX)
        return self._changed.wait_for(lambda: self._closed or holds(), left)

    def _read(self) -> None:
        line = self._lines.next()
        with self._changed:
            if line is not None:
                self._answers[self._addressed].append(line)
            self._reading = False
            self._changed.notify_all()


class _Lines:
    """Lines of input. The process's own are read from its descriptor, since Python aborts at exit if a thread is
    still blocked in `sys.stdin`."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream
        self._pending = bytearray()

    @property
    def echoes(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def next(self) -> str | None:
        if self._stream is None:
            return None
        try:
            line = self._read() if self._stream is sys.__stdin__ else self._stream.readline()
        except (OSError, ValueError):
            return None
        return line.removeprefix(BYTE_ORDER_MARK).removesuffix("\n").removesuffix("\r") if line else None

    def _read(self) -> str:
        while b"\n" not in self._pending and (chunk := os.read(0, 1 << 16)):
            self._pending += chunk
        end = self._pending.find(b"\n") + 1 or len(self._pending)
        line = self._pending[:end].decode("utf-8", "replace")
        del self._pending[:end]
        return line
