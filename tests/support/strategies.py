"""Generated programs and rules, as source text, with every construct nested in every other.

`cases(...)` is the Hypothesis strategy; `generate(Random(seed), ...)` gives the same families without Hypothesis.

- By default parallel branches share variables, and expressions ask for input, call `f` and may fault.
- `deterministic` cases do none of that: on every engine, each role shows the same lines in the same order.
  They end by showing every variable, and their rules' conditions read `E.mode`, which may be left unset.
- `connected` cases need no repair. Compile the others with `repair=True`.
- `extended` cases have lists, records, `for`, `try`, `throw` and calls that fail. If they are `deterministic`, they
  call `f` too, for which `FUNCTIONS` must stand in, and each of their faults is caught.

Loops end, and so does the recursion of rules, as long as their conditions are heeded.
"""

import os
from dataclasses import dataclass, replace

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from aiocj_py.ir.source import Source

ROLES = ("A", "B", "C", "D")
NEW_ROLES = ("H", "K", "D")  # D too: a new role may share its name with a role outside the scope
INCLUDE = 'include f from "socket://localhost:8000" with sodep\n'
FUNCTIONS = """
def f(n=None):
    if (n or 0) % 3 == 0:
        raise ValueError("not today")
    return n + 1
"""
"""A file for `--functions`."""


def stand_ins():
    """`FUNCTIONS`, as `run_choreography` takes them."""
    exec(FUNCTIONS, names := {})
    return {"f": names["f"]}


