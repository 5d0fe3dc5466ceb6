"""The simulator's middleware: the rules and the environment, and the choice of a rule for a scope."""

from __future__ import annotations

import threading
import zlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Protocol

from aiocj_py.ir.events import PassedOver, Place
from aiocj_py.ir.source import Source
from aiocj_py.ir.system import ProjectedRule, RuleFile
from aiocj_py.semantics.evaluation import Context, Fault, evaluate
from aiocj_py.semantics.values import Value, truth


class Session(Protocol):
    """`started` is in seconds since 1970."""

    name: str
    started: float


@dataclass(frozen=True, slots=True)
class Audience:
    """The sessions to which a file is offered: a `percent` of them, and those that started later than `since`."""

    percent: float | None = None
    since: float | None = None

    def has(self, session: Session) -> bool:
        if self.since is not None and session.started <= self.since:
            return False
        return self.percent is None or zlib.crc32(session.name.encode()) % 10_000 < self.percent * 100


@dataclass(frozen=True, slots=True)
class Choice:
    rule: ProjectedRule | None
    passed_over: tuple[PassedOver, ...]


class HeldRule:
    """A rule, with all that does not change from one scope entry to the next worked out once.

    `uses` counts the entries that it has replaced, and `failures` the sessions that then failed.
    """

    def __init__(self, rule: ProjectedRule) -> None:
        self.rule = rule
        self.place = Place.of(rule.rule.span)
        self.needed = frozenset(rule.needed_roles)
        self.new = frozenset(rule.new_roles)
        self.by_roles = PassedOver(self.place, "roles")
        self.by_condition = PassedOver(self.place, "condition")
        self.by_rollout = PassedOver(self.place, "rollout")
        self.uses = 0
        self.failures = 0


@dataclass(frozen=True, slots=True)
class HeldFile:
    source: Source
    rules: tuple[HeldRule, ...]
    audience: Audience

    @classmethod
    def of(cls, file: RuleFile, audience: Audience | None = None) -> HeldFile:
        return cls(file.source, tuple(map(HeldRule, file.rules)), audience or Audience())

    @property
    def name(self) -> str:
        """A rule file is known by this, whatever folder it came from."""
        return PurePath(self.source.name).name


class Adaptation:
    """Any thread may change it. A change is seen by every later choice, and a choice sees all of a change or none."""

    def __init__(self, rule_files: Iterable[RuleFile] = (), environment: Mapping[str, str] | None = None) -> None:
        # A change replaces a collection and never edits one, so a choice takes them and holds no lock while it works.
        self._hold(map(HeldFile.of, rule_files))
        self._environment = dict(environment or {})
        self._lock = threading.Lock()

    def _hold(self, files: Iterable[HeldFile]) -> None:
        self._files = tuple(files)
        rules = ((rule, file.audience) for file in self._files for rule in file.rules)
        self._order = sorted(rules, key=lambda offered: -offered[0].rule.rule.priority)

    def add_files(self, files: Iterable[HeldFile]) -> None:
        """Add each last, or in the place of its namesake. One that is unchanged keeps its counts."""
        with self._lock:
            held = list(self._files)
            for file in files:
                at = next((at for at, other in enumerate(held) if other.name == file.name), None)
                if at is None:
                    held.append(file)
                elif (held[at].source.name, held[at].source.text) == (file.source.name, file.source.text):
                    held[at] = replace(held[at], audience=file.audience)
                else:
                    held[at] = file
            self._hold(held)

    def remove_file(self, name: str) -> bool:
        """Says whether there was such a file."""
        with self._lock:
            before = self._files
            self._hold(file for file in before if file.name != name)
            return len(self._files) < len(before)

    def files(self) -> tuple[HeldFile, ...]:
        return self._files

    def set(self, variables: Mapping[str, str]) -> None:
        with self._lock:
            self._environment = {**self._environment, **variables}

    def unset(self, name: str) -> bool:
        """Says whether the variable was set."""
        with self._lock:
            known = name in self._environment
            self._environment = {other: value for other, value in self._environment.items() if other != name}
        return known

    def environment(self) -> dict[str, str]:
        return dict(self._environment)

    def choose(
        self,
        participants: Iterable[str],
        properties: Mapping[str, Value],
        variables: Mapping[str, Value],
        warn: Callable[[str], None],
        session: Session,
    ) -> Choice:
        """The first rule that fits one entry into a scope, given its coordinator's variables. It counts as used."""
        with self._lock:
            order, context = self._order, Context(variables, properties, self._environment)
        present = frozenset(participants)
        passed_over = []
        for held, audience in order:
            if not (held.needed <= present and held.new.isdisjoint(present)):
                passed_over.append(held.by_roles)
            elif not _holds(held, context, warn):
                passed_over.append(held.by_condition)
            elif not audience.has(session):
                passed_over.append(held.by_rollout)
            else:
                with self._lock:
                    held.uses += 1
                return Choice(held.rule, tuple(passed_over))
        return Choice(None, tuple(passed_over))

    def count_failure(self, used: Iterable[ProjectedRule]) -> None:
        """A session has failed, after it used these rules."""
        identities = frozenset(map(id, used))
        with self._lock:
            for held, _ in self._order:
                held.failures += id(held.rule) in identities


def _holds(held: HeldRule, context: Context, warn: Callable[[str], None]) -> bool:
    try:
        return truth(evaluate(held.rule.rule.condition, context))
    except Fault as fault:
        warn(f"{held.place}: the rule's condition faulted, so it counts as false: {fault}")
        return False
