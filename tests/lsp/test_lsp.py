"""`aiocj lsp` through a real client. One server serves the whole module, and each test has a folder of its own."""

import subprocess
import sys

import pytest
import pytest_asyncio
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.support.editor import CURSOR, DISCOUNT, SHOP, Editor, started
from tests.support.sources import compiled

pytestmark = pytest.mark.asyncio(loop_scope="module")

UNCONNECTED = "aioc {\n  a: A( 1 ) -> B( x );\n  ‸b: C( 2 ) -> D( y )\n}\n"
BANK = 'aioc {\n  scope @Bank { pay: Bank( 1 ) -> Buyer( x ) } prop { N.name = "pay" }\n}\n'


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def client():
    async with started(None) as editor:
        yield editor.client


@pytest.fixture
def editor(client, tmp_path):
    client.messages.clear()
    return Editor(client, tmp_path, "utf-16")


def at(text, word):
    return text.replace(word, CURSOR + word, 1)


async def test_diagnostics_follow_the_text_and_go_when_it_is_closed(editor):
    (found,) = await editor.type(UNCONNECTED)
    (expected,) = compiled(UNCONNECTED.replace(CURSOR, "")).diagnostics
    assert (found.code, found.severity) == ("unconnected", types.DiagnosticSeverity.Error)
    assert found.message == f"{expected.message}\nhint: {expected.hint}"
    assert editor.marked(found.range) == "b: C( 2 ) -> D( y )"
    assert editor.marked(found.related_information[0].location.range) == "a: A( 1 ) -> B( x )"
    assert await editor.type(SHOP) == []
    half_written = await editor.type(UNCONNECTED.replace("\n}", ";\n  c: D( \n}"))
    assert [each.code for each in half_written] == ["unconnected", "syntax"]
    editor.close("main.ioc")
    await editor.settled("main.ioc", [])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
async def test_columns_are_in_the_agreed_units(tmp_path, encoding):
    text = '\ufeffaioc { x@Zoë = "😀é\u2028\f"; y@‸Zoë = "😀" + nope;\r\n\t/* 日本 */ _@Zoë = show( gone )\r}'
    async with started(tmp_path, encoding) as editor:
        assert [editor.marked(each.range) for each in await editor.type(text)] == ["nope", "gone"]
        assert await editor.rename("Al") == {"main.ioc": text.replace(CURSOR, "").replace("Zoë", "Al")}


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
async def test_the_quick_fix_connects_a_sequence(editor, line_end):
    await editor.type(UNCONNECTED.replace("\n", line_end))
    (fix,) = await editor.fixes()
    text = editor.edited(editor.document.uri, fix.edit.changes[editor.document.uri])
    assert text.count(line_end) == text.count("\n") == 5
    assert await editor.type(text) == []


async def test_one_fix_connects_the_whole_file(editor):
    await editor.type(UNCONNECTED.replace("\n}", ";\n  c: E( 3 ) -> F( z )\n}"))
    everything = (await editor.fixes())[-1]
    assert await editor.type(editor.edited(editor.document.uri, everything.edit.changes[editor.document.uri])) == []


async def test_formatting_keeps_the_mark_and_the_line_ends_and_leaves_broken_text(editor):
    await editor.type("\ufeffaioc{\r\nx@A=1 // one\r\n}")
    assert await editor.format() == "\ufeffaioc {\r\n  x@A = 1 // one\r\n}\r\n"
    await editor.type("aioc{x@A=}")
    assert await editor.format() == "aioc{x@A=}"


async def test_hover_on_a_scope_lists_its_participants_and_rules(editor):
    editor.save("fall.ioc", DISCOUNT + DISCOUNT.replace("pricing", "other"), "utf-16")
    await editor.type(at(SHOP, "scope"))
    text = await editor.hover()
    assert "Participants: `Seller`, `Buyer`" in text
    assert "fall.ioc:1" in text
    assert "fall.ioc:5" not in text
    await editor.type(at(DISCOUNT, "rule"), "fall.ioc")
    assert "`main.ioc:5`, coordinated by `Seller`" in await editor.hover()


async def test_hover_on_a_role_shows_its_projection_even_in_broken_text(editor):
    await editor.type(at(SHOP, "Buyer"))
    assert "2: ask: item to Seller" in await editor.hover()
    await editor.type(at(SHOP, "Buyer").replace("show( cost )", "show("))
    assert "2: ask: item to Seller" in await editor.hover()
    assert "do not parse" in await editor.hover()
    await editor.type(at(SHOP, "What"))
    assert await editor.hover() is None


