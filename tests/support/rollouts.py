"""On any engine: a rule is rolled out with `aiocj rules` to a system that serves, found to be bad, and withdrawn."""

import zlib

from tests.support.examples import aiocj
from tests.support.serving import eventually, serving

SOURCES = {
    "shop.ioc": """aioc( n )( price ) {
      if ( n == "wait" )@Shop { n@Shop = getInput( "Go on?" ) };
      scope @Shop { price@Shop = "list" } prop { N.name = "price" }
    }""",
    "usual.ioc": 'rule { on { N.name == "price" } do { price@Shop = "usual" } }',
    "offer.ioc": 'rule { priority: 1 on { } do { share@Shop = 1 / n; price@Shop = "offer" } }',
    "fresh.ioc": 'rule { priority: 2 on { } do { price@Shop = "fresh" } }',
    "forgetful.ioc": "rule { priority: -1 on { } do { other@Shop = 1 } }",
}


def roll_out(folder, engine):
    for name, text in SOURCES.items():
        (folder / name).write_text(text)

    def rules(*arguments):
        done = aiocj("rules", *arguments, cwd=folder)
        assert done.returncode == 0, done.stderr
        return done

    def counts():
        return [(rule["uses"], rule["failures"]) for file in server.get("/rules")["files"] for rule in file["rules"]]

    state = "in the simulator" if engine == "sim" else "added"
    names = [f"order-{number}" for number in range(40)]
    offered = {name for name in names if zlib.crc32(name.encode()) % 10_000 < 3750}
    failing = set(sorted(offered)[:2])
    with serving(folder, "shop.ioc", "usual.ioc", engine=engine) as server:
        added = rules("add", "offer.ioc", "--percent", "37.5")
        assert (added.stdout, added.stderr) == ("Added offer.ioc: 1 rule, for 37.5% of sessions.\n", "")
        results = {name: server.start(int(name not in failing), id=name)["result"] for name in names}
        assert results == {name: None if name in failing else "offer" if name in offered else "usual" for name in names}
        eventually(lambda: counts() == [(40 - len(offered), 0), (len(offered), 2)])

        warning = rules("add", "forgetful.ioc").stderr
        assert "forgetful.ioc:1:1: warning[unset-by-rule]" in warning
        assert "shop.ioc:3" in warning

        assert server.start("wait", id="early")["status"] == "waiting"
        rules("add", "fresh.ioc", "--new-sessions")
        assert rules("list").stdout.splitlines()[2:] == [
            f"offer.ioc ({state}, for 37.5% of sessions)",
            f"  offer.ioc:1  used {len(offered)} times, 2 sessions failed  priority 1  on {{ true }}",
            f"forgetful.ioc ({state})",
            "  forgetful.ioc:1  used 0 times  priority -1  on { true }",
            f"fresh.ioc ({state}, for new sessions)",
            "  fresh.ioc:1  used 0 times  priority 2  on { true }",
        ]
        rules("remove", "offer.ioc")
        assert server.start(0)["result"] == "fresh"
        assert server.answer("early", "Shop", "yes")["result"] == "usual"
        steps = eventually(lambda: server.get("/sessions/early/steps")["steps"])
        assert steps[0]["passed_over"] == [{"rule": "fresh.ioc:1", "reason": "rollout"}]
