"""Checks on a call: that its function is there, and takes these arguments."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from aiocj_py.diagnostics import Code, Diagnostic, Edit, Fix, Label
from aiocj_py.diagnostics.wording import closest, count, listing, quote
from aiocj_py.ir.address import RestAddress
from aiocj_py.ir.choreography import Include, Program, Rule
from aiocj_py.ir.expressions import BUILTINS, Call

DIALOGUE = ("show", "getInput")
"""The built-in functions that no include can hide."""

_ELSEWHERE = {
    **dict.fromkeys(["print", "println"], "write `show` to show a value"),
    **dict.fromkeys(["len", "length", "size"], "write `#list` for the number of items"),
    **dict.fromkeys(["str", "tostring"], "write `string` for the text of a value"),
    "float": "write `double` for a decimal",
}


@dataclass(frozen=True)
class Functions:
    """The include of each function that one program or rule can call."""

    includes: dict[str, Include]
    in_rule: bool

    @classmethod
    def of(cls, unit: Program | Rule) -> Functions:
        includes = {name.text: include for include in unit.includes for name in include.functions}
        return cls(includes, isinstance(unit, Rule))


def check_call(call: Call, functions: Functions | None, *, is_right_side: bool) -> Iterator[Diagnostic]:
    """`functions` is `None` where they are not known. A built-in function that is used rightly is no `Call`."""
    if call.function == "show" and not is_right_side:
        message = "`show` gives no value, so it can only be the whole right side of a plain assignment"
        hint = "make it a step of its own: `_@Role = show( value )`"
        yield Diagnostic(Code.BUILTIN_MISUSE, call.span, message, hint)
    elif call.function in DIALOGUE:
        yield _builtin(call)
    elif functions is None:
        return
    elif include := functions.includes.get(call.function):
        if include.protocol == "rest":
            yield from _rest(call, include)
    else:
        yield _builtin(call) if call.function in BUILTINS else _unknown_function(call, functions)


def _builtin(call: Call) -> Diagnostic:
    function = call.function
    if len(call.arguments) != 1:
        message = f"`{function}` takes one argument, but is given {count(len(call.arguments), 'argument')}"
        hint = f"write `{function}( value )`"
        if function in DIALOGUE:
            hint = "join the pieces with `+`" if call.arguments else f'write `{function}( "text" )`'
    elif call.names:
        message, hint = f"the argument of `{function}` has no name", f"remove {quote(call.names[0] + ':')}"
    else:
        message, hint = f"`{function}` takes no time limit", "`within` is for included functions and `getInput`"
    return Diagnostic(Code.BUILTIN_MISUSE, call.span, message, hint)


def _rest(call: Call, include: Include) -> Iterator[Diagnostic]:
    try:
        needed = RestAddress.parse(include.address).names
    except ValueError:
        return  # the include has an error of its own
    labels = (Label(include.span, "its address"),)
    missing = [name for name in needed if name not in call.names]
    if call.arguments and not call.names:
        message = f"{quote(call.function)} is a REST function, so its arguments need names"
        hint = f"write `{call.function}( {', '.join(f'{name}: ...' for name in missing or ['name'])} )`"
        yield Diagnostic(Code.BAD_ARGUMENTS, call.span, message, hint, labels)
    elif missing:
        message = f"this call gives no {listing(map(quote, missing), 'or')} for the address of {quote(call.function)}"
        hint = f"add the argument `{missing[0]}: ...`"
        if match := closest(missing[0], [name for name in call.names if name not in needed]):
            hint = f"did you mean {quote(missing[0])} for {quote(match)}?"
        yield Diagnostic(Code.BAD_ARGUMENTS, call.span, message, hint, labels)


def _unknown_function(call: Call, functions: Functions) -> Diagnostic:
    place = "at the top of this rule, which sees only its own" if functions.in_rule else "before the program"
    hint, fix = f'add `include {call.function} from "socket://HOST:PORT"` {place}', None
    if known := _ELSEWHERE.get(call.function.lower()):
        hint = f"{known}; or {hint}"
    elif match := closest(call.function, [*DIALOGUE, *BUILTINS, *functions.includes]):
        hint = f"did you mean {quote(match)}? If not, {hint}"
        if call.span.source.text.startswith(call.function, call.span.start):
            name = replace(call.span, end=call.span.start + len(call.function))
            fix = Fix(f"Call `{match}`", (Edit(name, match),))
    message = f"no function {quote(call.function)} is included"
    return Diagnostic(Code.UNKNOWN_FUNCTION, call.span, message, hint, fix=fix)
