"""The simulator's middleware: the rules and the environment, and the choice of a rule for a scope."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import PurePath

from aiocj_py.ir.events import PassedOver, Place
from aiocj_py.ir.system import ProjectedRule, RuleFile
from aiocj_py.semantics.evaluation import Context, Fault, evaluate
from aiocj_py.semantics.values import Value, truth


@dataclass(frozen=True, slots=True)
class RuleUse:
    """How many scope entries a rule has replaced since its file was last added."""

    rule: ProjectedRule
    uses: int


@dataclass(frozen=True, slots=True)
class Choice:
    rule: ProjectedRule | None
    passed_over: tuple[PassedOver, ...]


class _Entry:
    """A rule, with all that does not change from one scope entry to the next worked out once."""

    def __init__(self, rule: ProjectedRule) -> None:
        self.rule = rule
        self.place = Place.of(rule.rule.span)
        self.needed = frozenset(rule.needed_roles)
        self.new = frozenset(rule.new_roles)
        self.by_roles = PassedOver(self.place, "roles")
        self.by_condition = PassedOver(self.place, "condition")
        self.uses = 0


class Adaptation:
    """Any thread may change it. A change is seen by every later choice, and a choice sees all of a change or none.

    A rule file is known by its file name, whatever folder it came from.
    """

    def __init__(self, rule_files: Iterable[RuleFile] = (), environment: Mapping[str, str] | None = None) -> None:
        # A change replaces a dictionary and never edits one, so a choice takes both and holds no lock while it works.
        self._files = {file.source.name: tuple(map(_Entry, file.rules)) for file in rule_files}
        self._environment = dict(environment or {})
        self._lock = threading.Lock()

    def add_file(self, file: RuleFile) -> bool:
        """Add the file last, or in the place of its namesake. Says whether there was one."""
        entries = tuple(map(_Entry, file.rules))
        with self._lock:
            namesakes = self._called(PurePath(file.source.name).name)
            self._files = self._files | {[*namesakes, file.source.name][0]: entries}
        return bool(namesakes)

    def remove_file(self, name: str) -> bool:
        """Says whether there was such a file."""
        with self._lock:
            namesakes = self._called(name)
            self._files = {path: entries for path, entries in self._files.items() if path not in namesakes}
        return bool(namesakes)

    def _called(self, name: str) -> tuple[str, ...]:
        return tuple(path for path in self._files if PurePath(path).name == name)

    def list(self) -> dict[str, tuple[RuleUse, ...]]:
        """Each file's rules, in the order in which they are tried."""
        files = self._files
        return {name: tuple(RuleUse(entry.rule, entry.uses) for entry in files[name]) for name in files}

    def set(self, variables: Mapping[str, str]) -> None:
        with self._lock:
            self._environment = {**self._environment, **variables}

    def unset(self, name: str) -> bool:
        """Says whether the variable was set."""
        with self._lock:
            known = name in self._environment
            self._environment = {other: value for other, value in self._environment.items() if other != name}
        return known

    def get(self, name: str) -> str | None:
        return self._environment.get(name)

    def environment(self) -> dict[str, str]:
        return dict(self._environment)

    def choose(
        self,
        participants: Iterable[str],
        properties: Mapping[str, Value],
        variables: Mapping[str, Value],
        warn: Callable[[str], None],
    ) -> Choice:
        """The first rule that fits one entry into a scope, given its coordinator's variables. It counts as used."""
        with self._lock:
            files, context = self._files, Context(variables, properties, self._environment)
        present = frozenset(participants)
        passed_over = []
        for entries in files.values():
            for entry in entries:
                if not (entry.needed <= present and entry.new.isdisjoint(present)):
                    passed_over.append(entry.by_roles)
                elif not _holds(entry, context, warn):
                    passed_over.append(entry.by_condition)
                else:
                    with self._lock:
                        entry.uses += 1
                    return Choice(entry.rule, tuple(passed_over))
        return Choice(None, tuple(passed_over))


def _holds(entry: _Entry, context: Context, warn: Callable[[str], None]) -> bool:
    try:
        return truth(evaluate(entry.rule.rule.condition, context))
    except Fault as fault:
        warn(f"{entry.place}: the rule's condition faulted, so it counts as false: {fault}")
        return False
