"""Which rule files go with which program. On the command line the user says; an editor has only the folder."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

from aiocj_py.analysis.fit import fitting_rules
from aiocj_py.ir.choreography import Program, Rule, Scope, walk
from aiocj_py.ir.source import Span
from aiocj_py.lsp.document import Document

_FITTED: WeakKeyDictionary[Document, WeakKeyDictionary[Document, set[int]]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Folder:
    """The sources of one folder. Two programs never go together, and the rules in a program's file are its alone."""

    documents: tuple[Document, ...]

    def programs_of(self, document: Document) -> list[Document]:
        """The document itself if it holds a program; else the programs that its rules are for, which may be none."""
        return [document] if document.is_program else self._owners.get(document, [])

    def systems_of(self, document: Document) -> list[list[Document]]:
        """Each set of files, a program first, that the document would be given to `aiocj check` with."""
        return [
            [program, *(rules for rules, owners in self._owners.items() if program in owners)]
            for program in self.programs_of(document)
        ] or [[document]]

    def relatives(self, document: Document) -> list[Document]:
        """The document, and all that go with it."""
        return list(dict.fromkeys([document, *(each for system in self.systems_of(document) for each in system)]))

    def units(self, document: Document) -> list[Program | Rule]:
        return [unit for relative in self.relatives(document) for unit in relative.module.units]

    def scopes(self, document: Document) -> Iterator[Scope]:
        return (step for unit in self.units(document) for step in walk(unit.body) if isinstance(step, Scope))

    def holder(self, span: Span) -> Document:
        return next(document for document in self.documents if document.source is span.source)

    @cached_property
    def _owners(self) -> dict[Document, list[Document]]:
        programs = [document for document in self.documents if document.is_program]
        rule_files = [document for document in self.documents if document.module.rules and not document.is_program]
        return {rules: _owners(rules, programs) for rules in rule_files}


def _owners(rules: Document, programs: list[Document]) -> list[Document]:
    """Of several programs, those that the rules fit; failing that, those that share most roles. Names break a tie."""
    if len(programs) < 2:
        return programs
    fitted = {program: _fitted(rules, program) for program in programs}
    owners = [each for each in programs if fitted[each] and not any(fitted[each] < other for other in fitted.values())]
    if not owners:
        roles = {name.text for name in rules.mentions}
        owners = _best(programs, lambda program: len(roles.intersection(name.text for name in program.mentions)))
    return _best(owners or programs, lambda program: _name_in_common(rules, program)) or owners


def _fitted(rules: Document, program: Document) -> set[int]:
    """Kept for as long as both texts are, so that an edit costs only the pairs that it is part of."""
    if rules not in (known := _FITTED.setdefault(program, WeakKeyDictionary())):
        parsed = program.module.program
        known[rules] = set(map(id, fitting_rules(rules.module.rules, parsed.body))) if parsed else set()
    return known[rules]


def _name_in_common(rules: Document, program: Document) -> int:
    """`shop_rules.ioc` and `rules-shop.ioc` are named after `shop.ioc`, and less so after `shop_v2.ioc`."""
    words = _words(program.name)
    common = words & _words(rules.name)
    return 2 * len(common) + (common == words) if common else 0


def _words(name: str) -> set[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name.rpartition(".")[0])
    return set(re.findall(r"[^\W_]+", spaced.lower()))


def _best(programs: list[Document], score: Callable[[Document], int]) -> list[Document]:
    scores = {program: score(program) for program in programs}
    top = max(scores.values())
    return [program for program in programs if scores[program] == top > 0]
