"""Rules and the environment through the API, on any engine."""

import subprocess
import sys
from zlib import crc32

from tests.support.serving import body, cause, eventually
from tests.support.shop import AUDIT, PROGRAM, in_force, order, rule


def priced_by(server, **fields):
    return server.start(order("x"), **fields)["result"]["price"]["by"]


def test_a_rule_is_added_counted_and_withdrawn(server):
    with in_force(server, "sale.ioc", rule("sale").replace("on", "priority: 3 on", 1)) as added:
        assert added == {"name": "sale.ioc", "rules": 1, "diagnostics": []}
        assert priced_by(server) == "sale"
        name = server.start(order("x", "fail"))["id"]
        eventually(lambda: server.session(name)["adapted"])

        def counts():
            (file,) = server.get("/rules")["files"]
            return [(file["name"], each["priority"], each["uses"], each["failures"]) for each in file["rules"]]

        eventually(lambda: counts() == [("sale.ioc", 3, 2, 1)])
    assert priced_by(server) == "own"
    assert server.get("/rules") == {"files": []}
    assert "sale.ioc" in [source["name"] for source in server.get("/program")["sources"]]
    assert "no rule file `sale.ioc`" in cause(server.client.delete("/rules/sale.ioc"), 404)


def test_a_rule_brings_a_role(server):
    with in_force(server, "audit.ioc", AUDIT):
        assert priced_by(server) == "audit"
    assert server.get("/roles/Auditor")["prompts"] == []


def test_a_rule_is_offered_to_a_share_of_the_sessions(server):
    names = [f"share-{number}" for number in range(12)]
    expected = ["some" if crc32(name.encode()) % 10_000 < 4_000 else "own" for name in names]
    assert set(expected) == {"some", "own"}
    with in_force(server, "some.ioc", rule("some"), percent=40):
        assert [priced_by(server, id=name) for name in names] == expected
        assert server.get("/rules")["files"][0]["percent"] == 40


def test_a_rule_is_offered_only_to_new_sessions(server):
    older = server.start(order("x", "ask"))["id"]
    with in_force(server, "new.ioc", rule("new"), new_sessions=True):
        assert priced_by(server) == "new"
        assert server.answer(older, "Buyer", "Ada")["result"]["price"]["by"] == "own"


def test_rules_read_the_environment(server):
    with in_force(server, "season.ioc", rule("winter", 'E.season == "winter"')):
        assert priced_by(server) == "own"
        body(server.client.put("/environment/season", json={"value": "winter"}), 204)
        assert server.get("/environment")["variables"]["season"] == "winter"
        assert priced_by(server) == "winter"
        body(server.client.delete("/environment/season"), 204)
        assert priced_by(server) == "own"
    assert "`season` is not set" in cause(server.client.delete("/environment/season"), 404)


def test_a_draft_is_checked_against_the_program(server):
    def check(source):
        report = body(server.client.post("/rules/check", json={"source": source}))
        return report["ok"], " ".join(f"{each['line']}: {each['message']}" for each in report["diagnostics"])

    assert check(rule("fine")) == (True, "")
    ok, said = check("\r\n\r\nrule { on { } do { x@Till = } }")
    assert (ok, said[:3]) == (False, "3: ")
    ok, said = check("rule { on { } do { x: Till( 1 ) -> Shop( other ) } }")
    assert ok and "leaves `price` unset at Shop" in said
    ok, said = check(rule("never", 'N.name == "prize"'))
    assert ok and "fit" in said


def test_a_faulty_file_is_not_added(server):
    def put(name, source):
        return server.client.put(f"/rules/{name}", json={"source": source})

    refusal = body(put("bad.ioc", "rule { on"), 422)
    assert refusal["error"].startswith("bad.ioc:1:") and refusal["diagnostics"]
    assert "holds no rules" in cause(put("bad.ioc", "aioc { x@A = 1 }"), 422)
    assert "the program's own file" in cause(put("shop.ioc", rule("x")), 409)
    assert server.get("/rules") == {"files": []}
    assert server.get("/program")["sources"][0]["text"] == PROGRAM


def test_the_commands_find_the_server_and_the_stream_tells_of_them(server):
    (server.folder / "typed.ioc").write_text(rule("typed"), encoding="utf-8")
    with server.changes() as events:
        next(events)
        subprocess.run([sys.executable, "-m", "aiocj_py", "rules", "add", "typed.ioc"], cwd=server.folder, check=True)
        next(change for _, change in events if change["adaptation"] and server.get("/rules")["files"])
    assert priced_by(server) == "typed"
    assert {"name": "typed.ioc", "text": rule("typed")} in server.get("/program")["sources"]
    body(server.client.delete("/rules/typed.ioc"), 204)
