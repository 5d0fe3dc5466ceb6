"""Hints for syntax errors that come from the habits of other languages."""

from __future__ import annotations

import re

from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.tokens import Token

_REACH = 40  # tokens on each side
_LONGEST_WORD = 50

# A pattern is tried on the tokens around the error, with one space between them. `§` stands before the token at which
# the parser is stuck, `""` for any string, and `START` for the start of a step. A hint may cite the pattern's groups.
_HABITS = [
    (
        r"START(?:(?:for|foreach|repeat) § [({\w]|for \( \w+ § (?:=|\w+ =)|do § \{)",
        "the loops are `for( item in list )@Role { ... }` and `while( guard )@Role { ... }`",
    ),
    (r"(?:^|\} )§ (def|function|func|proc) \w+ \(", r"write `procedure` for `\1`"),
    (r"[{;|] catch § [({]|\} § (?:; )?catch\b", "each `try` has one `catch`, straight after its block"),
    (
        r"\} § finally\b",
        "there is no `finally`: the steps after the `catch` block run whether or not there was a fault",
    ),
    (r"\} § except\b", "write `catch( fault ) { ... }`"),
    (r"\} catch \( \w+ § \w", "a handler takes every fault: write `catch( fault )`, and test `fault.kind`"),
    (r"START(raise) (?:@ \w+ )?§", "write `throw@Role( value )`"),
    (r"§ within\b", "`within` goes straight after a call; to take a part, write `( f( x ) within 5 ).name`"),
    (r"within [\d.]+ § (?:ms|s|sec|secs|seconds|min)\b", "`within` counts seconds, and takes no unit"),
    (
        r"-> (\w+) \( \w+ § [.[]",
        r"a message is received into a plain variable; then assign it to the part, as in `x.name@\1 = received`",
    ),
    (r"START(\w+) @ (\w+) § [.[]", r"the role comes after the part: `\1.name@\2 = ...`"),
    (
        r"START§ ([NE])\. (\w+)",
        r"`\1.\2` is only read, in a rule's condition; for a variable called \1, write `\1[ ... ]`",
    ),
    (r"(?:\w|\]) (?:§ \.|\. § )(\d+) ", r"an item is written `[ \1 ]`"),
    (r"\. (?:length|size|len|count) § \(", "`#list` is the number of items"),
    (r"\. (?:append|push|add) § \(", "to append, write `list[ #list ]@Role = item`"),
    (r"\[ [^][{};|]*§ :", "there are no slices; take the items one by one, with `for` or `list[ index ]`"),
    (r"[=(,:[] \{ (?:[^{};|]* , )?(\w+|\"\") § =", r"a field is written with a colon, as in `{ name: value }`"),
    (r"[=(,:+] \w+ \( (?:[^(){};|]* , )?(\w+) § =", r"an argument is named with a colon, as in `\1: value`"),
    (r"START(break|continue|return|exit) §", r"there is no `\1`: a loop ends when its guard is false"),
    (r"START(var|let|int|string|bool|double|const) § \w+ [@=]", r"variables are not declared: remove `\1`"),
    (r"STARTinclude § \w", "an include goes before `aioc { ... }`, or at the top of a rule"),
    (r"START(if|while) @ (\w+) § \(", r"the role comes after the guard: `\1( guard )@\2 { ... }`"),
    (r"START(show|getInput) (?:@ \w+ )?§ \(", r"a call is the right side of an assignment: `_@Role = \1( ... )`"),
    (r"START(\w+) § \([^;|{}:]* \) ->", r"name the operation first: `operation: \1( ... ) -> ...`"),
    (r"START(\w+) § (\w+) \([^;|{}:]* \) ->", r"put `:` after the name of the operation: `\1: \2( ... ) -> ...`"),
    (r"START\w+ § - \w+ [:@]", "a name cannot hold `-`; use `_`"),
    (r"START\w+ : \w+ \([^;|{}()]* § ,", "a message carries one value; put them in a list or a record"),
    (r"-> \w+ \( (?:§ (?:\"\"|\d)|\w+ § [-+*/,])", "the receiver names one variable, which stores the value, or none"),
    (r"-> \w+ \( (?:\w+ )?\) § (?:->|, \w+ \()", "an interaction has one receiver; write another for the next one"),
    (r"START\w+ : \w+ \([^;|{}]* \) § (?:< -|- ->|- >|>)", "the arrow is `->`, from the sender to the receiver"),
    (r"(\w+) @ (\w+) § (?:([-+*/]) =|([-+]) [-+])", r"write it in full: `\1@\2 = \1 \3\4 ...`"),
    (
        r"(?:[-+*/%(=<>!,]| and| or| on \{) ([^\W\d]\w*) § @ \w+ (?!= )",
        r"a role reads only its own variables: write `\1` alone, and if it is another role's, send it first",
    ),
    (r"(?:[=({]| and| or| if| while) not §", "negation is written `!`"),
    (r"< § >|!= § =", "compare with `!=`"),
    (r"== § =|START(?:if|while) [^;|{}@]*§ =", "compare with `==`"),
    (r"\"\" § \"\"", "join strings with `+`"),
    (r"\} § (?:elif|elseif|elsif)\b", "write `else if`"),
    (r"\} § (?:props|properties|property) \{", "did you mean `prop`?"),
    (r"\} § role \{", "did you mean `roles`?"),
    (r"roles \{[^{}]* \} § prop", "`prop { ... }` comes before `roles { ... }`"),
    (r"prop \{[^{}]* § (?:; )?N\.", "put `,` between properties"),
    (r"on \{[^{}()]* § [,;]", "join conditions with `and` or `or`"),
    (r"START(aioc|rule) § (?!on |do )\w+ \{", r"it takes no name: write `\1 { ... }`"),
    (r"newRoles § [{\w]", "new roles read `newRoles: One, Other`"),
    (r"(?:(?:from|:) \"\"|with \S+|starter : \w+) § ;", "remove the `;`: it stands only between steps"),
    (r"\} § ; (?:rule |aioc |do |include |$)", "remove the `;`: it stands only between steps"),
]


def habit(tokens: list[Token], index: int) -> str:
    """The hint for an error at this token, or none."""
    before, after = tokens[max(0, index - _REACH) : index], tokens[index : index + _REACH]
    text = " ".join([*map(_word, before), "§", *map(_word, after)])
    for pattern, hint in _HABITS:
        if match := re.search(pattern.replace("START", "(?:^|[{};|] )"), text):
            return match.expand(hint)
    return ""


def _word(token: Token) -> str:
    return '""' if token.type in (P.STRING, P.STRAY) else token.text[:_LONGEST_WORD]
