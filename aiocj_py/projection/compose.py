"""Sequences and parallels of processes, in the flat form that `ir.processes` asks for."""

from __future__ import annotations

from collections.abc import Iterable

from aiocj_py.ir.processes import Parallel, Process, Sequence, Skip
from aiocj_py.ir.source import Span


def sequence(parts: Iterable[Process], span: Span) -> Process:
    steps = [step for part in parts for step in steps_of(part)]
    if len(steps) > 1:
        return Sequence(tuple(steps), span=span)
    return steps[0] if steps else Skip(span=span)


def parallel(parts: Iterable[Process], span: Span) -> Process:
    branches = [branch for part in parts for branch in branches_of(part)]
    if len(branches) > 1:
        return Parallel(tuple(branches), span=span)
    return branches[0] if branches else Skip(span=span)


def steps_of(process: Process) -> tuple[Process, ...]:
    if isinstance(process, Sequence):
        return process.steps
    return () if isinstance(process, Skip) else (process,)


def branches_of(process: Process) -> tuple[Process, ...]:
    if isinstance(process, Parallel):
        return process.branches
    return () if isinstance(process, Skip) else (process,)
