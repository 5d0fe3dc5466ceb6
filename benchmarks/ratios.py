"""What is compared with what, and the target for each ratio."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from aiocj_py.limits import MAX_ROLES
from benchmarks import programs
from benchmarks.sides import Build, Check, EmptyService, Hello, IdleRole, IdleService, ImportTyper, Side, Turn


@dataclass(frozen=True)
class Ratio:
    """Those of one `group` are measured together, so that a side which several share is run once in each repeat."""

    name: str
    group: str
    title: str
    ours: Side
    base: Side
    target: float
    quantity: Literal["seconds", "memory"] = "seconds"


def ratios(shrink: int = 1) -> list[Ratio]:
    """With workloads `shrink` times smaller than those that the targets are for."""
    return [
        *_loops("", "", 1000 // shrink, 5000 // shrink, rounds=1),
        *_loops("-warm", ", warm", 5000 // shrink, 500_000 // shrink, rounds=3),
        *_tasks(100 // shrink),
        *_start_up(),
        *_compiler(shrink),
    ]


def _loops(suffix: str, note: str, count: int, local_count: int, rounds: int) -> Iterator[Ratio]:
    plain, scoped, one, hundred = (Turn(programs.pingpong(count, rounds, rules)) for rules in (None, 0, 1, 100))
    late = Turn(programs.pingpong(count, rounds, 1, programs.LOCAL_STEP))
    local = Turn(programs.local(local_count, rounds))
    ring, large = Turn(programs.ring(count, rounds)), Turn(programs.large(max(1, count // 10 // rounds), rounds))
    for name, title, ours, base, target in (
        ("pingpong", "`pingpong`, against hand-written Jolie", plain, Turn(plain.workload, "pingpong"), 1.25),
        ("scoped", "A turn of `pingpong` in a scope that no rule fits, against none", scoped, plain, 1.5),
        ("adapted", "A turn of `pingpong` adapted every time, against no scope", one, plain, 2.5),
        ("adapted-late", "The same, when the rule starts with a local step", late, plain, 2.5),
        ("rules", "`pingpong` adapted, with a hundred rules against one", hundred, one, 1.1),
        ("ring", "`ring`, against hand-written Jolie", ring, Turn(ring.workload, "ring"), 1.25),
        ("large", "`large`, against hand-written Jolie", large, Turn(large.workload, "large"), 1.25),
        ("local", "`local`, against hand-written Jolie", local, Turn(local.workload, "local"), 1.5),
    ):
        yield Ratio(name + suffix, suffix[1:] or "cold", title + note, ours, base, target)


def _tasks(count: int) -> Iterator[Ratio]:
    plain, one, hundred = (Turn(programs.pipe(count, rules)) for rules in (None, 1, 100))
    yield Ratio("pipe", "tasks", "`pipe` with each task adapted, against no scopes", one, plain, 3)
    yield Ratio("pipe-rules", "tasks", "`pipe` adapted, with a hundred rules against one", hundred, one, 1.1)
    plain, one = (Turn(programs.forkjoin(count, rules)) for rules in (None, 1))
    yield Ratio("forkjoin", "tasks", "`forkjoin` with each task adapted, against no scopes", one, plain, 3)


def _start_up() -> Iterator[Ratio]:
    for suffix, flags, plain in (("", "with our Java flags", False), ("-plain", "under plain `jolie`", True)):
        title = f"`aiocj run` of a two-role hello, against an empty service {flags}"
        yield Ratio(f"hello{suffix}", "start", title, Hello(), EmptyService(plain), 3)
    for name, role, scoped in (("idle", "role", False), ("idle-scoped", "role with scopes", True)):
        for suffix, flags, plain in (
            ("", "both with our Java flags", False),
            ("-plain", "both under plain `jolie`", True),
        ):
            title = f"Memory of an idle {role}, against an empty service; {flags}"
            yield Ratio(name + suffix, "memory", title, IdleRole(scoped, plain), IdleService(plain), 1.5, "memory")


def _compiler(shrink: int) -> Iterator[Ratio]:
    title = "`aiocj check` of 100 lines, against `import typer`"
    yield Ratio("check", "compiler", title, Check(programs.purchases(100)), ImportTyper(), 3)
    for what, program, count in (
        ("steps", programs.steps, 1000 // shrink),
        ("branches", programs.branches, 1000 // shrink),
        ("roles", programs.roles, max(2, MAX_ROLES // 10 // shrink)),
    ):
        small, large = (Build(program(n), n if what == "roles" else 2) for n in (count, 10 * count))
        sizes = f"{10 * count:,} {what}, against {count:,}"
        yield Ratio(what, "compiler", f"Time to build {sizes}", large, small, 12)
        yield Ratio(f"{what}-memory", "compiler", f"Memory to build {sizes}", large, small, 12, "memory")
