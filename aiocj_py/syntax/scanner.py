"""From text to tokens. A mistaken character is reported here, and replaced by the token that was meant."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field

from antlr4 import InputStream

from aiocj_py.diagnostics import Code, CompileError, Diagnostic, Edit, Fix
from aiocj_py.ir.source import Source
from aiocj_py.limits import MAX_SYNTAX_ERRORS, MAX_TOKENS
from aiocj_py.syntax.depth import MEASURED, Depth
from aiocj_py.syntax.generated.AiocLexer import AiocLexer
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.tokens import DOTS, EOF, Token, expects_value

_DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212"
_MEANT = {
    **dict.fromkeys(["→", "⟶", "⇒", "➔", "➝", "➞", "➜", "⇾", "↦", "\uf0e0", "=>"], "->"),
    **{f"{dash}>": "->" for dash in _DASHES},
    **dict.fromkeys(_DASHES, "-"),
    **{"≤": "<=", "≥": ">=", "≠": "!=", "×": "*", "∗": "*", "÷": "/", "¬": "!", "∣": "|", "¦": "|", "‖": "|"},
    **{"&&": "and", "&": "and", "∧": "and", "||": "or", "∨": "or", "\u037e": ";"},
}
_TYPES = {text.strip("'"): kind for kind, text in enumerate(P.literalNames)}
_QUOTES = "“”„‟‘’‚‛«»`´"
_CURLY_END = re.compile(f"[{_QUOTES}](?=\\s*(?:[\\]),:;|}}+@=]|//|$|(?:and|or|with)\\b))")
_STEP_START = re.compile(r"\s*(?:\{|\w+\s*:|\w+\s*@\s*\w+\s*=|(?:if|while|for|scope|skip|try|throw)\b)")
_MISTAKES = (P.OPEN_COMMENT, P.OPEN_STRING, P.CURLY_STRING, P.STRAY)


@dataclass
class Scan:
    """`tokens` ends in EOF, and has no comments."""

    tokens: list[Token] = field(default_factory=list)
    comments: list[Token] = field(default_factory=list)
    diagnostics: list[Diagnostic] = field(default_factory=list)


def scan(source: Source) -> Scan:
    """Split the text, or raise `CompileError` as soon as it is past a limit."""
    return _Scanner(source).run()


class _Scanner:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.result = Scan()
        self.characters = InputStream(source.text)
        self.lexer = AiocLexer(self.characters)
        self.lexer._factory = self

    def create(self, _lexer: object, kind: int, _text: object, _channel: int, start: int, stop: int, *_: int) -> Token:
        """ANTLR's token factory."""
        return Token(kind, start, stop + 1, self.source.text[start : stop + 1])

    def run(self) -> Scan:
        tokens, comments, diagnostics = self.result.tokens, self.result.comments, self.result.diagnostics
        depth = Depth(self.source, tokens)
        while (token := self.lexer.nextToken()).type != EOF:
            kind = token.type
            if kind in (P.N_DOT, P.E_DOT) and tokens and tokens[-1].type in DOTS:  # in `a.N.x`, `N` is a field
                tokens.append(Token(P.ID, token.start, token.start + 1, token.text[0]))
                kind, token = P.DOT, Token(P.DOT, token.start + 1, token.end, ".")
            if kind in _MISTAKES or (kind == P.ID and not token.text.isascii()) or self._is_misplaced(token):
                self._mend(token)
                if len(diagnostics) >= MAX_SYNTAX_ERRORS:
                    raise CompileError(diagnostics)
            else:
                (comments if kind == P.COMMENT else tokens).append(token)
                if kind in MEASURED:
                    depth.measure_last()
            if len(tokens) + len(comments) > MAX_TOKENS:
                message = f"the file has more than {MAX_TOKENS:,} words and symbols, which is the limit"
                raise CompileError([Diagnostic.of_file(Code.LIMIT, self.source.name, message)])
        end = tokens[-1].end if tokens else 0
        tokens.append(Token(EOF, end, end, "", made_up=bool(comments and comments[-1].made_up)))
        return self.result

    def _is_misplaced(self, token: Token) -> bool:
        """A `#` that is meant to start a comment, or the point of `1.`."""
        tokens = self.result.tokens
        if token.type == P.DOT:
            return bool(tokens) and tokens[-1].type == P.INTEGER and tokens[-1].end == token.start
        return token.type == P.HASH and not expects_value(tokens, len(tokens))

    def _mend(self, token: Token) -> None:
        match token.type:
            case P.ID:
                self._foreign_name(token)
            case P.OPEN_COMMENT:
                self._report(Code.SYNTAX, token, "this comment is never closed", "end it with `*/`")
                self._skip_to(len(self.source.text))
                self.result.comments.append(Token(P.COMMENT, token.start, len(self.source.text), "", made_up=True))
            case P.OPEN_STRING:
                self._open_string(token)
            case P.CURLY_STRING:
                straight = '"' + token.text[1:-1] + '"'
                fix = Fix("Use straight quotes", (Edit(token.span(self.source), straight),))
                message = f"a string cannot start with the curly quote {_describe(token.text[0])}"
                self._report(Code.STRAY_CHARACTER, token, message, 'write a straight quote, `"`, at both ends', fix)
                self.result.tokens.append(Token(P.STRING, token.start, token.end, '""', made_up=True))
            case P.HASH:
                fix = Fix("Write `//`", (Edit(token.span(self.source), "//"),))
                message = "`#` counts the items of a value, and no value can stand here"
                self._report(Code.STRAY_CHARACTER, token, message, "a comment starts with `//`", fix)
                self._skip_to(self._line_end(token.start))
            case P.DOT:
                hint = "a decimal needs a digit after its point"
                self._report(Code.STRAY_CHARACTER, token, "a number cannot end with `.`", hint)
                self.result.tokens.append(Token(P.STRAY, token.start, token.end, token.text, made_up=True))
            case _:
                self._stray(token)

    def _foreign_name(self, token: Token) -> None:
        for offset, character in enumerate(token.text):
            if character != "^" and not f"_{character}".isidentifier():
                start = token.start + offset
                message = f"a name cannot hold {_describe(character)}"
                self._report(Code.STRAY_CHARACTER, Token(P.STRAY, start, start + 1, character), message, "remove it")
                break
        self.result.tokens.append(token)

    def _open_string(self, quote: Token) -> None:
        """Strings may span lines, so the quote left over is seldom the one at fault: suspect a string that does."""
        tokens, text = self.result.tokens, self.source.text
        suspects = [
            index
            for index, token in enumerate(tokens)
            if token.type == P.STRING and token.text[0] == quote.text and "\n" in token.text
        ]
        # A string that is meant to span lines is followed by a symbol, not by the words of another string.
        culprit = next((index for index in suspects if any(map(_is_text, tokens[index + 1 : index + 2]))), None)
        if culprit is None and suspects and not text[tokens[suspects[-1]].end : quote.start].strip("\n \t").count("\n"):
            culprit = suspects[-1]
        start = quote.start if culprit is None else tokens[culprit].start
        for found in (tokens, self.result.comments):
            found[:] = [token for token in found if token.start < start]
        self.result.diagnostics[:] = [found for found in self.result.diagnostics if found.span.start < start]
        end = self._line_end(start)
        if curly := _CURLY_END.search(text, start, end):
            self._curly_end(start, Token(P.STRAY, curly.start(), curly.end(), curly[0]))
            return
        mended = Token(P.STRING, start, end, '""', made_up=True)
        self._report(Code.SYNTAX, mended, "this string is never closed", f"end it with a straight `{quote.text}`")
        tokens.append(mended)
        # The braces and the separator at the end of the line are more likely code than text.
        self._skip_to(start + max(1, len(text[start:end].rstrip(" \t;|{})"))))

    def _curly_end(self, start: int, curly: Token) -> None:
        straight = self.source.text[start]
        fix = Fix("Use a straight quote", (Edit(curly.span(self.source), straight),))
        message = f"a string cannot end with the curly quote {_describe(curly.text)}"
        self._report(Code.STRAY_CHARACTER, curly, message, f"write a straight quote, `{straight}`", fix)
        self.result.tokens.append(Token(P.STRING, start, curly.end, '""', made_up=True))
        self._skip_to(curly.end)

    def _stray(self, token: Token) -> None:
        message = f"{_describe(token.text)} is not part of the language"
        meant = _MEANT.get(token.text) or unicodedata.normalize("NFKC", token.text)
        if token.text == "||" and _STEP_START.match(self.source.text, token.end):
            meant = "|"
        if meant in _TYPES:
            fix = Fix(f"Write `{meant}`", (Edit(token.span(self.source), f" {meant} " if meant.isalpha() else meant),))
            hint = f"write `{meant}`" + (" between conditions, and `|` between steps" if meant == "or" else "")
            self._report(Code.STRAY_CHARACTER, token, message, hint, fix)
            self.result.tokens.append(Token(_TYPES[meant], token.start, token.end, meant, made_up=True))
        else:
            tokens, hint = self.result.tokens, "remove it, or put it in a string or a comment"
            if token.text in _QUOTES:
                hint = 'write a straight quote, `"`, at both ends of a string'
            if not (tokens and tokens[-1].type == P.STRAY and tokens[-1].end == token.start):
                self._report(Code.STRAY_CHARACTER, token, message, hint)
                tokens.append(Token(P.STRAY, token.start, token.end, token.text, made_up=True))
            tokens[-1].end = token.end

    def _report(self, code: Code, token: Token, message: str, hint: str, fix: Fix | None = None) -> None:
        self.result.diagnostics.append(Diagnostic(code, token.span(self.source), message, hint, fix=fix))

    def _line_end(self, offset: int) -> int:
        end = self.source.text.find("\n", offset)
        return len(self.source.text) if end < 0 else end

    def _skip_to(self, offset: int) -> None:
        self.characters.seek(offset)
        self.lexer._hitEOF = False


def _is_text(token: Token) -> bool:
    return token.type in (P.ID, P.INTEGER, P.STRING, P.STRAY)


def _describe(text: str) -> str:
    if text.isascii() and text.isprintable():
        return f"`{text}`"
    name = unicodedata.name(text[0], "control character" if text[0] < "\xa0" else "unnamed character").lower()
    return (f"`{text}` " if text.isprintable() else "") + f"(U+{ord(text[0]):04X}, {name})"
