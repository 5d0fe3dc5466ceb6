"""The paper's theorems, checked on one program and its rules."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from itertools import count

from aiocj_py.ir.system import System
from aiocj_py.semantics.dioc import ChoreographySystem
from aiocj_py.semantics.dpoc import NetworkSystem
from aiocj_py.semantics.open_world import OpenWorld
from aiocj_py.semantics.transitions import Event
from aiocj_py.semantics.verifier.bisimulation import Game
from aiocj_py.semantics.verifier.failures import Failure
from aiocj_py.semantics.verifier.safety import Survey
from aiocj_py.semantics.verifier.space import Space
from aiocj_py.semantics.verifier.witnesses import game_witness, trace_witness

DEFAULT_DEPTH = 2
DEFAULT_MAX_STATES = 30_000


class Bound(Enum):
    STATES = auto()
    DEPTH = auto()
    TEXT = auto()


@dataclass(frozen=True)
class Verdict:
    """It is a proof only with no `failure` and no `bounds`. `faults` end some run of both sides alike."""

    failure: Failure | None
    bounds: tuple[Bound, ...]
    faults: tuple[Event, ...]
    states: int


def verify(
    system: System,
    *,
    depth: int = DEFAULT_DEPTH,
    max_states: int = DEFAULT_MAX_STATES,
    progress: Callable[[int], None] = lambda states: None,
) -> Verdict:
    """Compare the choreographies of `system`, which must hold a program, with their projections.

    `max_states` bounds each of the two. `progress` is told how many states have been found so far.
    """
    world, found = OpenWorld(depth), count(1)
    choreography = Space(ChoreographySystem(system, world), max_states, lambda: progress(next(found)))
    network = Space(NetworkSystem(system, world), max_states, lambda: progress(next(found)))
    survey, game = Survey(network), Game(choreography, network, max_states)
    failure = survey.find_failure() or find_difference(game, max_states)
    met = {
        Bound.STATES: choreography.is_cut or network.is_cut or game.is_cut,
        Bound.DEPTH: world.met_depth,
        Bound.TEXT: world.met_longest_text,
    }
    bounds = tuple(bound for bound in Bound if met[bound])
    return Verdict(failure, bounds, tuple(survey.faults.values()), len(choreography.states) + len(network.states))


def find_difference(game: Game, max_states: int) -> Failure | None:
    if not game.play():
        return trace_witness(*game.spaces, max_states) or game_witness(game)
    # A game that ran out of moves while it was losing may still have a plain difference within reach.
    return trace_witness(*game.spaces, max_states) if game.is_cut and game.refuted else None
