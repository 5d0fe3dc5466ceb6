"""Going to where a procedure, a procedure's role or a function is declared."""

from __future__ import annotations

from itertools import pairwise

from lsprotocol import types

from aiocj_py.ir.choreography import Name
from aiocj_py.lsp.document import Document
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.tokens import name_of


def definitions(document: Document, offset: int) -> list[types.Location]:
    return [types.Location(document.uri, document.range(name.span)) for name in _declarations(document, offset)]


def _declarations(document: Document, offset: int) -> list[Name]:
    if named := document.procedure_named_at(offset):
        return [named[1].name]
    if role := document.mention_at(offset):
        procedure, creator = document.procedure_at(offset), document.creator_of(role)
        declared = procedure.parameters if procedure else creator.new_roles if creator else ()
        return [name for name in declared if name == role]
    called = {
        name_of(token)
        for token, following in pairwise(document.scan.tokens)
        if token.start <= offset <= token.end and following.type == P.LPAREN
    }
    return [name for include in document.includes_at(offset) for name in include.functions if name.text in called]
