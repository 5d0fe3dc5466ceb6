"""A step is one step on Jolie too: no parallel branch sees it half done. AIOCJ_EXAMPLES asks for a long run."""

import os
import re
from dataclasses import dataclass
from itertools import count, cycle, product

from aiocj_py.backend import messages
from aiocj_py.engines import jolie
from aiocj_py.engines.interface import Happened
from aiocj_py.hosting.options import RunOptions
from aiocj_py.semantics.runner import run_choreography
from tests.support.sessions import Heard, compiled, quiet_host

SESSIONS = 4
TURNS = int(os.environ.get("AIOCJ_EXAMPLES", "32")) // SESSIONS


@dataclass(frozen=True)
class Race:
    """S and R stand for A and B, either way round. S judges `forbidden`, and knows the `y` of R as `theirs`."""

    before: str
    branches: tuple[str, ...]
    forbidden: str
    after: str = "skip"


def counting(step):
    return tuple(f"for ( _ in [ 1, 2, 3, 4, 5 ] )@S {{ {step} }}" for _ in range(4))


LATE = "lag@R = 1 - lag; _@R = sleep( lag * 0.004 )"  # so that the sender often comes first
APART = "x@S = 1; y@R = 2"
BACK = "p: R( y ) -> S( x )"
RACES = {
    "told by another": Race(
        "x@R = 0; went@C = false",
        (
            f"{LATE}; o: S( 1 ) -> R( x ); p: S( true ) -> C( went )",
            "while ( !went )@C { _@C = sleep( 0.001 ) }; q: C() -> R(); r: R( x ) -> D( z )",
        ),
        "theirs != 1",
        after="z: D( z ) -> R( y )",
    ),
    "overtaken": Race(
        APART, ("o: S( x ) -> R( y )", "x@S = 3; q: S() -> R(); y@R = 3"), "theirs != 3"
    ),
    "swap": Race(APART, ("o: S( x ) -> R( y )", BACK), "x != theirs"),
    "swap of sums": Race(APART, ("o: S( x + x - x ) -> R( y )", "p: R( [ y ][ 0 ] ) -> S( x )"), "x != theirs"),
    "implied swap": Race(
        APART, ("if ( x > 0 )@S { o: S( x ) -> R( y ) }", f"for ( _ in [ 1 ] )@R {{ {BACK} }}"), "x != theirs"
    ),
    "ring": Race(
        f"{APART}; z@C = 3",
        ("o: S( x ) -> R( y )", "p: R( y ) -> C( z )", "q: C( z ) -> S( x )"),
        "x == 3 and theirs == 1 and third == 2",
        after="z: C( z ) -> S( third )",
    ),
    "sum": Race("x@S = 0", counting("x@S = x + 1"), "x != 20"),
    "paths": Race(
        "x@S = {}", counting("x.n@S = x.n + 1; x.all[ #x.all ]@S = 1"), "x.n != 20 or #x.all != 20"
    ),
    "condition": Race(
        "x@S = 1; y@R = 0; went@S = false; torn@R = false",
        (
            "o: S( x ) -> R( y ); went@S = true",
            'while ( !went )@S { skip }; if ( true )@S { scope @R { skip } prop { N.judge = "stored" } }',
        ),
        "theirs",
        after="y@R = torn",
    ),
    "properties": Race(
        "y@R = 0; torn@R = false; over@R = false",
        (
            "while ( !over )@R { y@R = ( y + 1 ) % 5 }",
            'scope @R { skip } prop { N.judge = "same", N.one = y, N.other = y }; over@R = true',
        ),
        "theirs",
        after="y@R = torn",
    ),
}  # fmt: skip
JUDGES = """
rule { on { N.judge == "stored" and y != 1 } do { torn@R = true } }
rule { on { N.judge == "same" and ( N.one != N.other or N.one != y ) } do { torn@R = true } }
"""
SETTINGS = ("as it is", "in scopes", "in rules", "all in a rule", "in a try")
TRIALS = [*product(RACES, SETTINGS[:1]), *zip(RACES, cycle(SETTINGS[1:]))]
if "AIOCJ_EXAMPLES" in os.environ:
    TRIALS = list(product(RACES, SETTINGS))


