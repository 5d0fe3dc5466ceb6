"""Where a run meets its user: output, input, stand-in functions, warnings and the trace."""

from __future__ import annotations

import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import ExitStack, redirect_stdout, suppress
from typing import Self, TextIO

from aiocj_py.hosting import functions
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.functions import StandIns
from aiocj_py.hosting.options import RunOptions
from aiocj_py.hosting.trace import TraceWriter
from aiocj_py.ir.events import Event, Place, ShowEvent
from aiocj_py.ir.expressions import Value
from aiocj_py.semantics.values import Fault
from aiocj_py.syntax.reading import BYTE_ORDER_MARK


class Host:
    """Every method may be called from any thread. Use it in a `with`; once closed, it writes nothing more.

    A stream that is not given is the process's own. `stand_ins` replaces `options.functions`, and `observer`
    sees every event of the trace, whether or not one is written.
    """

    def __init__(
        self,
        options: RunOptions,
        *,
        stdin: TextIO | None = None,
        stdout: TextIO | None = None,
        stderr: TextIO | None = None,
        stand_ins: StandIns | None = None,
        observer: Callable[[Event], None] | None = None,
    ) -> None:
        self._stdout = stdout or sys.stdout
        self._stderr = stderr or sys.stderr
        self._stdin = _Lines(stdin or sys.stdin)
        self._answers = {role: deque(answers) for role, answers in options.inputs.items()}
        self._warned: dict[str, None] = {}
        self._observers = [observer] if observer else []
        self._closed = False
        self._writing = threading.RLock()
        self._asking = threading.Lock()
        with ExitStack() as resources:
            if options.functions and not stand_ins:
                if self._stdout is sys.stdout:
                    resources.enter_context(redirect_stdout(self._stderr))  # what they print is no line of `show`
                stand_ins = resources.enter_context(functions.load(options.functions))
            if options.trace:
                writer = TraceWriter(options.trace)
                resources.callback(writer.close)
                self._observers.append(writer.write)
            self._resources = resources.pop_all()
        self._stand_ins = stand_ins or StandIns({})

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._asking.locked():
            self._tell("\n")  # end the line of a prompt that will now get no answer
        self._closed = True
        self._resources.close()

    @property
    def stand_ins(self) -> frozenset[str]:
        """The names of the included functions that `call` serves."""
        return self._stand_ins.names

    def call(self, function: str, arguments: Sequence[Value]) -> Value:
        """Call a stand-in on this thread. Raises `Fault`."""
        return self._stand_ins.call(function, arguments)

    def show(self, role: str, text: str, place: Place) -> None:
        """Print the line and trace it. Raises `RunFailure` if there is nowhere to print."""
        with self._writing:
            if self._closed:
                return
            try:
                _write(self._stdout, f"{role}: {text}\n")
            except OSError as error:
                raise RunFailure.fault(role, place, f"cannot write to standard output: {error.strerror}") from None
            self.trace(ShowEvent(role, text, place))

    def ask(self, role: str, prompt: str) -> str:
        """The role's next `--input`, or else a line of standard input. Raises `Fault` at the end of input."""
        question = f"[{role}] {prompt}".rstrip() + " "
        with self._writing:
            if answers := self._answers.get(role):
                self._tell(f"{question}{answers[0]}\n")
                return answers.popleft()
        with self._asking:
            self._tell(question)
            answer = None if self._closed else self._stdin.next()
            if answer is None or not self._stdin.echoes:
                self._tell(f"{answer or ''}\n")
        if answer is None:
            raise Fault(f'the input ended with no answer to "{prompt}"; give one with --input {role}=TEXT')
        return answer

    @property
    def tracing(self) -> bool:
        """Whether anyone reads the events. If not, an engine need not make them."""
        return bool(self._observers)

    def trace(self, event: Event) -> None:
        with self._writing:
            if not self._closed:
                for observer in self._observers:
                    observer(event)

    def warn(self, text: str) -> None:
        """Warn on standard error, once for each text."""
        with self._writing:
            if text not in self._warned:
                self._warned[text] = None
                self._tell(f"warning: {text}\n")

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(self._warned)

    def note(self, text: str) -> None:
        """A line of progress, or of a service's log, on standard error."""
        self._tell(f"{text}\n")

    def _tell(self, text: str) -> None:
        with self._writing, suppress(OSError):  # a run is not lost for want of somewhere to log
            if not self._closed:
                _write(self._stderr, text)


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:  # the process was started with this stream closed
        return
    try:
        stream.write(text)
    except UnicodeEncodeError as error:
        stream.write(text.encode(error.encoding, "replace").decode(error.encoding))
    stream.flush()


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
