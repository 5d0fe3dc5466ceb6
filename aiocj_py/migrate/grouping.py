"""Which rule files go with which program, and where each deployment is built."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from aiocj_py.analysis.fit import fitting_rules
from aiocj_py.migrate.sources import Broken, Migrated

_DEPLOYED = {"epp_aioc", "epp_rules", "adaptation_manager", "environment", "role_supporter"}


@dataclass(frozen=True)
class Group:
    """What is built together in `folder`: a program and its rule files, or rule files that belong to no program."""

    program: Migrated | None
    rule_files: tuple[Migrated, ...]
    folder: Path

    @property
    def sources(self) -> tuple[Migrated, ...]:
        return (self.program, *self.rule_files) if self.program else self.rule_files


def group(sound: Sequence[Migrated], broken: Sequence[Broken], others: Collection[Path]) -> list[Group]:
    """A lone program is built at the top, with every rule file. Each of several is built by its source."""
    programs = [source for source in sound if source.old.program]
    rule_files = [source for source in sound if not source.old.program]
    paths = [source.path for source in programs] + [source.path for source in broken if source.is_program]
    if len(programs) == len(paths) <= 1:
        return [Group(programs[0] if programs else None, tuple(rule_files), Path())] if sound else []

    near = {file.path: _nearest(file.path, paths) for file in rule_files}
    taken = {str(part).lower() for path in (*others, *(file.path for file in sound)) for part in (path, *path.parents)}
    groups = []
    for program in programs:
        own = _rules_of(program, [file for file in rule_files if program.path in near[file.path]], near)
        alone = sum(path.parent == program.path.parent for path in paths) == 1
        groups.append(Group(program, own, program.path.parent if alone else _fresh_folder(program.path, taken)))
    placed = {file.path for each in groups for file in each.rule_files}
    spare = (file for file in rule_files if file.path not in placed)
    return groups + [Group(None, (file,), _fresh_folder(file.path, taken)) for file in spare]


def _nearest(path: Path, programs: Iterable[Path]) -> list[Path]:
    """The programs of the closest folder around `path` that has any: in it, or else below it."""
    for folder in path.parents:
        if below := [program for program in programs if program.is_relative_to(folder)]:
            return [program for program in below if program.parent == folder] or below
    return []


def _rules_of(program: Migrated, candidates: list[Migrated], near: dict[Path, list[Path]]) -> tuple[Migrated, ...]:
    """Those that have no other program near them, and those that may fit a scope of it or of a rule that it takes."""
    chosen = {file.path for file in candidates if len(near[file.path]) == 1}
    pending = [program, *(file for file in candidates if file.path in chosen)]
    while pending:
        for unit in pending.pop().old.units:
            fresh = [
                file for file in candidates if file.path not in chosen and fitting_rules(file.old.rules, unit.body)
            ]
            chosen.update(file.path for file in fresh)
            pending += fresh
    return tuple(file for file in candidates if file.path in chosen)


def _fresh_folder(source: Path, taken: set[str]) -> Path:
    names = (source.stem if number == 1 else f"{source.stem}_{number}" for number in count(1))
    folders = (source.with_name(name) for name in names if name.lower() not in _DEPLOYED)
    folder = next(folder for folder in folders if str(folder).lower() not in taken)
    taken.add(str(folder).lower())
    return folder
