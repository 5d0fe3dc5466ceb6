"""The language server's features for procedures, faults and the contracts of scopes, called directly."""

import pytest

from aiocj_py.errors import AiocjError
from aiocj_py.lsp.completion import complete
from aiocj_py.lsp.definition import definitions
from aiocj_py.lsp.folder import Folder
from aiocj_py.lsp.hover import hover
from aiocj_py.lsp.outline import outline
from aiocj_py.lsp.rename import rename
from tests.lsp.test_lsp_half_written import document, offered
from tests.support.editor import CURSOR

TEXT = """\
include quote from "localhost:8000"
procedure ask( A, Shop ) {
  scope @Shop { offer: Shop( quote( item ) ) -> A( price ) } prop { N.name = "pricing" }
}
procedure twice( A, B ) { ask( A, B ); ask( A, B ) }
aioc { spare@A = 1; want: A( spare ) -> Seller( item ); twice( A, Seller ); _@A = show( price ) }
"""


def at(word, text=TEXT):
    main = document(text)
    return main, Folder((main,)), text.index(word)


def renamed(word, name, text=TEXT):
    main, folder, offset = at(word, text)
    edits = rename(main, folder, offset, name).edit.changes[main.uri]
    for edit in sorted(edits, key=lambda edit: edit.range.start, reverse=True):
        text = text[: main.offset(edit.range.start)] + edit.new_text + text[main.offset(edit.range.end) :]
    return text


@pytest.mark.parametrize("text", [TEXT, TEXT.replace("= 1", "= ")], ids=["whole", "broken"])
def test_a_rename_keeps_to_what_the_name_means_there(text):
    first, second, program = text.splitlines()[1:3], text.splitlines()[4], text.splitlines()[5]
    assert renamed("ask( A, B )", "query", text) == text.replace("ask", "query")
    assert renamed("A, B ) {", "Shop", text) == text.replace(second, second.replace("A", "Shop"))
    assert renamed("A = ", "B", text) == text.replace(program, program.replace("A", "B"))
    assert renamed("Shop {", "S", text).splitlines()[1:3] == [line.replace("Shop", "S") for line in first]


@pytest.mark.parametrize(("word", "name", "reason"), [("ask", "twice", "a procedure"), ("Shop", "A", "a role")])
def test_a_rename_to_a_name_that_is_taken_is_refused(word, name, reason):
    with pytest.raises(AiocjError, match=f"already {reason}"):
        renamed(word, name)


@pytest.mark.parametrize(
    ("word", "declaration"), [("ask( A, B )", "ask"), ("Shop( quote", "Shop"), ("quote( item", "quote")]
)
def test_definition(word, declaration):
    main, _, offset = at(word)
    assert [main.offset(place.range.start) for place in definitions(main, offset)] == [TEXT.index(declaration)]


def test_the_outline_lists_a_scope_once_under_its_procedure():
    assert [(each.name, [child.name for child in each.children or ()]) for each in outline(document(TEXT))] == [
        ("quote", []),
        ("ask", ["A", "Shop", "scope @Shop"]),
        ("twice", ["A", "B"]),
        ("aioc", ["A", "Seller"]),
    ]


@pytest.mark.parametrize(
    ("word", "words"),
    [
        ("twice( A, Seller", "ask( A, B ); ask( A, B )"),
        ("Shop {", "as projected from this procedure"),
        ("scope", "Set before it:\n\n- at `Seller`: `item`\n- at `A`: `spare`"),
        ("prop", "coordinated by `Seller`"),
    ],
)
def test_hover(word, words):
    assert words in hover(*at(word)).contents.value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (TEXT.replace("ask( A, B ) }", "x@‸ }"), {"A", "B"}),
        (TEXT.replace("twice( A, Seller )", "twice( A, ‸"), {"A", "Seller"}),
        (TEXT.replace("_@A = show( price )", "‸"), {"spare", "item", "price", "ask", "twice"}),
        (TEXT + "rule { priority: ‸", set()),
        ("aioc { try @A {} catch( e ) { x@A = e.‸ } }", {"kind", "cause", "role", "place", "value", "status"}),
    ],
)
def test_completion(text, expected):
    assert offered(text) == expected


@pytest.mark.parametrize(
    ("rule", "label", "detail"),
    [
        ("on { N.name == ‸", '"pricing"', "the scope at main.ioc:3"),
        ("on {} do { m: Seller() -> A( ‸", "price", "A reads it after the scope at main.ioc:3"),
        ('on { N.name == "pricing" } do { m: Seller( ‸', "item", "set at Seller before the scope at main.ioc:3"),
        ('on { N.name == "other" } do { m: Seller( ‸', "item", "variable of Seller"),
    ],
)
def test_a_rule_is_offered_first_what_the_scopes_that_it_may_fit_have(rule, label, detail):
    text = "rule { " + rule
    rules = document(text.replace(CURSOR, ""), "rules.ioc")
    first = min(complete(rules, Folder((document(TEXT), rules)), text.index(CURSOR)), key=lambda item: item.sort_text)
    assert (first.label, first.detail) == (label, detail)
