"""Helpers for the tests of projection and verification."""

from dataclasses import replace

from aiocj_py.compiler import Compilation
from aiocj_py.ir import processes as p
from aiocj_py.ir.source import Source
from aiocj_py.ir.system import Network
from aiocj_py.projection.compose import parallel, sequence
from aiocj_py.semantics.open_world import OpenWorld
from aiocj_py.semantics.verifier.report import describe
from aiocj_py.semantics.verifier.space import Space
from aiocj_py.semantics.verifier.verify import verify


def compiled(body, rules="", *, repair=False):
    """The program with this body, connected or not. It may call `f`."""
    sources = [Source("main.ioc", f'include f from "localhost:8000" aioc {{ {body} }}')]
    return Compilation(sources + [Source("rules.ioc", rules)] * bool(rules), repair=repair, require_connected=False)


def rewritten(system, change):
    """The system with `change(process, role)` applied to every part of the program's processes, innermost first."""

    def visit(process, role):
        match process:
            case p.Sequence(steps):
                process = sequence([visit(step, role) for step in steps], process.span)
            case p.Parallel(branches):
                process = parallel([visit(branch, role) for branch in branches], process.span)
            case _:
                process = p.map_children(process, lambda child: visit(child, role))
        return change(process, role)

    return with_processes(system, {role: visit(each, role) for role, each in system.program.network.processes.items()})


def objection(compilation, change):
    """What is found in the spoilt projection. Neither form of the true one may be at fault."""
    assert verify(compilation.paper_system).failure is None
    assert verify(compilation.system).failure is None
    verdict = verify(rewritten(compilation.paper_system, change))
    assert verdict.failure, "no objection"
    assert describe(verdict, 2).startswith("Failed: ")
    return verdict.failure.breach


def without(purpose, kinds=p.Send | p.Receive):
    return lambda part, role: p.Skip() if isinstance(part, kinds) and part.channel.purpose is purpose else part


class EveryStep:
    """A transition system in which the verifier may skip no interleaving."""

    def __init__(self, system):
        self.initial, self.redexes, self.steps = system.initial, system.redexes, system.steps
        self.termination = system.termination

    def is_independent(self, redex):
        return False


def visible_steps(kind, system, depth=2):
    """The labels of all the steps that a transition system of this kind can take."""
    space = Space(kind(system, OpenWorld(depth)), 1000)
    return {event.label for state, _ in enumerate(space.states) for event, _ in space.edges(state)} - {""}


def with_processes(system, processes):
    return replace(system, program=replace(system.program, network=Network(processes)))


def parts(network, kind):
    """Each part of this kind, with the role that holds it."""
    return [(role, part) for role, each in network.processes.items() for part in p.walk(each) if isinstance(part, kind)]


def sends(network):
    """Every send, as `A -op-> B`, with the decision if it tells one."""

    def decision(send):
        return f" {send.value.value}" * (send.channel.purpose in (p.Purpose.BRANCH, p.Purpose.LOOP))

    return sorted(f"{role} -{s.channel.operation}{decision(s)}-> {s.receiver}" for role, s in parts(network, p.Send))
