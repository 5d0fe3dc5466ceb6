"""A program and its rules once projected: all that an engine or the back end is given."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from aiocj_py.ir.choreography import Include, Program, Rule
from aiocj_py.ir.processes import Closing, Process
from aiocj_py.ir.source import Source


@dataclass(frozen=True)
class Network:
    """A process for each role of a choreography, in the order in which it names them."""

    processes: Mapping[str, Process]
    closing: Closing = None


@dataclass(frozen=True)
class ProjectedProgram:
    """`program` is annotated, and repaired if that was asked for."""

    program: Program
    network: Network

    @property
    def starter(self) -> str:
        return self.program.starter.text if self.program.starter else next(iter(self.network.processes))


@dataclass(frozen=True)
class ProjectedRule:
    rule: Rule
    network: Network

    @property
    def new_roles(self) -> tuple[str, ...]:
        return tuple(name.text for name in self.rule.new_roles)

    @property
    def needed_roles(self) -> tuple[str, ...]:
        """The roles that must already take part in a scope for this rule to fit it."""
        return tuple(role for role in self.network.processes if role not in self.new_roles)


@dataclass(frozen=True)
class RuleFile:
    """The rules of one adaptation server, in source order."""

    source: Source
    rules: tuple[ProjectedRule, ...]


@dataclass(frozen=True)
class System:
    """`program` is `None` where only rules were given. Rule files are in command-line order."""

    program: ProjectedProgram | None
    rule_files: tuple[RuleFile, ...] = ()

    @property
    def includes(self) -> list[Include]:
        """The program's and every rule's."""
        own = self.program.program.includes if self.program else ()
        return [*own, *(include for file in self.rule_files for rule in file.rules for include in rule.rule.includes)]
