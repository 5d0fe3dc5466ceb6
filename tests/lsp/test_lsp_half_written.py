"""The language server's features on text that is still being typed, called directly so that many cases stay quick."""

from random import Random

import pytest
from lsprotocol import types
from pygls.workspace import PositionCodec

from aiocj_py.lsp import problems
from aiocj_py.lsp.completion import complete
from aiocj_py.lsp.definition import definitions
from aiocj_py.lsp.document import Document
from aiocj_py.lsp.folder import Folder
from aiocj_py.lsp.hover import hover
from aiocj_py.lsp.mentions import role_mentions
from aiocj_py.lsp.outline import outline
from aiocj_py.lsp.rename import rename
from tests.support.editor import CURSOR, DISCOUNT, SHOP
from tests.support.sources import DATA_AND_FAULTS, EVERY_CONSTRUCT
from tests.support.strategies import generate

ROLES = {"Buyer", "Seller"}
PURE = {"int", "double", "string", "keys"}
BUILTINS = {"show", "getInput", "sleep", *PURE}
BUYER, SELLER = {"item", "cost"}, {"wanted", "price"}
CALLS = {"getPrice", *BUILTINS}


def document(text, name="main.ioc"):
    return Document(f"file:///{name}", name, text, PositionCodec())


def offered(text, *beside):
    main = document(text.replace(CURSOR, ""))
    folder = Folder((main, *(document(other, f"{number}.ioc") for number, other in enumerate(beside))))
    items = complete(main, folder, text.index(CURSOR))
    return {item.label for item in items if item.kind is not types.CompletionItemKind.Keyword}


@pytest.mark.parametrize("rest", ["", "\n}", "\n  bye: Buyer() -> Seller()\n}", "\n  _@Buyer = show( 1 )\n}"])
@pytest.mark.parametrize(
    ("step", "expected"),
    [
        ("_@‸", ROLES),
        ("_@Se‸", ROLES),
        ("op: ‸", ROLES),
        ("op: Buyer( 1 ) -> ‸", ROLES),
        ("op: Buyer( 1 ) -> Sel‸", ROLES),
        ("if( true )@‸", ROLES),
        ("scope @‸", ROLES),
        ("scope @Buyer { skip } roles { Seller, ‸", ROLES),
        ("‸", BUYER | SELLER),
        ("_@Buyer = ‸", BUYER | CALLS),
        ("_@Seller = getPrice( 1, pr‸", SELLER | CALLS),
        ("op: Seller( ( 1 + ‸", SELLER | CALLS),
        ("op: Seller( 1 ) -> Buyer( ‸", BUYER),
        ("while( ‸ )@Seller {", SELLER | CALLS),
        ("check: if( 1 < ‸ )@Buyer {", BUYER | CALLS),
        ("if( ‸", BUYER | SELLER | CALLS),
        ("scope @Buyer { skip } prop { ‸", {"N.name"}),
        ("scope @Buyer { skip } prop { N.‸", {"name"}),
        ("scope @Buyer { _@Seller = 1 } prop { N.a = getPrice( 1, ‸", BUYER | CALLS),
        ("_@Seller = { a: [ 1, { b: ‸", SELLER | CALLS),
        ("_@Buyer = { a: 1 } + getPrice( id: int( ‸", BUYER | CALLS),
        ("op: Seller( getPrice() within ‸", SELLER | CALLS),
        ("for( x in ‸ )@Seller {", SELLER | CALLS),
        ("throw@Buyer( #‸", BUYER | CALLS),
        ("try @‸", ROLES),
        ("_@Buyer = { size: 1, 'a b': 2 }; _@Buyer = item.‸", {"size"}),
        ("_@Buyer = item.size; _@Buyer = { a: 1, ‸", {"a", "size"}),
        ('_@Buyer = "mail@‸', set()),
        ('_@Buyer = "mail@‸"', set()),
        ("// ask @‸", set()),
        ("/* N.‸", set()),
    ],
)
def test_completion_in_a_step(step, rest, expected):
    assert offered(SHOP.removesuffix("\n}\n") + ";\n  " + step + rest) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("rule { on { N.‸", {"name"}),
        ("rule { on { N.n‸ } do { skip } }", {"name"}),
        ("rule { on { N.‸ } do { _@Buyer = 1 } }", {"name"}),
        ("rule { on { true and E.s‸ } do {} }", {"season"}),
        ("rule { on { ‸", {"N.name", "E.season"} | BUYER | SELLER | PURE),
        ("rule { on {} do { op: ‸", ROLES),
        ("rule { newRoles: Log on {} do { op: Seller() -> ‸", {"Log", *ROLES}),
        ("rule { newRoles: Log on {} do { _@Log = 1 } }\nrule { on {} do { _@‸", ROLES),
        ('rule { include log from "a:1" on {} do { _@Seller = ‸', {"log"} | SELLER | BUILTINS),
        ("rule { location@Log: ‸", set()),
    ],
)
def test_completion_in_a_rule_beside_its_program(text, expected):
    assert offered(text, SHOP, DISCOUNT) == expected


