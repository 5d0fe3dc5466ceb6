"""The things that ratios compare. Each `sample` runs in fresh processes, and checks its result."""

from __future__ import annotations

import os
import sys
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from typing import TypeAlias

from aiocj_py.deployment.building import read_manifest
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from aiocj_py.toolchain.finding import find_toolchain
from benchmarks import programs
from benchmarks.marks import Marks
from benchmarks.processes import (
    AIOCJ,
    BenchmarkError,
    Child,
    jolie_processes,
    memory,
    processor_seconds,
    scratch,
)
from benchmarks.programs import Workload
from benchmarks.relay import Relays
from benchmarks.shop import FOLDER, Shop
from benchmarks.systems import BASELINES, Built, release_settings, start_baseline, start_run

_SECONDS_IDLE = 2


@dataclass(frozen=True)
class Sample:
    """`memory` is that of the largest process that the side is about, in bytes.

    `processor` is the processor time of all its roles and middleware over the same `seconds`, where that is taken.
    """

    seconds: float
    memory: int
    processor: float = 0.0


@dataclass(frozen=True)
class Turn:
    """A turn of the workload's last round: as the hand-written `baseline` does it, or else under `aiocj run`.

    That is on `engine`, and if `old`, of an earlier release.
    """

    workload: Workload
    baseline: str | None = None
    engine: str = "jolie"
    old: bool = False

    def sample(self) -> Sample:
        with ExitStack() as stack:
            marks = stack.enter_context(Marks())
            children = self.start(stack, marks)
            *_, (start, before), (end, after) = (
                (mark, processor_seconds(self._working(children))) for mark in marks.rounds(self.workload, children)
            )
            peak = max(memory(pid, peak=True) for pid in self._working(children))
            marks.release()
            if not self.baseline:
                children[0].finish()
        turns = self.workload.turns
        return Sample((end.arrived - start.answered) / turns, peak, (after - before) / turns)

    def requests(self) -> dict[str, float]:
        """How many cross the network in a turn, by operation. The relays slow this run, so it is not timed."""
        with ExitStack() as stack:
            marks, relays = stack.enter_context(Marks()), stack.enter_context(Relays())
            counted: Counter[str] = Counter()
            for _ in marks.rounds(self.workload, self.start(stack, marks, relays)):
                counted = relays.take()
        return {operation: count / self.workload.turns for operation, count in counted.most_common()}

    def start(self, stack: ExitStack, marks: Marks, relays: Relays | None = None) -> list[Child]:
        if self.baseline:
            constants: dict[str, str | int] = {"Turns": self.workload.turns, "Rounds": self.workload.rounds}
            return start_baseline(stack, self.baseline, constants | {"AddressMarks": marks.address}, relays)[0]
        sources = marks.sources(self.workload)
        return Built(stack, sources).start(relays) if relays else start_run(stack, sources, self.engine, self.old)

    def _working(self, children: Sequence[Child]) -> list[int]:
        return [*jolie_processes(os.getpid()).values()] if self.engine == "jolie" else [children[0].popen.pid]


@dataclass(frozen=True)
class Resume:
    """All roles are killed while `sessions` wait on a prompt, each after a loop of `turns`.

    The time is from their new start until the newest session has been answered and has ended.
    """

    sessions: int
    turns: int = 0

    def sample(self) -> Sample:
        with ExitStack() as stack:
            shop, numbers = Shop(stack, programs.order(loops=True), FOLDER), range(1, self.sessions + 1)
            shop.leave_waiting(numbers, self.turns)
            shop.kill()
            start = time.perf_counter()
            shop.start()
            shop.finish(numbers[-1:], self.turns)
            seconds, roles = time.perf_counter() - start, jolie_processes(os.getpid()).values()
            sample = Sample(seconds, max(map(memory, roles)), processor_seconds(roles))
            shop.finish(numbers[:-1], self.turns)
        return sample


@dataclass(frozen=True)
class IdleRole:
    """The larger of two roles: under `aiocj run`, or if `plain`, built and started as `jolie` would."""

    scoped: bool
    plain: bool

    def sample(self) -> Sample:
        with ExitStack() as stack:
            marks = stack.enter_context(Marks())
            workload = programs.idle(self.scoped)
            sources = marks.sources(workload)
            children = Built(stack, sources).start(java_options=()) if self.plain else start_run(stack, sources)
            rounds = marks.rounds(workload, children)
            next(rounds)
            sample = _after_idling(["A", "B"])
            next(rounds)
        return sample


@dataclass(frozen=True)
class IdleService:
    plain: bool

    def sample(self) -> Sample:
        with ExitStack() as stack:
            start_baseline(stack, "idle", {}, java_options=() if self.plain else JAVA_OPTIONS)
            return _after_idling(["idle_a"])


@dataclass(frozen=True)
class EmptyService:
    """From its start to its end."""

    plain: bool

    def sample(self) -> Sample:
        command = find_toolchain().command(BASELINES / "empty.ol", java_options=() if self.plain else JAVA_OPTIONS)
        return _command(command, "", "")


@dataclass(frozen=True)
class Hello:
    def sample(self) -> Sample:
        return _command([*AIOCJ, "run", "main.ioc", "--engine", "jolie"], programs.HELLO, "B: hello\n")


@dataclass(frozen=True)
class Simulation:
    """The whole command, since the simulator of the `old` release cannot call `mark`."""

    turns: int
    old: bool = False

    def sample(self) -> Sample:
        with ExitStack() as stack:
            command, settings = (
                [*AIOCJ, "run", "main.ioc", "--engine", "sim"],
                release_settings(stack) if self.old else {},
            )
            return _command(command, programs.counting(self.turns), f"A: {self.turns}\n", settings=settings)


@dataclass(frozen=True)
class ImportTyper:
    def sample(self) -> Sample:
        return _command([sys.executable, "-c", "import typer"], "", "")


@dataclass(frozen=True)
class Check:
    program: str

    def sample(self) -> Sample:
        return _command([*AIOCJ, "check", "main.ioc"], self.program, "")


@dataclass(frozen=True)
class Build:
    program: str
    roles: int = 2

    def sample(self) -> Sample:
        return _command([*AIOCJ, "build", "main.ioc"], self.program, "", self.roles)


Side: TypeAlias = (
    Turn | Resume | IdleRole | IdleService | EmptyService | Hello | Simulation | ImportTyper | Check | Build
)


def _command(
    command: Sequence[str], program: str, expected: str, roles_built: int = 0, settings: Mapping[str, str] | None = None
) -> Sample:
    with scratch({"main.ioc": program}) as folder:
        start = time.perf_counter()
        with Child(command, folder, settings) as child:
            peak = child.finish()
            seconds = time.perf_counter() - start
            if expected not in child.output:
                raise BenchmarkError(f"expected the output {expected!r}, but got {child.output!r}")
        if roles_built and len(read_manifest(folder / "build").of_kind("role")) != roles_built:
            raise BenchmarkError(f"the build does not have {roles_built} roles")
    return Sample(seconds, peak)


def _after_idling(names: Sequence[str]) -> Sample:
    time.sleep(_SECONDS_IDLE)
    running = jolie_processes(os.getpid())
    return Sample(_SECONDS_IDLE, max(memory(running[name]) for name in names))
