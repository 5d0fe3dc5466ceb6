"""Where a run meets its user: output, input, stand-in functions, warnings and the trace."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, redirect_stdout, suppress
from typing import Self, TextIO

from aiocj_py.hosting import functions
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.functions import StandIns
from aiocj_py.hosting.options import RunOptions
from aiocj_py.hosting.questions import Questions
from aiocj_py.hosting.trace import TraceWriter
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import Event, Place, ShowEvent
from aiocj_py.semantics.values import from_data, json_text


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
        self._questions = Questions(options.inputs, stdin or sys.stdin, self._tell)
        self._warned: dict[str, None] = {}
        self._observers = [observer] if observer else []
        self._closed = False
        self._concluded = False
        self._writing = threading.RLock()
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
        self._questions.close()
        self._closed = True
        self._resources.close()

    @property
    def stand_ins(self) -> frozenset[str]:
        """The names of the included functions that `call` serves."""
        return self._stand_ins.names

    def call(self, function: str, arguments: Sequence[Data], names: Sequence[str] = ()) -> Data:
        """Call a stand-in on this thread, by keyword if there are `names`. Raises a `Fault` of kind Call."""
        return self._stand_ins.call(function, arguments, names)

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

    def conclude(self, result: Data) -> None:
        """Print the last line of a run whose program names a result, unless that has been done."""
        with self._writing:
            if self._concluded:
                return
            self._concluded = True
            try:
                _write(self._stdout, f"=> {json_text(from_data(result))}\n")
            except OSError as error:
                raise RunFailure(f"cannot write the result to standard output: {error.strerror}") from None

    def ask(self, role: str, prompt: str, seconds: float | None = None) -> str:
        """The role's next `--input`, or else a line of standard input. Raises a `Fault` of kind Input or Timeout.

        An answer that comes too late goes to the role's next question.
        """
        return self._questions.ask(role, prompt, seconds)

    def skip_answers(self, counts: Mapping[str, int]) -> None:
        """Drop each role's first `--input`s, which the run that this one goes on with has used."""
        self._questions.skip(counts)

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
