"""A whole migration, in order. Nothing is written until all of it is known to fit."""

from __future__ import annotations

import tempfile
from collections.abc import Sequence
from pathlib import Path

from aiocj_py.backend.manifest import Manifest
from aiocj_py.compiler import Compilation
from aiocj_py.deployment.building import build
from aiocj_py.deployment.stores import ENVIRONMENT_STORE, environment_store
from aiocj_py.diagnostics import Code
from aiocj_py.diagnostics.wording import count
from aiocj_py.errors import AiocjError
from aiocj_py.ir.system import System
from aiocj_py.migrate import describing, differences
from aiocj_py.migrate.carrying import carry
from aiocj_py.migrate.grouping import Group, group
from aiocj_py.migrate.old_store import read_old_store
from aiocj_py.migrate.output import Output
from aiocj_py.migrate.report import FILE as REPORT
from aiocj_py.migrate.report import Note, Report
from aiocj_py.migrate.sources import Broken, Migrated, migrate_source
from aiocj_py.migrate.survey import Survey, is_written_by_aiocj, sources_among_generated, survey
from aiocj_py.toolchain.jolie_sources import absolute

_Files = dict[Path, Path | bytes]


def migrate(project: Path, folder: Path) -> Report:
    """Raises `AiocjError` if nothing can be done. Errors in single files are in the report."""
    if not project.is_dir():
        problem = "is a file; name the project's folder" if project.exists() else "does not exist"
        raise AiocjError(f"{project} {problem}")
    if is_written_by_aiocj(project):
        raise AiocjError(f"{project} was written by aiocj, and needs no migration; carry on with `aiocj build`")
    output, report = Output(folder, project), Report()
    found = survey(project, folder)
    sound, broken = _read_sources(found, report)
    if not sound and not broken:
        raise AiocjError(f"there is nothing to migrate: {project} has no .ioc file with a program or a rule")
    cargo = carry(found, report)
    groups = group(sound, broken, cargo.files)
    systems = [Compilation([source.new for source in each.sources]).system for each in groups]
    rehearsals = [_rehearse(system, each.folder) for system, each in zip(systems, groups, strict=True)]
    built = {path for _, paths in rehearsals for path in paths}
    files: _Files = {source.path: source.content for source in sound}
    stores, variables = _convert_stores(found, groups, report)
    files |= stores | _out_of_the_way(cargo.files, {*built, *files, *stores, Path(REPORT)}, report)

    for source in sound:
        describing.describe_source(source, report)
    describing.describe_services(cargo.services, absolute(project), folder, report)
    for each, (manifest, _) in zip(groups, rehearsals, strict=True):
        describing.describe_group(each, folder, report)
        describing.describe_start(each, manifest, variables.get(each.folder, {}), cargo.services, folder, report)
    report.differences += differences.in_generated(found)
    report.left_out += [Note(path, None, reason) for path, reason in found.left_out.items()]
    for path in sources_among_generated(found):
        report.attention.append(Note(path, None, "left behind with its generated folder; move it out to migrate it"))
    if others := len(cargo.files.keys() - {service.path for service in cargo.services}):
        report.carried.append(Note(Path(), None, f"{count(others, 'other file')} of yours, each in its place"))
    if sum(each.program is not None for each in groups) > 1:
        report.attention.append(
            Note(Path(), None, "the deployments use the same default ports, so start one at a time")
        )

    # An edited source is not kept but refused, since the build would no longer be made from it.
    kept = [path for path in output.edited(files) if path not in {source.path for source in sound}]
    report.attention += [Note(folder / path, None, "kept, as it was changed since the last migration") for path in kept]
    files = {path: content for path, content in files.items() if path not in kept}
    files[Path(REPORT)] = str(report).encode()
    output.check_places(built)
    output.check_files(files)
    for system, each in zip(systems, groups, strict=True):
        build(system, folder / each.folder)
    output.write(files, kept)
    return report


def _read_sources(found: Survey, report: Report) -> tuple[list[Migrated], list[Broken]]:
    sound, broken = [], []
    for source in (migrate_source(found.root, path) for path in found.sources):
        if isinstance(source, Migrated):
            sound.append(source)
        elif source.errors[0].code is Code.EMPTY_FILE:  # no error to the original, and there is nothing to run
            found.left_out[source.path] = "it has no program and no rule"
        else:
            broken.append(source)
            report.errors += map(str, source.errors)
            for error in source.errors:
                report.failed.append(
                    Note(source.path, error.span.line if error.span.source.text else None, error.message)
                )
    return sound, broken


def _rehearse(system: System, folder: Path) -> tuple[Manifest, list[Path]]:
    """What a build in `folder` would hold."""
    with tempfile.TemporaryDirectory(prefix="aiocj-") as scratch:
        manifest = build(system, Path(scratch))
        return manifest, [folder / path.relative_to(scratch) for path in Path(scratch).rglob("*") if path.is_file()]


def _convert_stores(
    found: Survey, groups: Sequence[Group], report: Report
) -> tuple[_Files, dict[Path, dict[str, str]]]:
    """The new stores, and the variables by the folder that has them. A store that no program claims stays in place."""
    claims = [(_store_for(each, found.stores, len(groups) == 1), each.folder) for each in groups if each.program]
    files: _Files = {}
    variables: dict[Path, dict[str, str]] = {}
    for store in found.stores:
        try:
            values = read_old_store(found.root / store)
        except AiocjError as error:
            report.errors.append(str(error))
            report.failed.append(Note(store, None, "the environment's variables could not be read"))
            continue
        folders = [folder for claimed, folder in claims if claimed == store]
        if not folders and all(folder != store.parent.parent for claimed, folder in claims if claimed):
            folders = [store.parent.parent]
        for folder in folders if values else ():
            files[place := folder / "environment" / ENVIRONMENT_STORE] = environment_store(values).encode()
            variables[folder] = values
            report.carried.append(Note(store, None, f"the environment's {', '.join(values)}, now in {place}"))
        if values and not folders:
            report.attention.append(Note(store, None, "not carried over, since a store nearer to the program was"))
    return files, variables


def _store_for(each: Group, stores: Sequence[Path], is_alone: bool) -> Path | None:
    """The original generated into the folder of the Eclipse project, which is the program's or one above it."""
    for folder in each.sources[0].path.parents:
        for store in stores:
            if store.parent.parent in (folder, folder / "src-gen"):
                return store
    return stores[0] if is_alone and len(stores) == 1 else None


def _out_of_the_way(files: _Files, ours: set[Path], report: Report) -> _Files:
    """A file or folder of the user's that has the name of one of our files, such as a Dockerfile, gets another."""
    reserved, theirs = ({part for path in paths for part in (path, *path.parents)} for paths in (ours, files))
    placed: _Files = {}
    for path, content in files.items():
        place = clash = next((folder for folder in path.parents if folder in ours), path)
        while place in reserved or (place != clash and place in theirs):
            place = place.with_name(f"{place.name}.original")
        if place != clash:
            report.changed.append(Note(clash, None, f"copied as {place.name}, since the deployment needs its name"))
        placed[place / path.relative_to(clash)] = content
    return placed
