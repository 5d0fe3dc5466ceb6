"""The paper's annotation: a distinct index on each action, conditional, loop and scope."""

from __future__ import annotations

from dataclasses import replace
from itertools import count

from aiocj_py.ir.choreography import Choreography, Module, Parallel, Sequence, Skip, map_bodies, map_children


def annotate_module(module: Module) -> Module:
    """Number the program, and each rule, apart: a rule is compiled alone."""
    return map_bodies(module, annotate)


def annotate(body: Choreography) -> Choreography:
    """Number the steps from 1, in source order."""
    indices = count(1)

    def visit(step: Choreography) -> Choreography:
        if not isinstance(step, Skip | Sequence | Parallel):
            step = replace(step, index=next(indices))
        return map_children(step, visit)

    return visit(body)
