"""What the text of a number or a string stands for."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from aiocj_py.diagnostics import Code, Diagnostic
from aiocj_py.diagnostics.wording import quote
from aiocj_py.ir.expressions import Long, Value
from aiocj_py.ir.source import Source, Span
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.tokens import Token

_LARGEST_INT = 2**31 - 1
LARGEST_LONG = 2**63 - 1
_CONSTANTS = {P.TRUE: True, P.FALSE: False, P.NULL: None}
_SIMPLE_ESCAPES = dict(zip("btnfrs\"'/\\\n", [*"\b\t\n\f\r \"'/\\", ""], strict=True))
_ESCAPE = re.compile(
    r"""\\u+(?P<high>[dD][89abAB][0-9a-fA-F]{2})\\u+(?P<low>[dD][c-fC-F][0-9a-fA-F]{2})
      | \\u+(?P<unit>[0-9a-fA-F]{4})
      | \\(?P<octal>[0-3][0-7]{2}|[0-7]{1,2})
      | \\(?P<simple>.)""",
    re.VERBOSE | re.DOTALL,
)
_SWALLOWED_CODE = re.compile(r"[^“„”]*(?P<fault>”)\s*[);|+][^“”]*“[^“”]*$")
_FOLLOWING_BYTES = bytes(range(0x80, 0xC0)).decode("cp1252", "ignore")
_MISREAD_UTF8 = re.compile(f"(?<![A-ZÀ-Þ])[ÂÃ][{_FOLLOWING_BYTES}]|â[€‚][{_FOLLOWING_BYTES}]")


def value_of(token: Token, source: Source, diagnostics: list[Diagnostic]) -> Value:
    if token.type in _CONSTANTS:
        return _CONSTANTS[token.type]
    if token.type == P.STRING:
        return text_of(token, source, diagnostics)
    digits = token.text.lstrip("0") or "0"
    if token.type == P.INTEGER and len(digits) <= len(str(LARGEST_LONG)) and (number := int(digits)) <= LARGEST_LONG:
        return number if number <= _LARGEST_INT else Long(number)
    if not math.isinf(decimal := float(token.text)):
        return decimal
    hint = "the largest number is about 1.8e308; for more, write a string"
    diagnostics.append(Diagnostic(Code.BAD_LITERAL, token.span(source), "this number is too large", hint))
    return 0


def text_of(token: Token, source: Source, diagnostics: list[Diagnostic]) -> str:
    """A string's text, with the escapes of Java and JSON decoded."""

    def decode(escape: re.Match[str]) -> str:
        if escape["high"]:
            return bytes.fromhex(escape["high"] + escape["low"]).decode("utf-16-be")
        if escape["octal"]:
            return chr(int(escape["octal"], 8))
        if escape["simple"] in _SIMPLE_ESCAPES:
            return _SIMPLE_ESCAPES[escape["simple"]]
        if not escape["unit"]:
            message = f"{quote(escape[0])} is not an escape"
            hint = "write `\\\\` for a backslash; the escapes are Java's, such as `\\n`, `\\\"` and `\\u00e9`"
        elif 0xD800 <= int(escape["unit"], 16) <= 0xDFFF:
            message = f"{quote(escape[0])} is only half of a character"
            hint = "write both halves of the surrogate pair, or the character itself"
        else:
            return chr(int(escape["unit"], 16))
        if not reported:  # a Windows path is one mistake, not one for each backslash
            span = Span(source, token.start + 1 + escape.start(), token.start + 1 + escape.end())
            reported.append(Diagnostic(Code.BAD_LITERAL, span, message, hint))
        return ""

    reported: list[Diagnostic] = []
    text = _ESCAPE.sub(decode, token.text[1:-1])
    diagnostics += [*reported, *_suspicions(token, source)]
    return text


def _suspicions(token: Token, source: Source) -> Iterator[Diagnostic]:
    """What an editor or a word processor may have done to a string that is valid all the same."""
    if token.text.isascii():
        return
    if match := _SWALLOWED_CODE.match(token.text):
        span = Span(source, token.start + match.start("fault"), token.start + match.end("fault"))
        message = "the curly quote `”` (U+201D) does not end this string, so the code after it is text"
        yield Diagnostic(Code.SUSPECT_TEXT, span, message, 'write a straight quote, `"`, here and for the later `“`')
    if match := _MISREAD_UTF8.search(token.text):
        span = Span(source, token.start + match.start(), token.start + match.end())
        message = f"{quote(match[0])} looks like {quote(match[0].encode('cp1252').decode())} in the wrong encoding"
        hint = "a file with any byte that is not UTF-8 is read as Windows-1252; retype this, and save it all as UTF-8"
        yield Diagnostic(Code.SUSPECT_TEXT, span, message, hint)
