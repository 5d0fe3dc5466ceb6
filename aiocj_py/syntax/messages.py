"""The words of syntax errors."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from aiocj_py.diagnostics import Code, Diagnostic, Edit, Fix, Label
from aiocj_py.diagnostics.wording import closest, listing, quote
from aiocj_py.ir.source import Source, Span
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.habits import habit
from aiocj_py.syntax.tokens import EOF, NAMES, OPERATORS, SIGNS, Token

_VALUE_STARTS = NAMES | SIGNS | {P.INTEGER, P.DECIMAL, P.STRING, P.N_DOT, P.E_DOT, P.LPAREN, P.LBRACKET, P.LBRACE}
_KEYWORDS = [P.literalNames[kind].strip("'") for kind in sorted(NAMES - {P.ID})]

_INTERACTION = "an interaction reads `operation: Sender( value ) -> Receiver( variable )`"
_ASSIGNMENT = "an assignment reads `variable@Role = value`"
_CONDITIONAL = "a conditional reads `if( guard )@Role { ... } else { ... }`"
_LOOP = "a loop reads `while( guard )@Role { ... }`"
_FOR = "a loop over a list reads `for( item in list )@Role { ... }`"
_TRY = "it reads `try @Role { ... } catch( fault ) { ... }`"
_THROW = "it reads `throw@Role( value )`"
_SESSION = "a program names its input and its result as `aioc( input )( result ) { ... }`"
_SCOPE = "a scope reads `scope @Role { ... } prop { N.name = value } roles { Other }`"
_HEADS = {P.IF: _CONDITIONAL, P.WHILE: _LOOP, P.FOR: _FOR, P.TRY: _TRY, P.THROW: _THROW, P.SCOPE: _SCOPE}
_UNITS = "a file holds a program, `aioc { ... }`, and rules, `rule { on { ... } do { ... } }`"
_SHAPES = {
    P.InteractionContext: _INTERACTION,
    P.AssignmentContext: _ASSIGNMENT,
    P.ConditionalContext: _CONDITIONAL,
    P.LoopContext: _LOOP,
    P.ForLoopContext: _FOR,
    P.TryStepContext: _TRY,
    P.ThrowStepContext: _THROW,
    P.ScopeContext: _SCOPE,
    P.UseContext: "a procedure is given only roles, as in `name( One, Other )`; its body sees their variables",
    P.ProcedureContext: "a procedure reads `procedure name( One, Other ) { ... }`",
    P.ListOfContext: "a list reads `[ 1, 2 ]`",
    P.RecordOfContext: 'a record reads `{ name: 1, "any text": 2 }`',
    P.SelectorContext: "a part of a value reads `value.name` or `value[ index ]`",
    P.SecondsContext: "`within` takes seconds: a number, a variable, or an expression in parentheses",
    P.SessionInputContext: _SESSION,
    P.SessionResultContext: _SESSION,
    P.PriorityContext: "a priority is an integer, as in `priority: 5`",
    P.PropertiesContext: 'properties read `prop { N.name = "value", N.other = 1 }`',
    P.KeyContext: "if this is a block of steps, put `;` or `|` before it",
    P.IncludeContext: 'an include reads `include f, g from "socket://HOST:PORT" with sodep`',
    P.LocationContext: 'a location reads `location@Role: "socket://HOST:PORT"`',
    P.PreambleContext: "a preamble reads `preamble { starter: Role }`, with any locations after the starter",
    P.ConditionContext: 'a condition reads `on { N.name == "value" }`',
    P.AdaptationRuleContext: "a rule holds, in this order: includes, `newRoles`, locations, `on { ... }`, `do { ... }`",
    P.ProgramContext: "a program holds, in this order: includes, `preamble { ... }`, `aioc { ... }`",
}


@dataclass(frozen=True)
class Site:
    """The token at which the parser is stuck."""

    source: Source
    tokens: list[Token]
    index: int

    @property
    def found(self) -> Token:
        return self.tokens[self.index]

    @property
    def previous(self) -> Token:
        return self.tokens[max(0, self.index - 1)]

    def expected(self, what: str, hint: str, fix: Fix | None = None) -> Diagnostic:
        found = "the end of the file" if self.found.type == EOF else quote(self.found.text)
        span, before = self.found.span(self.source), self.previous.span(self.source)
        labels = (Label(before, "it should follow this"),) if before.line != span.line else ()
        if known := habit(self.tokens, self.index):
            hint, fix = known, None
        return Diagnostic(Code.SYNTAX, span, f"expected {what}, but found {found}", hint, labels, fix)


def unexpected(site: Site, expected: set[int], rules: set[int], context: Any) -> Diagnostic:
    return site.expected(_describe(expected, rules), _hint(site, expected, context))


def no_step(site: Site) -> Diagnostic:
    if site.previous.type in (P.SEMICOLON, P.BAR) and site.found.type in (P.SEMICOLON, P.BAR, P.RBRACE):
        return site.expected("a step", f"remove the `{site.previous.text}`, or write a step after it")
    return site.expected(
        "a step", "a step is an interaction, an assignment, a block, or starts with a word such as `if` or `scope`"
    )


def no_use(site: Site) -> tuple[int, Diagnostic]:
    """For a step that starts `name (`, and is no use of a procedure. The number is how far ahead the error stands."""
    ahead, what = 1, "`:` or `@`"
    if site.found.type == P.FOR:
        ahead, what = (3, "`in`") if site.tokens[site.index + 2].type in NAMES else (2, "a name")
    stuck = Site(site.source, site.tokens, site.index + ahead)
    return ahead, stuck.expected(what, _step_hint(site.found, stuck))


def no_separator(site: Site) -> Diagnostic:
    hint, fix = "put `;` between steps in sequence, and `|` between steps in parallel", None
    if site.found.type in (P.PROP, P.ROLES):
        hint = _SCOPE
    elif site.found.type == P.ASSIGN:
        hint = "compare with `==`"
    elif site.found.type in (P.RPAREN, P.RBRACKET):
        hint = f"this `{site.found.text}` closes nothing; remove it"
    elif site.found.type in NAMES and site.previous.span(site.source).line != site.found.span(site.source).line:
        fix = Fix("Add `;`", (Edit(Span(site.source, site.previous.end, site.previous.end), ";"),))
    return site.expected("`;`, `|` or `}`", hint, fix)


def outside_units(site: Site, *, is_first: bool) -> Diagnostic:
    hint = habit(site.tokens, site.index) or _misspelt(site.found, ["aioc", "preamble", "include", "rule", "procedure"])
    if not hint and not is_first:
        hint = "the program or rule before this has ended; look for a `}` too many, or move this inside it"
    message = f"{quote(site.found.text)} stands outside any program or rule"
    return Diagnostic(Code.SYNTAX, site.found.span(site.source), message, hint or _UNITS)


def _describe(expected: set[int], rules: set[int]) -> str:
    words = []
    if expected >= {P.ID, P.INTEGER}:
        words.append("a value")
        expected = expected - _VALUE_STARTS
    elif P.ID in expected:
        words.append("a role" if P.RULE_role in rules else "a name")
        expected = expected - NAMES
    if expected > OPERATORS:
        expected = expected - OPERATORS
    if expected > {
        P.DOT,
        P.LBRACKET,
    }:  # a name may nearly always go on with a selector, which is seldom what is missing
        expected = expected - {P.DOT, P.LBRACKET, P.WITHIN, P.LPAREN}
    for kind in sorted(expected):
        if kind == P.STRING:
            words.append("a string in quotes")
        elif kind == P.INTEGER:
            words.append("an integer")
        elif 0 < kind < len(P.literalNames):
            words.append("`" + P.literalNames[kind].strip("'") + "`")
    return listing(words, "or") or "something else"


def _hint(site: Site, expected: set[int], context: Any) -> str:
    found, previous = site.found, site.previous
    if found.type == P.ASSIGN and P.AT not in expected and expected & {P.RPAREN, P.RBRACE}:
        return "compare with `==`"
    if previous.type in (P.ELSE, P.PROP, P.ROLES) and found.type == P.LBRACE:
        return f"`{previous.text}` goes straight after the `}}` of its block, with no `;` between"
    if found.type == P.RULE and isinstance(context, P.ProgramContext):
        return "a rule sees only its own includes, so they go inside it: `rule { include ... on { ... } do { ... } }`"
    if P.ID not in expected and (hint := _misspelt(found, _KEYWORDS)):
        return hint
    while context and type(context) is not P.StepContext and type(context) not in _SHAPES:
        context = context.parentCtx
    if type(context) is P.AssignmentContext and found.type == P.LBRACE:
        return _misspelt(context.start, ["scope", "try"]) or _ASSIGNMENT
    if type(context) is P.AssignmentContext and found.type == P.LPAREN:
        return _misspelt(context.start, ["throw"]) or _ASSIGNMENT
    if type(context) is P.StepContext:
        return _step_hint(context.start, site)
    return _SHAPES.get(type(context), _UNITS)


def _step_hint(first: Token, site: Site) -> str:
    """For a step that went wrong before it was clear what kind it is."""
    if first.type in _HEADS:
        return _HEADS[first.type]
    if site.previous is not first:
        kinds = {token.type for token in site.tokens[max(0, site.index - 3) : site.index] if token.start > first.start}
        return _ASSIGNMENT if P.AT in kinds else _INTERACTION
    if site.found.type == P.ASSIGN:
        return f"say whose variable it is: `{first.text}@Role = ...`"
    if hint := _misspelt(first, ["if", "while", "for", "scope", "skip", "throw"]):
        return hint
    if site.found.type == P.LPAREN:
        return f"{_INTERACTION}, and a call reads `_@Role = {first.text}( ... )`"
    return f"{_INTERACTION}, and {_ASSIGNMENT}"


def _misspelt(token: Token, keywords: list[str]) -> str:
    match = closest(token.text, keywords) if token.type == P.ID else None
    return f"did you mean `{match}`?" if match else ""