class Program:
    """Runs each race in its setting, both ways round, in a loop. It shows how many turns ended as they must not."""

    def __init__(self, trials, turns):
        self.expected, self._rules, self._names, loops = [], [], count(), []
        for (title, setting), (s, r) in product(trials, ("AB", "BA")):
            race, self._cast = RACES[title], {"S": s, "R": r}
            label = f"{title}, {setting}, from {s}"
            loops.append(
                self._recast(f"""wrong@S = 0; turn@S = 0;
                while ( turn < {turns} )@S {{
                  {race.before}; {self._parallel(race.branches, setting)}; {race.after};
                  tell: R( y ) -> S( theirs );
                  if ( {race.forbidden} )@S {{ wrong@S = wrong + 1 }};
                  turn@S = turn + 1
                }};
                _@S = show( "{label}: " + wrong + " of " + turn )""")
            )
            self.expected.append(f"{label}: 0 of {turns}")
        judges = [JUDGES.replace("@R", f"@{role}") for role in "AB"]
        self.system = compiled(f"aioc {{ {';'.join(loops)} }}", "".join(judges + self._rules), repair=True)

    def _recast(self, text):
        return re.sub(r"\b[SR]\b", lambda role: self._cast[role[0]], text)

    def _parallel(self, branches, setting):
        def beside(each):
            return "{ " + " | ".join(f"{{ {branch} }}" for branch in each) + " }"

        match setting:
            case "in scopes":
                return beside(f"scope @{_first_role(branch)} {{ {branch} }}" for branch in branches)
            case "in rules":
                return beside(map(self._replaced, branches))
            case "all in a rule":
                return self._replaced(beside(branches))
            case "in a try":
                return f"try @R {{ {beside([*branches, 'throw@S()'])} }} catch () {{ skip }}"
        return beside(branches)

    def _replaced(self, body):
        name, roles = next(self._names), ", ".join(sorted(set(re.findall(r"\b[SRCD]\b", body))))
        self._rules.append(self._recast(f"rule {{ on {{ N.name == {name + 1} }} do {{ {body} }} }}\n"))
        return f"scope @{_first_role(body)} {{ skip }} prop {{ N.name = {name + 1} }} roles {{ {roles} }}"

    def shown_on_jolie(self):
        """By each of several sessions, which are each other's load."""
        options, heard, names = RunOptions(), Heard(), list(map(str, range(SESSIONS)))
        with quiet_host(options) as host, jolie.serve(self.system, options, host, heard) as sessions:
            for name in names:
                sessions.start(name, None, traced=False)
            for name, line in product(names, range(len(self.expected))):
                heard.nth(name, Happened, line)
            assert [heard.ended(name).fault for name in names] == [None] * SESSIONS
        return [heard.shown(name) for name in names]


def _first_role(steps):
    return re.search(r"\b[SRCD]\b", steps)[0]


def test_the_semantics_forbids_those_outcomes():
    program = Program(TRIALS, turns=2)
    assert sorted(text for _, text in run_choreography(program.system)) == sorted(program.expected)


def test_no_forbidden_outcome_appears(toolchain):
    program = Program(TRIALS, TURNS)
    for shown in program.shown_on_jolie():
        assert sorted(shown) == sorted(program.expected)


def test_it_would_if_interactions_were_single_letters(toolchain, monkeypatch):
    monkeypatch.setattr(messages, "_meeting", lambda *_: messages.Meeting(receipt=False))
    program = Program(product(("told by another", "swap"), SETTINGS[:1]), turns=50)
    wrong = {line for shown in program.shown_on_jolie() for line in shown} - set(program.expected)
    assert {line.partition(",")[0] for line in wrong} == {"told by another", "swap"}
