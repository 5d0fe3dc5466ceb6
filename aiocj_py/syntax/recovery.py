"""How the parser goes on after a syntax error: it gives up the step or the declaration, and no more than that."""

from __future__ import annotations

from typing import Any

from antlr4.error.Errors import InputMismatchException
from antlr4.error.ErrorStrategy import ErrorStrategy

from aiocj_py.diagnostics import CompileError, Diagnostic
from aiocj_py.ir.source import Source
from aiocj_py.limits import MAX_SYNTAX_ERRORS
from aiocj_py.syntax import messages
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.tokens import (
    EOF,
    NAMES,
    Token,
    TokenStream,
    after_names,
    expects_value,
    name_of,
    procedure_names,
    starts_unit,
)

_STEP_STARTS = NAMES | {P.LBRACE}
_SEPARATORS = (P.SEMICOLON, P.BAR)
_STEP_ENDS = (*_SEPARATORS, P.RBRACE, EOF)
_UNIT_STARTS = (P.INCLUDE, P.PREAMBLE, P.AIOC, P.RULE, P.PROCEDURE, EOF)
_DECLARATION_ENDS = (*_UNIT_STARTS, P.NEW_ROLES, P.LOCATION, P.PRIORITY, P.ON, P.DO, P.RBRACE)


class Recovery(ErrorStrategy):  # type: ignore[misc]
    """What is skipped stays in the tree as error nodes, and blocks in it are still parsed."""

    def __init__(self, source: Source, stream: TokenStream) -> None:
        self.source = source
        self.stream = stream
        self.diagnostics: list[Diagnostic] = []
        self._last_error: Exception | None = None
        self._quiet_until = -1
        self._errors = 0
        self._procedures = procedure_names(stream.tokens)

    def inErrorRecoveryMode(self, parser: Any) -> bool:
        return False

    def reportMatch(self, parser: Any) -> None:
        """There is no recovery mode to leave."""

    def recoverInline(self, parser: Any) -> None:
        raise InputMismatchException(parser)

    def reportError(self, parser: Any, error: Any) -> None:
        if error is self._last_error:  # on its way up to a rule that can recover
            return
        self._last_error = error
        index = self.stream.index
        while self.stream.tokens[index] is not error.offendingToken:
            index += 1
        if dead_ends := getattr(error, "deadEndConfigs", None):
            expected = {kind for config in dead_ends for kind in parser.atn.nextTokens(config.state)}
            rules = {config.state.ruleIndex for config in dead_ends}
        else:
            expected, rules = set(parser.getExpectedTokens()), {parser._ctx.getRuleIndex()}
        site = messages.Site(self.source, self.stream.tokens, index)
        self._report(index, messages.unexpected(site, expected, rules, parser._ctx))

    def recover(self, parser: Any, error: Any) -> None:
        context: Any = parser._ctx
        match parser._ctx:
            case P.StepContext():
                self._skip_braces(parser, self._open_braces(context))
                self._skip_step(parser)
            case P.PreambleContext() | P.ConditionContext() | P.PropertiesContext() | P.ParticipantsContext():
                if context.getChildCount() < 2:  # it never got to its `{`
                    raise error
                self._skip_braces(parser, self._open_braces(context))
            case P.KeyContext():  # more likely a block with no separator before it
                self._skip_braces(parser, depth=1)
            case P.IncludeContext() | P.LocationContext() | P.NewRolesContext() | P.PriorityContext():
                while self.stream.LA(1) not in _DECLARATION_ENDS:
                    self._skip(parser)
            case P.ProgramContext() | P.AdaptationRuleContext() | P.ProcedureContext() | P.ModuleContext():
                self._skip_unit(parser)
            case _:
                raise error
        self._quiet_until = self.stream.index

    def sync(self, parser: Any) -> None:
        """ANTLR calls this before each choice. Between steps, and between units, see that there is one to make."""
        context = parser._ctx
        if type(context) is P.BlockContext:
            while not self._block_can_go_on(parser):
                pass
        elif type(context) is P.StepContext and self.stream.LA(2) == P.LPAREN and self._is_no_use():
            ahead, diagnostic = messages.no_use(self._site())
            self._report(self.stream.index + ahead, diagnostic)
            self._last_error = InputMismatchException(parser)
            raise self._last_error
        elif type(context) is P.ModuleContext and self.stream.LA(1) not in _UNIT_STARTS:
            self._report(self.stream.index, messages.outside_units(self._site(), is_first=not context.children))
            self._skip_unit(parser)

    def _is_no_use(self) -> bool:
        """Whether this `name (` is a slip for something else, which the parser would take for a procedure's use."""
        stream, kind = self.stream, self.stream.LA(1)
        if kind not in NAMES or kind in (P.IF, P.WHILE) or (kind == P.FOR and stream.LA(4) == P.IN):
            return False
        following = stream.tokens[after_names(stream.tokens, stream.index + 1)]
        return following.type not in _STEP_ENDS and name_of(stream.LT(1)) not in self._procedures

    def _block_can_go_on(self, parser: Any) -> bool:
        stream, kind = self.stream, self.stream.LA(1)
        if kind in (P.RBRACE, EOF):
            return True
        children = parser._ctx.children
        if not isinstance(children[-1], P.StepContext) and not parser._ctx.step(0):
            if kind in _STEP_STARTS:
                return True
            self._report(stream.index, messages.no_step(self._site()))
            self._skip(parser)
        elif kind in _SEPARATORS:
            ahead = 2
            if stream.LA(ahead) in _STEP_STARTS:
                return True
            while kind == P.SEMICOLON == stream.LA(ahead):
                ahead += 1
            if kind == P.SEMICOLON and stream.LA(ahead) == P.RBRACE:
                if ahead > 3:  # look over a long run of `;` only once
                    stream.seek(stream.index + ahead - 2)
                return True
            self._report(stream.index + 1, messages.no_step(self._site(1)))
            for _ in range(max(1, ahead - 2)):
                self._skip(parser)
        else:
            self._report(stream.index, messages.no_separator(self._site()))
            if kind == P.COMMA:
                self._skip(parser)
            if self._at_step():
                end = stream.LT(-1).end
                parser._ctx.addErrorNode(Token(P.STRAY, end, end, "", made_up=True))
                stream.push(Token(P.SEMICOLON, end, end, ";", made_up=True))
                return True
        self._skip_step(parser)
        return False

    def _at_step(self) -> bool:
        first, second = self.stream.LA(1), self.stream.LA(2)
        if first in (P.LBRACE, P.IF, P.WHILE, P.FOR, P.SCOPE, P.SKIP_):
            return True
        if second == P.LPAREN:
            return name_of(self.stream.LT(1)) in self._procedures
        return first in NAMES and second in (P.AT, P.COLON, P.DOT, P.LBRACKET)

    def _open_braces(self, context: Any) -> int:
        """How many of the braces that this part of the tree has read are still open, such as those of records."""
        tokens, index, depth = self.stream.tokens, self.stream.index - 1, 0
        while index >= 0 and tokens[index].end > context.start.start:
            depth += (tokens[index].type == P.LBRACE) - (tokens[index].type == P.RBRACE)
            index -= 1
        return depth

    def _skip_step(self, parser: Any) -> None:
        stream = self.stream
        if (stream.LA(1), stream.LA(2)) == (P.FOR, P.LPAREN):  # the `;` in a head like C's end no step
            while stream.LA(1) not in (P.LBRACE, P.RBRACE, P.AT, EOF):
                self._skip(parser)
        while stream.LA(1) not in _STEP_ENDS:
            if stream.LA(1) != P.LBRACE:
                self._skip(parser)
            elif self._at_block():
                self._block(parser)
            else:
                self._skip(parser)
                self._skip_braces(parser, depth=1)

    def _at_block(self) -> bool:
        """Whether this `{` holds steps, and not fields, properties, roles or a key."""
        stream = self.stream
        is_clause = stream.LA(-1) in (P.PROP, P.ROLES) or stream.LA(2) == P.N_DOT or stream.LA(3) == P.RBRACE
        has_field = stream.LA(3) == P.COLON and stream.LA(4) not in NAMES
        return not (is_clause or has_field or expects_value(stream.tokens, stream.index))

    def _skip_unit(self, parser: Any) -> None:
        stream = self.stream
        while stream.LA(1) != EOF and not starts_unit(stream.tokens, stream.index):
            if stream.LA(1) == P.LBRACE and stream.LA(-1) == P.DO and type(parser._ctx) is P.AdaptationRuleContext:
                self._block(parser)
            else:
                self._skip(parser)

    def _skip_braces(self, parser: Any, depth: int) -> None:
        while depth > 0 and (kind := self.stream.LA(1)) != EOF:
            self._skip(parser)
            depth += (kind == P.LBRACE) - (kind == P.RBRACE)

    def _block(self, parser: Any) -> None:
        state = parser.state
        parser.state = _BLOCK_CALL
        parser.block()
        parser.state = state

    def _skip(self, parser: Any) -> None:
        parser._ctx.addErrorNode(self.stream.LT(1))
        self.stream.consume()

    def _site(self, ahead: int = 0) -> messages.Site:
        return messages.Site(self.source, self.stream.tokens, self.stream.index + ahead)

    def _report(self, index: int, diagnostic: Diagnostic) -> None:
        """Say nothing of what merely follows from an error that is already reported."""
        tokens = self.stream.tokens
        if index > self._quiet_until and not (tokens[index].made_up or tokens[index - 1].made_up):
            self.diagnostics.append(diagnostic)
        self._quiet_until = max(self._quiet_until, index)
        self._errors += 1
        if self._errors >= MAX_SYNTAX_ERRORS and self.diagnostics:
            raise CompileError(self.diagnostics)


# ANTLR works out what may follow a rule from the state that called it, so a block that recovery parses needs one.
_BLOCK_CALL = next(
    state.stateNumber
    for state in P.atn.states
    if state.ruleIndex == P.RULE_step
    and any(getattr(move, "ruleIndex", -1) == P.RULE_block for move in state.transitions)
)
