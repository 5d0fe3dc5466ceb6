"""The JSON of the API's answers. These types check the code that makes it, and make the OpenAPI description."""

from typing import Any, Literal, NotRequired

from typing_extensions import TypedDict  # before Python 3.12, Pydantic can read only this one

from aiocj_py.ir.events import Reason
from aiocj_py.server.session import Status


class Error(TypedDict):
    """`error` names the cause."""

    error: str


class Fault(TypedDict):
    """What a handler would have been given. `place` is `FILE:LINE`, here and throughout.

    A session whose starter came back without it has the kind `Lost`, and no role or place.
    """

    kind: str
    role: str | None
    place: str | None
    cause: str
    value: NotRequired[Any]
    status: NotRequired[int]


class Summary(TypedDict):
    """A session in brief. Times are seconds since 1970, and `revision` grows with each change."""

    id: str
    status: Status
    started: float
    ended: float | None
    revision: int
    steps: int
    open_prompts: int
    adapted: bool
    fault: Fault | None


class Shown(TypedDict):
    role: str
    text: str


class Prompt(TypedDict):
    id: str
    role: str
    text: str
    place: str


class Session(Summary):
    """It is `waiting` while a prompt is open. `shown_dropped` counts the early lines that are no longer held."""

    input: Any
    result: Any
    shown: list[Shown]
    shown_dropped: int
    prompts: list[Prompt]


class Sessions(TypedDict):
    """Newest first. `next` is the `after` of the next page, and `counts` are of all sessions that are held."""

    sessions: list[Session | Summary]
    next: str | None
    counts: dict[Status, int]


class _Step(TypedDict):
    place: str
    omitted: NotRequired[bool]


_Sender = TypedDict("_Sender", {"from": str})


class InteractionStep(_Step, _Sender):
    """If `omitted`, the value was too large to hold."""

    event: Literal["interaction"]
    to: str
    operation: str
    value: Any


class ShowStep(_Step):
    event: Literal["show"]
    role: str
    text: str


class PassedOver(TypedDict):
    rule: str
    reason: Reason


class ScopeStep(_Step):
    event: Literal["scope"]
    coordinator: str
    participants: list[str]
    rule: str | None
    passed_over: list[PassedOver]


class FaultStep(_Step):
    event: Literal["fault"]
    role: str
    kind: str
    cause: str


class CatchStep(_Step):
    """The `try` at `place` takes the fault that happened at `fault`."""

    event: Literal["catch"]
    role: str
    fault: str


Step = InteractionStep | ShowStep | ScopeStep | FaultStep | CatchStep


class Steps(TypedDict):
    """In causal order. Cut the steps that you have to `offset`, and append these: one may have arrived late.

    `dropped` counts those that are not held. If `resumed`, those from before a restart are missing, but for `show`.
    """

    offset: int
    steps: list[Step]
    next: str
    more: bool
    total: int
    dropped: int
    traced: bool
    resumed: bool


class Position(TypedDict):
    """Where one branch stands. `activity` follows the role's name."""

    role: str
    place: str | None
    activity: str


class Positions(TypedDict):
    positions: list[Position]


class Line(TypedDict):
    session: str
    text: str
    place: str
    time: float


class OpenPrompt(Line):
    id: str


class Role(TypedDict):
    """What was shown, newest first, and the open prompts, oldest first. A long text is cut."""

    role: str
    shown: list[Line]
    prompts: list[OpenPrompt]
    open_prompts: int


class Source(TypedDict):
    name: str
    text: str


class Program(TypedDict):
    """`input` and `result` name variables, and `scopes` are as `aiocj scopes --format json` gives them."""

    engine: str
    name: str | None
    starter: str | None
    input: str | None
    result: str | None
    roles: list[str]
    sources: list[Source]
    scopes: list[dict[str, Any]]
    adaptable: bool
    traced: bool
    guarded: bool


class Rule(TypedDict):
    """`failures` counts the sessions that failed after they used it."""

    place: str
    condition: str
    priority: int
    uses: int
    failures: int


class RuleFile(TypedDict):
    name: str
    state: str
    percent: float | None
    new_sessions: bool
    rules: list[Rule]


class Rules(TypedDict):
    files: list[RuleFile]


class Report(TypedDict):
    """As `aiocj check --format json` gives it."""

    version: int
    ok: bool
    diagnostics: list[dict[str, Any]]


class Added(TypedDict):
    """`diagnostics` are warnings."""

    name: str
    rules: int
    diagnostics: list[dict[str, Any]]


class Rejected(Error):
    diagnostics: NotRequired[list[dict[str, Any]]]


class Environment(TypedDict):
    variables: dict[str, str]


class Change(TypedDict):
    """What changed since the last event. If `reset`, that is not known: fetch everything again."""

    reset: bool
    sessions: list[Summary]
    forgotten: list[str]
    counts: dict[Status, int]
    roles: list[str]
    adaptation: bool
    problems: list[str]


class Health(TypedDict):
    status: Literal["up"]