async def test_completion_replaces_the_word_begun_with_a_property_from_the_file_beside(editor):
    editor.save("shop.ioc", SHOP)
    await editor.type("rule { on { N.na‸")
    (item,) = await editor.complete()
    assert (editor.edited(editor.document.uri, [item.text_edit]), item.detail) == ("rule { on { N.name", '"pricing"')


async def test_the_outline_is_a_tree_or_for_a_plain_editor_a_list(editor, tmp_path):
    await editor.type(SHOP + DISCOUNT.removesuffix("}\n"))
    tree = [(each.name, [child.name for child in each.children or ()]) for each in await editor.outline()]
    assert tree == [("getPrice", []), ("aioc", ["Buyer", "Seller", "scope @Seller"]), ("rule 1", ["Seller", "Buyer"])]
    async with started(tmp_path, profile=None) as plain:
        await plain.type(SHOP)
        assert [(each.name, each.container_name) for each in await plain.outline()][-1] == ("scope @Seller", "aioc")


async def test_a_rule_file_is_checked_with_its_program_whether_open_or_on_disk(editor):
    editor.save("shop.ioc", SHOP.replace("pricing", "old"))
    assert [each.code for each in await editor.type(DISCOUNT, "fall.ioc")] == ["rule-never-fits"]
    await editor.type(SHOP, "shop.ioc")
    await editor.settled("fall.ioc", [])
    editor.close("shop.ioc")
    await editor.settled("fall.ioc", ["rule-never-fits"])
    editor.save("shop.ioc", SHOP)
    event = types.FileEvent(editor.uri("shop.ioc"), types.FileChangeType.Changed)
    editor.client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([event]))
    await editor.settled("fall.ioc", [])


async def test_a_variable_that_only_a_rule_sets_is_not_unset(editor):
    program = SHOP.replace("show( cost )", "show( gift )")
    assert [each.code for each in await editor.type(program)] == ["unset-variable"]
    editor.save("fall.ioc", DISCOUNT.replace("cost", "gift"))
    assert await editor.type(program) == []


async def test_several_programs_in_a_folder_stay_apart(editor):
    fee = 'rule { on { N.name == "pay" } do { pay: Bank( 2 ) -> Buyer( x ) } }'
    files = {"shop.ioc": SHOP, "fall.ioc": DISCOUNT, "bank.ioc": BANK, "fee.ioc": fee}
    for name, text in files.items():
        editor.save(name, text)
    (editor.folder / "picture.ioc").write_bytes(b"\0\1\2\xff" * 9)
    (editor.folder / "folder.ioc").mkdir()
    for name, text in files.items():
        assert await editor.type(text, name) == []
    await editor.type(at(SHOP, "Buyer"), "shop.ioc")
    assert await editor.rename("Bank") == {
        name: files[name].replace("Buyer", "Bank") for name in ("shop.ioc", "fall.ioc")
    }


@pytest.mark.parametrize("other", [BANK.replace("aioc", "aoic"), BANK.replace("aioc", "aioc Bank"), "// to do"])
async def test_a_broken_program_is_not_taken_for_a_rule_file(editor, other):
    editor.save("other.ioc", other)
    found = await editor.type(at(SHOP, "Buyer").replace("show( cost )", "show( gift )"))
    assert [each.code for each in found] == ["unset-variable"]
    assert list(await editor.rename("Client")) == ["main.ioc"]


async def test_rules_that_fit_two_programs_are_renamed_only_if_their_name_says_whose_they_are(editor):
    editor.save("copy.ioc", SHOP)
    editor.save("fall.ioc", DISCOUNT)
    editor.save("copy_rules.ioc", DISCOUNT)
    editor.save("MainRules.ioc", DISCOUNT)
    await editor.type(at(SHOP, "Buyer"))
    assert set(await editor.rename("Client")) == {"main.ioc", "MainRules.ioc"}
    assert "not renamed in fall.ioc" in editor.client.messages[-1].message


async def test_part_of_a_name_is_enough_to_break_a_tie(editor):
    editor.save("fork_scopes.ioc", SHOP)
    editor.save("pipe_scopes.ioc", SHOP)
    await editor.type(at(DISCOUNT, "Buyer"), "pipe_rules.ioc")
    assert set(await editor.rename("Client")) == {"pipe_scopes.ioc", "pipe_rules.ioc"}


