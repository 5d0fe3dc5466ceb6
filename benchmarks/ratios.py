"""What is compared with what, and the target for each ratio."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from aiocj_py.limits import MAX_ROLES
from benchmarks import programs
from benchmarks.sides import (
    Build,
    Check,
    EmptyService,
    Hello,
    IdleRole,
    IdleService,
    ImportTyper,
    Resume,
    Side,
    Simulation,
    Turn,
)
from benchmarks.systems import release

REPEATS = {"cold": 3, "warm": 3, "tasks": 3, "lists": 3, "start": 5, "memory": 1, "compiler": 1, "resume": 1, "long": 1}
"""Of each group, unless the command says otherwise."""


@dataclass(frozen=True)
class Ratio:
    """Those of one `group` are measured together, so that a side which several share is run once in each repeat.

    If it is `counted`, each side has a further run, in which its requests are counted.
    """

    name: str
    group: str
    title: str
    ours: Side
    base: Side
    target: float | None
    quantity: Literal["seconds", "memory"] = "seconds"
    counted: bool = False


def ratios(shrink: int = 1) -> list[Ratio]:
    """With workloads `shrink` times smaller than those that the targets are for."""
    return [
        *_loops("cold", 1000 // shrink, 5000 // shrink, rounds=1),
        *_tries(1000 // shrink),
        *_loops("warm", 5000 // shrink, 500_000 // shrink, rounds=2),
        *(_old(5000 // shrink, 500_000 // shrink, rounds=2) if release() else ()),
        *_tasks(100 // shrink),
        *_lists(10_000 // shrink),
        *_start_up(),
        *_compiler(shrink),
        *_resuming(1000 // shrink),
    ]


def _loops(group: str, count: int, local_count: int, rounds: int) -> Iterator[Ratio]:
    plain, scoped, one, hundred = (Turn(programs.pingpong(count, rounds, rules)) for rules in (None, 0, 1, 100))
    late = Turn(programs.pingpong(count, rounds, 1, programs.LOCAL_STEP))
    local = Turn(programs.local(local_count, rounds))
    ring, large = Turn(programs.ring(count, rounds)), Turn(programs.large(max(1, count // 25 // rounds), rounds))
    for name, title, ours, base, target in (
        ("pingpong", "`pingpong`, against hand-written Jolie", plain, Turn(plain.workload, "pingpong"), 1.25),
        ("scoped", "`pingpong` in a scope that no rule fits, against none", scoped, plain, 1.5),
        ("adapted", "`pingpong` adapted every time, against no scope", one, plain, 2.5),
        ("adapted-late", "The same, when the rule starts with a local step", late, plain, 2.5),
        ("rules", "`pingpong` adapted, with a hundred rules against one", hundred, one, 1.1),
        ("ring", "`ring`, against hand-written Jolie", ring, Turn(ring.workload, "ring"), 1.25),
        ("large", "`large`, against hand-written Jolie", large, Turn(large.workload, "large"), 1.25),
        ("local", "`local`, against hand-written Jolie", local, Turn(local.workload, "local"), 1.5),
    ):
        counted = group == "cold" and name not in ("rules", "large", "local")
        yield Ratio(name if group == "cold" else f"{name}-{group}", group, title, ours, base, target, counted=counted)


def _tries(count: int) -> Iterator[Ratio]:
    plain, around, each = Turn(programs.pingpong(count)), *(Turn(programs.tried(count, each)) for each in (False, True))
    yield Ratio("try", "cold", "`pingpong` inside one `try`, against none", around, plain, None, counted=True)
    yield Ratio("try-each", "cold", "`pingpong` with a `try` a turn, against none", each, plain, None, counted=True)


def _old(count: int, local_count: int, rounds: int) -> Iterator[Ratio]:
    for name, title, ours in (
        ("old", "`pingpong`", Turn(programs.pingpong(count, rounds))),
        ("old-local", "`local`", Turn(programs.local(local_count, rounds))),
        ("old-sim", "A whole run of `pingpong` in the simulator", Simulation(count)),
    ):
        yield Ratio(name, "warm", f"{title}, against the release before lists", ours, replace(ours, old=True), 1.1)


def _tasks(count: int) -> Iterator[Ratio]:
    plain, one, hundred = (Turn(programs.pipe(count, rules)) for rules in (None, 1, 100))
    yield Ratio("pipe", "tasks", "`pipe` with each task adapted, against no scopes", one, plain, 2.5)
    yield Ratio("pipe-rules", "tasks", "`pipe` adapted, with a hundred rules against one", hundred, one, 1.1)
    plain, one = (Turn(programs.forkjoin(count, rules)) for rules in (None, 1))
    yield Ratio("forkjoin", "tasks", "`forkjoin` with each task adapted, against no scopes", one, plain, 2.5)


def _lists(items: int) -> Iterator[Ratio]:
    """The short list has more rounds, so that Java is as warm for its last."""
    short, long = programs.lists(items, rounds=11), programs.lists(10 * items, rounds=2)
    title = f"An item of a list of {long.turns:,}, against one of {short.turns:,}"
    yield Ratio("list", "lists", title, Turn(long), Turn(short), 1.5)
    in_simulator = Turn(long, engine="sim"), Turn(short, engine="sim")
    yield Ratio("list-sim", "lists", "The same in the simulator", *in_simulator, 1.5)
    title = f"An item of a list of {long.turns:,}, against a hand-written Jolie vector"
    yield Ratio("list-vector", "lists", title, Turn(long), Turn(long, "lists"), None)


def _resuming(count: int) -> Iterator[Ratio]:
    title = f"Time to resume with {count:,} open sessions, against one"
    yield Ratio("resume-sessions", "resume", title, Resume(count), Resume(1), None)
    title = f"Time to resume after a loop of {100 * count:,} turns, against {count:,}"
    yield Ratio("resume-loop", "long", title, Resume(1, 100 * count), Resume(1, count), 1.5)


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
