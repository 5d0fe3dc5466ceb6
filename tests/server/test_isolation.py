"""No session holds up or corrupts another, on any engine."""

import random
from concurrent.futures import ThreadPoolExecutor, as_completed
from itertools import islice

import pytest

from tests.support.serving import PATIENCE
from tests.support.shop import AUDIT, in_force, order, rule

SESSIONS = 300


def check(session, given, name=None):
    """Gives who set the price, if it got that far."""
    if given["kind"] == "fail":
        assert (session["status"], session["fault"]["value"], session["shown"]) == ("failed", {"tag": given["tag"]}, [])
        return None
    assert session["status"] == "done", session
    by = session["result"]["price"]["by"]
    assert session["result"] == {
        "order": given,
        "price": {"total": sum(given["items"]), "by": by},
        "name": name,
        "caught": f"declined {given['tag']}" if given["kind"] == "decline" else None,
    }
    assert session["shown"] == [{"role": "Shop", "text": f"sold {given['tag']}"}]
    return by


def test_overlapping_sessions_each_get_their_own_result_while_rules_come_and_go(server):
    chance = random.Random(15)
    kinds = chance.choices(["plain", "ask", "ask", "ask", "decline", "fail"], k=SESSIONS)
    orders = [order(f"#{number}", kind, chance.sample(range(10**6), number % 5)) for number, kind in enumerate(kinds)]

    def finish(given, name):
        if given["kind"] != "ask":
            return check(server.start(given), given)
        (prompt,) = server.session(name, PATIENCE)["prompts"]
        assert prompt["text"] == f"Who buys {given['tag']}?"
        if len(given["items"]) == 4:
            assert server.cancel(name)["status"] == "cancelled"
            return None
        return check(server.answer(name, "Buyer", f"buyer {given['tag']}"), given, f"buyer {given['tag']}")

    with ThreadPoolExecutor(40) as pool:
        names = list(pool.map(lambda it: it["kind"] == "ask" and server.start(it, wait=0)["id"], orders))
        work, futures = list(zip(orders, names, strict=True)), []

        def release_some():
            """Half of them are still under way as the rules next change."""
            batch = [pool.submit(finish, *work.pop()) for _ in range(SESSIONS // 5)]
            futures.extend(batch)
            list(islice(as_completed(batch), len(batch) // 2))

        release_some()
        for name, source in (("audit.ioc", AUDIT), ("sale.ioc", rule("sale"))):
            with in_force(server, name, source):
                release_some()
            release_some()
        assert {future.result() for future in futures} == {None, "own", "audit", "sale"}
    assert len(futures) == SESSIONS


@pytest.mark.parametrize(("kind", "status"), [("spin", "running"), ("chat", "running"), ("ask", "waiting")])
def test_sessions_that_never_end_hold_up_no_other(server, kind, status):
    stuck = [server.start(order("stuck", kind), wait=0)["id"] for _ in range(4)]
    try:
        for other in ("plain", "fail", "decline"):
            check(server.start(order(kind, other)), order(kind, other))
        assert [server.session(name, PATIENCE if kind == "ask" else 0)["status"] for name in stuck] == [status] * 4
    finally:
        statuses = [server.cancel(name)["status"] for name in stuck]
    assert statuses == ["cancelled"] * 4
    assert check(server.start(order("after")), order("after")) == "own"