def test_the_starter_is_completed_from_the_program_below():
    assert offered(SHOP.replace("aioc {", "preamble { starter: ‸ }\naioc {")) == ROLES


def test_a_program_is_not_offered_the_roles_of_another():
    assert offered("aioc { x@Bank = 1; y@‸", SHOP) == {"Bank"}


def test_the_tokens_alone_give_the_roles_that_the_parser_does():
    generated = [source.text for seed in range(30) for source in generate(Random(seed)).sources]
    for each in map(document, [EVERY_CONSTRUCT, DATA_AND_FAULTS, *generated]):
        found = role_mentions(each.source, each.scan.tokens)
        parsed = [name for holder in (each.module, *each.module.procedures) for name in holder.role_mentions]
        assert [name.span.start for name in found] == sorted(name.span.start for name in parsed)


@pytest.mark.parametrize("text", [EVERY_CONSTRUCT, DATA_AND_FAULTS], ids=["scalars", "data"])
def test_every_feature_answers_at_every_stage_of_typing(text):
    random = Random(0)
    for start in range(0, len(text), 13):
        for rest in ("", text[start + random.randrange(1, 30) :]):
            main = document(text[:start] + rest)
            folder, here = Folder((main,)), main.position(start)
            end = main.position(len(main.text))
            assert all(each.range.start <= each.range.end <= end for each in problems.diagnostics(main, folder))
            assert all(item.text_edit.range.end == here for item in complete(main, folder, start))
            assert all(fix.edit.changes[main.uri] for fix in problems.quick_fixes(main, folder, types.Range(here, end)))
            assert not (main.module.damage and problems.formatting(main) and has_syntax_error(main))
            assert all(place.range.end <= end for place in definitions(main, start))
            assert_nested(outline(main), types.Range(types.Position(0, 0), end))
            for word in ("scope", "rule"):
                found = hover(main, folder, main.text.find(word))
                assert found is None or found.contents.value.lower().startswith(f"**{word}")
            for role in main.mentions[-2:]:
                found = hover(main, folder, role.span.start)
                assert found is None or f"`{role.text}`" in found.contents.value
                edits = rename(main, folder, role.span.start, "Fresh").edit.changes[main.uri]
                assert main.range(role.span) in [edit.range for edit in edits]


def has_syntax_error(main):
    return any(found.code == "syntax" for found in main.compilation.own_diagnostics)


def assert_nested(symbols, outer):
    """VS Code refuses an outline whose ranges are not."""
    for symbol in symbols:
        whole, name = symbol.range, symbol.selection_range
        assert outer.start <= whole.start <= name.start < name.end <= whole.end <= outer.end
        assert_nested(symbol.children or (), whole)
