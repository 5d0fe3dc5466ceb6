"""Checks on the declarations of procedures. Their steps are checked where they are used."""

from __future__ import annotations

from collections.abc import Iterator

from aiocj_py.diagnostics import Code, Diagnostic, Label
from aiocj_py.diagnostics.wording import did_you_mean, quote
from aiocj_py.ir.choreography import Module, Procedure

_MOST_SUGGESTIONS = 100


def unused_procedures(module: Module) -> list[Procedure]:
    """Those whose steps no use brings anywhere, so that they have to be checked where they stand."""
    used = {use.procedure.text for use in module.uses}
    return [procedure for procedure in module.procedures if procedure.name.text not in used]


def check_procedures(module: Module) -> Iterator[Diagnostic]:
    first_uses = {use.procedure.text: use for use in reversed(module.uses)}
    for procedure in module.procedures:
        name, parameters = quote(procedure.name.text), dict.fromkeys(role.text for role in procedure.parameters)
        use = first_uses.get(procedure.name.text)
        labels = (Label(use.span, "the procedure is used here"),) if use else ()
        foreign = {role.text: role for role in reversed(procedure.role_mentions) if role.text not in parameters}
        for number, role in enumerate(foreign.values()):
            message = f"{quote(role.text)} is not a parameter of {name}, and a procedure names no other role"
            hint = "add it to the parameters, and give a role for it at each use"
            hint = did_you_mean(role.text, parameters, hint) if number < _MOST_SUGGESTIONS else hint
            yield Diagnostic(Code.FOREIGN_ROLE, role.span, message, hint, labels)
    if module.damage:  # then what seems to be absent may only have failed to parse
        return
    if module.procedures and not module.units:
        message = "the file holds only procedures, which no other file can use"
        hint = "move them to the file of the program or the rules that use them"
        yield Diagnostic(Code.EMPTY_FILE, module.procedures[0].name.span, message, hint)
        return
    for procedure in unused_procedures(module):
        message = f"the procedure {quote(procedure.name.text)} is never used"
        yield Diagnostic(Code.UNUSED_DECLARATION, procedure.name.span, message, "use it as a step, or remove it")
