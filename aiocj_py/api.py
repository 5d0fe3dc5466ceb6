"""Check, simulate and build from Python, as a test suite would. `aiocj_py` itself exports these names."""

from __future__ import annotations

import io
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from aiocj_py.compiler import Compilation
from aiocj_py.diagnostics import CompileError
from aiocj_py.engines import simulator
from aiocj_py.errors import AiocjError
from aiocj_py.hosting.failures import RunFailure
from aiocj_py.hosting.functions import StandIns
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.hosting.recursion import recursion_limit_restored
from aiocj_py.hosting.trace import to_json
from aiocj_py.ir.data import Data
from aiocj_py.ir.events import Event, ShowEvent
from aiocj_py.semantics.values import Fault, from_data, to_data

__all__ = ["AiocjError", "CompileError", "Problem", "Run", "RunFailure", "build", "check", "simulate"]

_File: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True)
class Problem:
    """An error or a warning. As a string, it is what `aiocj check` prints."""

    severity: str
    code: str
    message: str
    file: str
    line: int
    column: int
    _text: str

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<{self.file}:{self.line}:{self.column}: {self.severity}[{self.code}]: {self.message}>"


@dataclass(frozen=True)
class Run:
    """What a run did: its `Role: text` lines, the events of its trace, the warnings that it gave, and its result."""

    output: list[str]
    trace: list[dict[str, Any]]
    warnings: list[str]
    result: Any = None

    def shown(self, role: str) -> list[str]:
        """What one role showed, in order."""
        return [event["text"] for event in self.trace if event["event"] == "show" and event["role"] == role]


@recursion_limit_restored()
def check(*files: _File, repair: bool = False) -> list[Problem]:
    """Every error and warning in a program and its rules."""
    return [
        Problem(
            str(found.severity), str(found.code), found.message,
            found.span.source.name, found.span.line, found.span.column, str(found),
        )
        for found in _compilation(files, repair).diagnostics
    ]  # fmt: skip


@recursion_limit_restored()
def simulate(
    *files: _File,
    repair: bool = False,
    input: object = None,
    env: Mapping[str, str] | None = None,
    inputs: Mapping[str, Sequence[str]] | None = None,
    functions: Mapping[str, Callable[..., object]] | _File | None = None,
    seed: int = 0,
    timeout: float | None = None,
) -> Run:
    """Run a program on the simulator, touching none of the process's streams. Raises `CompileError` or `RunFailure`."""
    options = RunOptions(
        environment={name: _text(value, f"env[{name!r}]") for name, value in (env or {}).items()},
        inputs={role: _answers(role, answers) for role, answers in (inputs or {}).items()},
        functions=None if functions is None or isinstance(functions, Mapping) else Path(functions),
        seed=seed,
        timeout=timeout,
        input=_input(input),
    )
    system = _compilation(files, repair).system
    events: list[Event] = []
    with Host(
        options,
        stdin=io.StringIO(),
        stdout=io.StringIO(),
        stderr=io.StringIO(),
        stand_ins=StandIns(functions) if isinstance(functions, Mapping) else None,
        observer=events.append,
    ) as host:
        result = simulator.simulate(system, options, host)
    output = [f"{event.role}: {event.text}" for event in events if isinstance(event, ShowEvent)]
    return Run(output, [to_json(event) for event in events], list(host.warnings), result)


@recursion_limit_restored()
def build(*files: _File, output: _File = "build", repair: bool = False) -> Path:
    """Write the Jolie deployment, as `aiocj build` does, and give its folder. Raises `CompileError`."""
    from aiocj_py.deployment import building

    building.build(_compilation(files, repair).system, Path(output))
    return Path(output)


def _compilation(files: Sequence[_File], repair: bool) -> Compilation:
    if not files or not all(isinstance(file, str | os.PathLike) for file in files):
        raise TypeError("give the path of each source as an argument of its own")
    return Compilation.of_files(files, repair=repair)


def _input(input: object) -> Data:
    try:
        return to_data(from_data(input))
    except Fault as fault:
        raise TypeError(f"input must be a value of the language: {fault}") from None


def _answers(role: str, answers: Sequence[str]) -> list[str]:
    if isinstance(answers, str):
        raise TypeError(f"inputs[{role!r}] must be a list of answers, not one string")
    return [_text(answer, f"each of inputs[{role!r}]") for answer in answers]


def _text(value: object, what: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{what} must be a string, not {value!r}")
    return value