async def test_rename_reaches_a_saved_file_and_a_broken_step_but_no_other_word(editor):
    rules = "rule { on {} do { a: Seller() -> Buyer(); b: Seller( + ) -> Buyer( x ); Buyer( 1 ) -> Seller() } }\r\n"
    editor.save("r.ioc", rules, "utf-8-sig")
    program = (
        'preamble { starter: {0}, location@{0}: "a:1" } aioc { Buyer: {0}( "Buyer" ) -> Seller( Buyer ); // Buyer\n'
    )
    program += "scope @Seller { skip } roles { {0} } }"
    await editor.type(at(program, "{0}").replace("{0}", "Buyer"))
    assert await editor.rename("C") == {"main.ioc": program.replace("{0}", "C"), "r.ioc": rules.replace("Buyer", "C")}


async def test_rename_warns_of_a_file_in_which_a_syntax_error_hides_the_role(editor):
    editor.save("r.ioc", 'rule { on { N.name == "s } do { m: Buyer( 1 ) -> Seller( y ) } }')
    await editor.type(at(SHOP, "Buyer"))
    assert list(await editor.rename("Client")) == ["main.ioc"]
    assert "missed in r.ioc" in editor.client.messages[-1].message


async def test_a_new_role_belongs_to_its_rule(editor):
    text = "aioc { x@{0} = 1; scope @A { skip } }\nrule { newRoles: {1} on {} do { o: A() -> {1}() } }\n"
    for place, renamed in (("{0}", ("New", "Log")), ("{1}", ("Log", "New"))):
        await editor.type(at(text, place).replace("{0}", "Log").replace("{1}", "Log"))
        assert await editor.rename("New") == {"main.ioc": text.replace("{0}", renamed[0]).replace("{1}", renamed[1])}


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        *((name, "not a role's name") for name in ("", "1st", "a b", "a-b", "^A", "A ", '"', "😀", "_", "{" * 300)),
        ("while", "keyword"),
        ("A" * 101, "at most 100"),
        ("Seller", "already a role, at main.ioc:4"),
        ("Audit", "already a role, at audit.ioc:1"),
    ],
    ids=lambda value: value[:12],
)
async def test_rename_refuses_a_bad_name(editor, name, reason):
    editor.save("audit.ioc", "rule { newRoles: Audit on {} do { o: Seller() -> Audit() } }")
    await editor.type(at(SHOP, "Buyer"))
    with pytest.raises(JsonRpcException, match=reason):
        await editor.rename(name)


async def test_only_a_role_can_be_renamed(editor):
    await editor.type(at(SHOP, "item"))
    params = types.PrepareRenameParams(editor.document, editor.cursor)
    assert await editor.client.text_document_prepare_rename_async(params) is None
    with pytest.raises(JsonRpcException, match="Only a role"):
        await editor.rename("thing")


async def test_untitled_documents_stand_alone(editor):
    assert await editor.type(SHOP, "untitled:Untitled-1") == []
    assert await editor.type(at(DISCOUNT.replace("pricing", "other"), "Buyer"), "untitled:Untitled-2") == []
    assert list(await editor.rename("Client")) == ["untitled:Untitled-2"]


async def test_an_open_file_hides_its_saved_copy_however_its_uri_is_escaped(editor):
    editor.folder /= "été 100% #1"
    editor.folder.mkdir()
    editor.save("my+shop.ioc", BANK)
    editor.save("fall.ioc", DISCOUNT)
    await editor.type(at(SHOP, "Buyer"), editor.uri("my+shop.ioc").replace("%2B", "+").replace("%C3", "%c3"))
    assert set(await editor.rename("Client")) == {"my+shop.ioc", "fall.ioc"}


async def test_standard_output_holds_only_the_protocol():
    def frame(body):
        return f"Content-Length: {len(body)}\r\n\r\n{body}".encode()

    start = frame('{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}') + frame("nonsense")
    shutdown, leave = frame('{"jsonrpc":"2.0","id":2,"method":"shutdown"}'), frame('{"jsonrpc":"2.0","method":"exit"}')
    for said, status in ((start + shutdown + leave, 0), (start, 1)):
        result = subprocess.run([sys.executable, "-m", "aiocj_py", "lsp"], input=said, capture_output=True, timeout=60)
        rest = result.stdout
        assert (result.returncode, b'"capabilities"' in rest) == (status, True)
        while rest:
            head, _, rest = rest.partition(b"\r\n\r\n")
            assert head.startswith(b"Content-Length: ")
            rest = rest[int(head.split()[1]) :]
