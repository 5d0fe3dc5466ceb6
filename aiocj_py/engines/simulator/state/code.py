"""The code that stored sessions stand in, and the names of its steps.

It is the paper's projection. The optimiser's is a little faster, but may change from one release to the next.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from functools import lru_cache
from typing import Generic, TypeVar

from aiocj_py.compiler import Compilation
from aiocj_py.ir.choreography_printer import print_choreography
from aiocj_py.ir.processes import Process, walk
from aiocj_py.ir.source import Source
from aiocj_py.ir.system import ProjectedProgram, ProjectedRule
from aiocj_py.projection.pi import project

_REMEMBERED = 1_000
_Key = TypeVar("_Key")
_Made = TypeVar("_Made")


class Code:
    def __init__(self, projected: ProjectedProgram) -> None:
        program = projected.program
        self.program = ProjectedProgram(program, project(program.body))
        self.name = program.span.source.name
        variables = [name and name.text for name in (program.input, program.result)]
        identity = json.dumps([projected.starter, variables, print_choreography(program.body)])
        self.digest = hashlib.sha256(identity.encode()).hexdigest()[:16]
        """Comments, layout and addresses play no part in it."""
        self.rule = _Once(_unoptimised)
        self._steps = _Once(_steps)
        self._numbers = _Once(_numbers)
        self._rules_of = lru_cache(_REMEMBERED)(_rules_of)

    def number(self, whole: Process, step: Process) -> int:
        return self._numbers(whole)[id(step)]

    def step(self, whole: Process, number: int) -> Process:
        return self._steps(whole)[number]

    def rule_at(self, source: Source, offset: int) -> ProjectedRule:
        return self.rule(self._rules_of(source)[offset])


class _Once(Generic[_Key, _Made]):
    """A function's latest results, by the identity of its argument: trees are slow to hash, and equal ones differ."""

    def __init__(self, make: Callable[[_Key], _Made]) -> None:
        self._make = make
        self._made: dict[int, tuple[_Key, _Made]] = {}

    def __call__(self, key: _Key) -> _Made:
        if id(key) not in self._made:
            if len(self._made) >= _REMEMBERED:
                del self._made[next(iter(self._made))]
            self._made[id(key)] = (key, self._make(key))
        return self._made[id(key)][1]


def _unoptimised(rule: ProjectedRule) -> ProjectedRule:
    return ProjectedRule(rule.rule, project(rule.rule.body))


def _steps(whole: Process) -> list[Process]:
    return list(walk(whole))


def _numbers(whole: Process) -> dict[int, int]:
    return {id(step): number for number, step in enumerate(walk(whole))}


def _rules_of(source: Source) -> dict[int, ProjectedRule]:
    (file,) = Compilation([source], repair=True).system.rule_files
    return {rule.rule.span.start: rule for rule in file.rules}
