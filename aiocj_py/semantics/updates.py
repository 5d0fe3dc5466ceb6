"""Rules as the semantics sees them: the paper's updates, and the uses of them that keep indexes and roles fresh."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from aiocj_py.ir.choreography import roles
from aiocj_py.ir.system import ProjectedRule, System


@dataclass(frozen=True, eq=False)
class Update:
    name: str
    number: int
    projected: ProjectedRule
    needed_roles: frozenset[str]

    def fits(self, participants: Collection[str]) -> bool:
        """Whether its roles allow it to replace a scope, whatever its condition says."""
        taken = any(role in participants for role in self.projected.new_roles)
        return not taken and self.needed_roles.issubset(participants)


def updates_of(system: System) -> list[Update]:
    """All rules, in the order in which they are tried."""
    updates: list[Update] = []
    for file in system.rule_files:
        for position, projected in enumerate(file.rules, 1):
            needed = frozenset(roles(projected.rule.body)).difference(projected.new_roles)
            updates.append(Update(f"rule {position} of {file.source.name}", len(updates), projected, needed))
    return sorted(updates, key=lambda update: -update.projected.rule.priority)


@dataclass(frozen=True, eq=False)
class Use:
    """The program, or one use of a rule. An index means something only within its use: the paper's freshIndexes.

    A use is named by the scopes and rules that led to it. A scope ends before it is entered again, so no two live
    uses share a name, and a loop that adapts for ever still has finitely many states. `position` is the
    indices of those scopes, and it is `crowded` if any of them is.
    """

    name: str = ""
    update: Update | None = None
    position: tuple[int, ...] = ()
    crowded: bool = False
    _instances: Mapping[str, str] = field(default_factory=dict)
    _inner: dict[tuple[int, Update], Use] = field(default_factory=dict)

    @property
    def depth(self) -> int:
        return len(self.position)

    def instance(self, role: str) -> str:
        """Who plays a role here. A new role is distinct from any other of its name."""
        return self._instances.get(role, role)

    def enter(self, scope_index: int, update: Update, *, crowded: bool = False) -> Use:
        if (scope_index, update) not in self._inner:
            name = f"{self.name}/{scope_index}.{update.number}"
            new = {role: role + name for role in update.projected.new_roles}
            position, instances = (*self.position, scope_index), {**self._instances, **new}
            self._inner[scope_index, update] = Use(name, update, position, self.crowded or crowded, instances)
        return self._inner[scope_index, update]