def examples(default):
    """Seeded settings for `@given`. AIOCJ_EXAMPLES raises the number of examples."""
    return settings(
        max_examples=max(default, int(os.environ.get("AIOCJ_EXAMPLES", "0"))),
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


@dataclass(frozen=True)
class Case:
    program: str
    rules: str  # empty where there are none

    @property
    def sources(self):
        return [Source("main.ioc", self.program), *([Source("rules.ioc", self.rules)] if self.rules else [])]

    def __repr__(self):
        return f"\n{self.program}\n{self.rules}"


def cases(*, deterministic=False, connected=False, extended=False, size=10):
    """`size` is about the number of steps in the program."""
    return st.randoms(use_true_random=False).map(
        lambda random: generate(random, deterministic=deterministic, connected=connected, extended=extended, size=size)
    )


def generate(random, *, deterministic=False, connected=False, extended=False, size=10):
    return (_ExtendedWriter if extended else _Writer)(random, deterministic, connected).case(size)


@dataclass(frozen=True)
class _Code:
    """Some text, with the paper's roles, transI and transF of it."""

    text: str
    roles: frozenset = frozenset()
    first: frozenset = frozenset()
    last: frozenset = frozenset()


@dataclass(frozen=True)
class _Place:
    """What code may do at some place without racing with a parallel branch."""

    roles: tuple
    writes: tuple = ("x", "y")
    reads: tuple = ("x", "y")
    showers: frozenset = frozenset(ROLES + NEW_ROLES)
    rule_depth: int = 0
    in_try: bool = False


def _pairs(role, others):
    return frozenset(frozenset({role, other}) for other in others)


def _action(text, *roles):
    return _Code(text, frozenset(roles), *[frozenset({frozenset(roles)})] * 2)


def _connects(before, after):
    return all(last & first for last in before.last for first in after.first)


def _then(before, after):
    text = f"{before.text};\n{after.text}"
    return _Code(text, before.roles | after.roles, before.first or after.first, after.last or before.last)


def _beside(left, right):
    text = f"{{ {_block(left)} | {_block(right)} }}"
    return _Code(text, left.roles | right.roles, left.first | right.first, left.last | right.last)


def _block(code):
    return "{\n  " + code.text.replace("\n", "\n  ") + "\n}" if "\n" in code.text else f"{{ {code.text} }}"


class _Writer:
    def __init__(self, random, deterministic, connected):
        self.random, self.deterministic, self.connected = random, deterministic, connected
        self.rules, self.variables, self.serial = [], ["x", "y"], 0
        self.include = "" if deterministic else INCLUDE

    def case(self, size):
        place = _Place(ROLES[: self.random.randint(2, len(ROLES))])
        body = self.sequence(place, size, "A")
        if self.deterministic or not body.roles:
            state = " + ".join(f'" {name}=" + {name}' for name in self.shown_at_end())
            for role in sorted(body.roles) or ["A"]:
                body = self.bridge(body, _action(f'_@{role} = show( "end" + {state} )', role))
        return Case(f"{self.include}aioc {_block(body)}\n", "".join(self.rules))

    def shown_at_end(self):
        return self.variables

    def chance(self, percent):
        return self.random.randrange(100) >= 100 - percent

    def fresh(self, stem):
        self.serial += 1
        return f"{stem}{self.serial}"

    def bridge(self, before, after):
        """`before; after`, where `after` starts in one role. A scope led by that role connects the two."""
        if self.connected and not _connects(before, after):
            ((role,),) = after.first
            before = self.scope_around(before, role, "")
        return _then(before, after)

    def sequence(self, place, size, lead=None):
        code = None
        while code is None or size > 0:
            share = self.random.randint(1, max(size, 1))
            if self.connected and code and code.last:
                lead = self.random.choice(sorted(frozenset().union(*code.last)))
            step = self.step(place, share, lead or self.random.choice(place.roles))
            if code is None or not self.connected or _connects(code, step):
                code = _then(code, step) if code else step
            size, lead = size - share, None
        return code

    def step(self, place, size, role):
        if size > 1:
            return self.random.choice([self.conditional, self.parallel, self.scope, self.loop])(place, size - 1, role)
        kind = self.random.choice(["message"] * 5 + ["assign", "show"] * 2 + ["skip"])
        others = [other for other in place.roles if other != role]
        if kind == "skip":
            return _Code("skip")
        if kind == "message" and others:
            pair = role, self.random.choice(others)
            sender, receiver = pair[::-1] if self.chance(35) else pair
            value, variable = ("", "") if self.chance(15) else (self.value(place), self.random.choice(place.writes))
            return _action(f"{self.random.choice('op')}: {sender}({value}) -> {receiver}({variable})", *pair)
        if kind == "show" and role in place.showers:
            return _action(f'_@{role} = show( "{self.fresh("t")} " + {self.random.choice(place.reads)} )', role)
        return _action(f"{self.random.choice(place.writes)}@{role} = {self.value(place)}", role)

    def value(self, place):
        one, other = self.random.choice(place.reads), self.random.choice(place.reads)
        number = self.random.randint(1, 9)
        forms = [f"{number}", f"{number} + {one}", f"( {number} + 3 * {one} + {other} ) % 97"]
        if not self.deterministic:
            forms += [one, f'"s{number}"', 'getInput( "?" )', f"f( {one} )"]
            forms += [f"{number} / {one}"] * self.chance(20)
        return self.random.choice(forms)

    def guard(self, place):
        one, other = self.random.choice(place.reads), self.random.choice(place.reads)
        forms = ["true", "false", f"( 1 + {one} ) % 2 == 1", f"{one} < 3 or {other} > 6", f"!( {one} > {other} )"]
        if not self.deterministic:
            forms += ["f()", "f()", f'getInput( "?" ) == "y" and f( {one} )']
        return self.random.choice(forms)

    def conditional(self, place, size, role):
        share = self.random.randint(1, size)
        then = self.sequence(place, share)
        otherwise = self.sequence(place, size - share) if share < size else _Code("skip")
        if self.chance(25):
            then, otherwise = otherwise, then
        text = f"if( {self.guard(place)} )@{role} {_block(then)}"
        text += "" if otherwise.text == "skip" else f" else {_block(otherwise)}"
        own = _pairs(role, [role])
        return _Code(text, then.roles | otherwise.roles | {role}, own, then.last | otherwise.last or own)

    def parallel(self, place, size, role):
        left = right = place
        if self.deterministic:
            mine, theirs = place.writes[:1], (*place.writes[1:], self.fresh("v"))
            self.variables.append(theirs[-1])
            constant = tuple(name for name in place.reads if name not in place.writes)
            showers = frozenset(name for name in sorted(place.showers) if self.chance(50))
            left = replace(place, writes=mine, reads=mine + constant, showers=showers)
            right = replace(place, writes=theirs, reads=theirs + constant, showers=place.showers - showers)
        share = self.random.randint(1, size)
        second = role if self.connected and self.chance(70) else None
        return _beside(self.sequence(left, share, role), self.sequence(right, size + 1 - share, second))

    def loop(self, place, size, role):
        counter, where = self.fresh("i"), self.random.choice(["first", "last", "beside"])
        readable = where != "beside" and not self.connected
        body = self.sequence(replace(place, reads=(*place.reads, *[counter] * readable)), size)
        followers = _pairs(role, body.roles - {role} or [role])
        count = _action(f"{counter}@{role} = 1 + {counter}", role)
        order = (count, body) if where == "first" else (body, count)
        in_line = where != "beside" and (not self.connected or _connects(*order))
        turn = _then(*order) if in_line else _beside(*order)
        guard = f"{counter} < {self.random.choice([1, 2, 2, 2, 0])}"
        guard += f" and ( {self.guard(place)} )" if self.chance(20) else ""
        text = f"{counter}@{role} = 0;\nwhile( {guard} )@{role} {_block(turn)}"
        return _Code(text, body.roles | {role}, _pairs(role, [role]), followers)

    def scope(self, place, size, role):
        name, body = self.fresh("s"), self.sequence(place, size)
        extra = [self.random.choice(place.roles)] if self.chance(25) else []
        properties = f' prop {{ N.name = "{name}", N.x = {self.scope_property(place)} }}'
        code = self.scope_around(body, role, properties, extra)
        for _ in range(self.random.choice([0, 1, 1, 2]) if place.rule_depth < 2 and len(self.rules) < 3 else 0):
            # Now and then the rule may name any role, and so may not fit.
            roles = place.roles if self.chance(15) else tuple(sorted(code.roles))
            self.rule(replace(place, roles=roles, rule_depth=place.rule_depth + 1), name, role)
        return code

    def scope_property(self, place):
        return self.random.choice(place.reads)

    def scope_around(self, body, role, properties, extra=()):
        text = f"scope @{role} {_block(body)}{properties}" + (f" roles {{ {', '.join(extra)} }}" if extra else "")
        roles = body.roles | {role, *extra}
        return _Code(text, roles, _pairs(role, [role]), _pairs(role, roles - {role} or [role]))

    def rule(self, place, name, coordinator):
        new = [role for role in NEW_ROLES if role not in place.roles and self.chance(25)]
        place = replace(place, roles=(*place.roles, *new))
        body = self.sequence(place, self.random.randint(1, 4))
        more = self.random.choice(["", "", "", " and N.x < 4", ' and E.mode != "off"', f" and {place.reads[0]} < 5"])
        if self.chance(15):
            fuel = self.fresh("fuel")
            more += f" and {fuel} < 2"
            spend = _action(f"{fuel}@{coordinator} = 1 + {fuel}", coordinator)
            extra = [role for role in place.roles if role not in new]
            again = self.scope_around(_Code("skip"), coordinator, f' prop {{ N.name = "{name}" }}', extra)
            body = self.bridge(body, _then(spend, again))
        new = [role for role in new if role in body.roles]
        head = self.include + (f"newRoles: {', '.join(new)}\n" if new else "")
        text = f'{head}on {{ N.name == "{name}"{more} }}\ndo {_block(body)}'
        self.rules.append(f"rule {_block(_Code(text))}\n")


class _ExtendedWriter(_Writer):
    """Beside each number `x` stands a record `xs`, which the same branch owns. Only code in a `try` aims to fault."""

    def __init__(self, random, deterministic, connected):
        super().__init__(random, deterministic, connected)
        self.include = INCLUDE

    def shown_at_end(self):
        return [name + suffix for name in self.variables for suffix in ("", "s")]

    def step(self, place, size, role):
        if size > 1 and self.chance(25 if place.in_try else 45):
            return self.attempt(place, size - 1, role)
        if size > 1 and self.chance(10):
            return self.each(place, size - 1, role)
        if size == 1 and place.in_try and self.chance(15):
            thrown = self.random.choice(["", self.value(place), self.record(place)])
            return _action(f"throw@{role}( {thrown} )", role)
        if size == 1 and self.chance(20):
            return self.data_step(place, role)
        return super().step(place, size, role)

    def data_step(self, place, role):
        whole, others = self.random.choice(place.writes) + "s", [other for other in place.roles if other != role]
        if others and self.chance(50):
            receiver = self.random.choice(others)
            return _action(f"d: {role}( {self.record(place)} ) -> {receiver}( {whole} )", role, receiver)
        paths = [f".items[ #{whole}.items ]", ".items[ 0 ]", '[ "odd key" ].n', *[".items[ 2 ]"] * place.in_try]
        return _action(f"{whole}{self.random.choice(paths)}@{role} = {self.value(place)}", role)

    def record(self, place):
        one = self.random.choice(place.reads)
        return self.random.choice(
            [
                f"{one}s",
                f"{{ items: [ {self.value(place)} ] }}",
                f'{one}s + {{ "": [ [], {{}}, [ {one} ], null, 0.5 ] }}',
            ]
        )

    def risk(self, place):
        """A number, or else a fault."""
        one, number = self.random.choice(place.reads), self.random.randint(0, 2)
        return self.random.choice(
            [f"6 / ( ( {number} + {one} ) % 2 )", f"f( {number} + {one} )", f"f( n: {number} + {one} ) within 60"]
        )

    def value(self, place):
        if place.in_try and self.chance(30):
            return self.risk(place)
        if self.chance(15):
            one = self.random.choice(place.reads)
            return self.random.choice([f"#{one}s.items", f"1 + {one}s.items[ 0 ]", f"#keys( {one}s )"])
        return super().value(place)

    def guard(self, place):
        if place.in_try and self.chance(25):
            return self.random.choice([f"{self.risk(place)} > 2", f"{self.random.choice(place.reads)}s.items"])
        return super().guard(place)

    def scope_property(self, place):
        return self.risk(place) if place.in_try and self.chance(15) else super().scope_property(place)

    def each(self, place, size, role):
        item, one = self.fresh("k"), self.random.choice(place.reads)
        whole = self.random.choice([f"[ {self.value(place)}, 2 ]", "[ 1, 2 ]", "[]", f"{one}s.items[ 0 ]"])
        body = self.sequence(replace(place, reads=(*place.reads, item)), size)
        text = f"for ( {item} in {whole} )@{role} {_block(body)}"
        return _Code(text, body.roles | {role}, _pairs(role, [role]), _pairs(role, body.roles - {role} or [role]))

    def attempt(self, place, size, role):
        coordinator, fault = role if self.chance(60) else self.random.choice(place.roles), self.fresh("e")
        share, own = self.random.randint((size + 1) // 2, size), _pairs(coordinator, [coordinator])
        body = self.sequence(replace(place, in_try=True), share, role)
        handler = self.sequence(place, size - share) if share < size or self.chance(40) else _Code("skip")
        # A cause is left out, since each engine words a service's failure in its own way.
        facts = "[ " + ", ".join(f"{fault}.{name}" for name in ("kind", "role", "place", "value")) + " ]"
        if self.chance(70):
            target = f"{self.random.choice(place.writes)}s.caught@{coordinator} = {facts}"
            shows = coordinator in place.showers and self.chance(60)
            note = _action(f"_@{coordinator} = show( {facts} )" if shows else target, coordinator)
            if not self.connected or _connects(note, handler):
                handler = _then(note, handler)
        text = f"try @{coordinator} {_block(body)}\ncatch ( {fault} ) {_block(handler)}"
        return _Code(text, body.roles | handler.roles | {coordinator}, body.first or own, handler.last or own)
