"""What the verifier can find."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from aiocj_py.semantics.transitions import Event


class Breach(Enum):
    """Each value says what is wrong, once a failure's run has been taken."""

    DEADLOCK = "the roles can deadlock"
    ORPHAN = "a message can be left with no one to receive it"
    RACE = "two messages can be mistaken for each other"
    AUXILIARY_CYCLE = "the roles can exchange auxiliary messages for ever"
    EXTRA_STEP = "the roles can take a step that the choreography cannot"
    MISSING_STEP = "the choreography can take a step that the roles cannot"
    EARLY_CHOICE = "the roles and the choreography do not make their choices at the same point"


@dataclass(frozen=True)
class Failure:
    """`run` is a shortest run of the roles. `remark` introduces `steps`, which show what is wrong after it."""

    breach: Breach
    run: tuple[Event, ...]
    remark: str
    steps: tuple[Event, ...]
