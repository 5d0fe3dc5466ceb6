"""Renaming a role, in a program and the rules that go with it; or a procedure, or one of its roles, in its file."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from unicodedata import normalize

from lsprotocol import types

from aiocj_py.diagnostics import CompileError, Edit
from aiocj_py.diagnostics.wording import listing, quote
from aiocj_py.errors import AiocjError
from aiocj_py.ir.choreography import Name, Rule
from aiocj_py.ir.source import Source
from aiocj_py.limits import MAX_ROLE_NAME
from aiocj_py.lsp.document import Document
from aiocj_py.lsp.folder import Folder
from aiocj_py.syntax.generated.AiocParser import AiocParser as P
from aiocj_py.syntax.scanner import scan
from aiocj_py.syntax.tokens import NAMES


@dataclass(frozen=True)
class Renaming:
    """`warning` names the files that were left as they are, though the role may be theirs too."""

    edit: types.WorkspaceEdit
    warning: str = ""


def renamable(document: Document, offset: int) -> Name | None:
    named = document.procedure_named_at(offset)
    return named[0] if named else document.mention_at(offset)


def rename(document: Document, folder: Folder, offset: int, new_name: str) -> Renaming:
    """Raises `AiocjError` with the reason for a refusal."""
    name = renamable(document, offset)
    if not name:
        raise AiocjError("Only a role or a procedure can be renamed.")
    if new_name == name.text:
        return Renaming(types.WorkspaceEdit(changes={}))
    if document.procedure_named_at(offset):
        return _rename_in_file(document, name, new_name, "procedure", document.procedure_names())
    if document.procedure_at(offset):
        return _rename_in_file(document, name, new_name, "role", document.mentions_around(offset))
    return _rename_role(document, folder, name, new_name)


def _rename_in_file(document: Document, old: Name, new_name: str, kind: str, names: Sequence[Name]) -> Renaming:
    _check_name(new_name, kind, names)
    edits = [document.text_edit(Edit(name.span, new_name)) for name in names if name == old]
    warning = _look_for(old, [document.name]) if _may_hide(document, old.text, len(edits)) else ""
    return Renaming(types.WorkspaceEdit(changes={document.uri: edits}), warning)


def _rename_role(document: Document, folder: Folder, role: Name, new_name: str) -> Renaming:
    relatives = folder.relatives(document)
    _check_name(new_name, "role", [name for relative in relatives for name in relative.mentions])
    changes: dict[str, list[types.TextEdit]] = {}
    left: list[str] = []
    owners = folder.programs_of(document)
    for relative, names in _occurrences(role, document, relatives).items():
        # Rules that serve several programs cannot follow one of them without leaving the others.
        if relative is document or (len(owners) == 1 and folder.programs_of(relative) == owners):
            changes[relative.uri] = [relative.text_edit(Edit(name.span, new_name)) for name in names]
        else:
            left.append(relative.name)
    warnings, old = [], quote(role.text)
    if left:
        warnings.append(
            f"{old} was not renamed in {listing(left)}: the same rules fit several programs of this folder."
        )
    suspects = (each for each in folder.documents if each in relatives or not each.is_program)
    if broken := [each.name for each in suspects if _may_hide(each, role.text, len(changes.get(each.uri, ())))]:
        warnings.append(_look_for(role, broken))
    return Renaming(types.WorkspaceEdit(changes=changes), " ".join(warnings))


def _look_for(old: Name, files: list[str]) -> str:
    return f"Look for any {quote(old.text)} that was missed in {listing(files)}, because of syntax errors there."


def _may_hide(document: Document, role: str, renamed: int) -> bool:
    return bool(document.module.damage) and re.findall(r"\w+", document.text).count(role) > renamed


def _check_name(name: str, kind: str, taken: Sequence[Name]) -> None:
    try:
        scanned = scan(Source("", name))
        token = None if scanned.diagnostics else scanned.tokens[0]
    except CompileError:
        token = None
    if not token or token.text != name or token.type not in NAMES or name.startswith("^") or name == "_":
        raise AiocjError(f"{quote(name)} is not a {kind}'s name: use letters, digits and `_`, with no digit first.")
    if token.type != P.ID:
        raise AiocjError(f"{quote(name)} is a keyword.")
    if len(name) > MAX_ROLE_NAME:
        raise AiocjError(f"A {kind}'s name has at most {MAX_ROLE_NAME} characters.")
    if clash := next((other for other in taken if other.text == normalize("NFC", name)), None):
        raise AiocjError(f"{quote(name)} is already a {kind}, at {clash.span.place}.")


def _occurrences(role: Name, document: Document, relatives: list[Document]) -> dict[Document, list[Name]]:
    """A new role is its rule's own, unless other rules name it too, to replace the scopes inside that rule."""
    named = [
        (relative, name, relative.creator_of(name))
        for relative in relatives
        for name in relative.mentions
        if name.text == role.text
    ]
    in_program = any(not isinstance(relative.unit_at(name.span.start), Rule) for relative, name, _ in named)
    is_borrowed = not in_program and any(creator is None for _, _, creator in named)
    own_creator = document.creator_of(role)
    found: dict[Document, list[Name]] = {}
    for relative, name, creator in named:
        if is_borrowed or creator is own_creator:
            found.setdefault(relative, []).append(name)
    return found
