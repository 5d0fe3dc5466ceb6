"""Sessions through the API, on any engine."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.serving import PATIENCE, body, cause, eventually
from tests.support.shop import PROGRAM, line, order


def lines(places):
    return [int(place.rpartition("shop.ioc:")[2]) for place in places]


def test_a_session_takes_an_input_and_gives_a_result(server):
    response = server.client.post("/sessions", params={"wait": PATIENCE}, json={"input": order("tea", items=[1, 2, 3])})
    session = body(response, 201)
    assert session["status"] == "done"
    assert session["result"]["price"] == {"total": 6, "by": "own"}
    assert session["shown"] == [{"role": "Shop", "text": "sold tea"}]
    assert (session["fault"], session["prompts"]) == (None, [])
    assert session["started"] <= session["ended"]
    assert server.get(response.headers["location"])["result"] == session["result"]


@pytest.mark.parametrize("content", [b"", b"{}", b'{"input": null, "id": null}', b"\xef\xbb\xbf{}"])
def test_the_input_and_the_id_are_optional_and_the_type_is_not_heeded(server, content):
    headers = {"Content-Type": "application/x-www-form-urlencoded"}
    session = body(server.client.post("/sessions", params={"wait": PATIENCE}, content=content, headers=headers), 201)
    assert (session["status"], session["result"]["order"]) == ("done", None)


def test_a_value_comes_back_exactly(server):
    deep = json.loads("[" * 198 + "]" * 198)
    odd = {"": [], "$": {}, "_": [[1]], "é😀\0": [None, True, 1.0, -0.5, 1e300, -(2**63), 2**63 - 1, "</b>\u2028"]}
    for value in ({"odd": odd}, {"deep": deep}, {"long": "x" * 900_000}):
        session = server.start(value)
        assert session["status"] == "done", session["fault"]
        assert json.dumps(session["result"]["order"], sort_keys=True) == json.dumps(value, sort_keys=True)


def test_a_known_id_starts_nothing(server):
    first = server.start({"a": 1, "b": [True]}, id="again:1@x")
    again = body(server.client.post("/sessions", json={"id": "again:1@x", "input": {"b": [True], "a": 1}}))
    assert (again["started"], again["result"]) == (first["started"], first["result"])
    for other in ({"a": 1.0, "b": [True]}, {"a": 1, "b": [1]}, None):
        assert "another input" in cause(server.client.post("/sessions", json={"id": "again:1@x", "input": other}), 409)


def test_of_starts_that_race_one_wins(server):
    def start(number):
        request = {"id": f"race-{number // 12}", "input": order(f"race {number // 12}", items=[number % 2])}
        return request, server.client.post("/sessions", params={"wait": PATIENCE}, json=request)

    with ThreadPoolExecutor(12) as pool:
        outcomes = list(pool.map(start, range(60)))
    for race in range(5):
        own = outcomes[12 * race : 12 * race + 12]
        assert sorted(response.status_code for _, response in own) == [200] * 5 + [201] + [409] * 6
        assert all(it.json()["result"]["order"] == request["input"] for request, it in own if it.is_success)
    shown = [each["text"] for each in server.get("/roles/Shop")["shown"] if each["session"].startswith("race-")]
    assert sorted(shown) == [f"sold race {race}" for race in range(5)]


def test_a_prompt_waits_for_its_answer(server):
    session = server.start(order("jam", "ask"))
    name, (prompt,) = session["id"], session["prompts"]
    assert (session["status"], prompt["role"], prompt["text"]) == ("waiting", "Buyer", "Who buys jam?")
    assert lines([prompt["place"]]) == [line("getInput( question )")]
    assert (name, prompt["id"]) in [(each["session"], each["id"]) for each in server.get("/roles/Buyer")["prompts"]]

    def answer(**fields):
        return server.client.post(f"/sessions/{name}/answers", json={"text": "Ada", **fields})

    assert "Till has no open prompt" in cause(answer(role="Till"), 409)
    assert "Till has no open prompt" in cause(answer(role="Till", prompt=prompt["id"]), 409)
    assert "`other`" in cause(answer(role="Buyer", prompt="other"), 409)
    assert "there is no role `Byer`; the roles are Shop, " in cause(answer(role="Byer"), 422)
    assert server.answer(name, "Buyer", "Ada\né")["result"]["name"] == "Ada\né"
    assert "whose status is done" in cause(answer(role="Buyer"), 409)
    assert name not in [each["session"] for each in server.get("/roles/Buyer")["prompts"]]


def asked_twice(server):
    name = server.start(order("two", "pair"))["id"]
    eventually(lambda: len(server.session(name)["prompts"]) == 2)
    return name, server.session(name)["prompts"]


@pytest.mark.parametrize("named", [False, True])
def test_an_answer_goes_to_the_named_prompt_or_else_the_oldest(server, named):
    name, (older, newer) = asked_twice(server)
    first, second = (newer, older) if named else (older, newer)
    session = server.answer(name, "Shop", first["text"], **({"prompt": first["id"]} if named else {}))
    assert (session["status"], session["prompts"]) == ("waiting", [second])
    assert server.answer(name, "Shop", second["text"])["result"]["name"] == "leftright"


def test_answers_that_race_are_each_taken_once(server):
    name, _ = asked_twice(server)
    with ThreadPoolExecutor(6) as pool:
        answers = [{"role": "Shop", "text": text} for text in "abcdef"]
        responses = list(pool.map(lambda it: server.client.post(f"/sessions/{name}/answers", json=it), answers))
    assert sorted(response.status_code for response in responses) == [200] * 2 + [409] * 4
    taken = [answer["text"] for answer, response in zip(answers, responses, strict=True) if response.is_success]
    assert sorted(server.session(name, PATIENCE)["result"]["name"]) == taken


def test_a_fault_is_given_as_its_record(server):
    session = server.start(order("x", "fail"))
    fault = session["fault"]
    assert (session["status"], session["result"], session["shown"]) == ("failed", None, [])
    assert lines([fault.pop("place")]) == [line('== "fail"')]
    assert fault == {"kind": "Thrown", "role": "Bank", "cause": '{"tag":"x"}', "value": {"tag": "x"}}


def test_cancelling_closes_the_prompts_and_spares_an_ended_session(server):
    name = server.start(order("x", "ask"))["id"]
    for _ in range(2):
        session = server.cancel(name)
        assert (session["status"], session["prompts"], session["fault"]) == ("cancelled", [], None)
    assert server.get(f"/sessions/{name}/positions") == {"positions": []}
    assert server.cancel(server.start()["id"])["status"] == "done"


def test_a_wait_ends_when_its_time_is_up_or_the_session_does(server):
    session = server.start(order("x", "spin"), wait=0.05)
    assert session["status"] == "running"
    with ThreadPoolExecutor(3) as pool:
        waits = [pool.submit(server.session, session["id"], 1e9) for _ in range(3)]
        assert server.session(session["id"], 0.05)["status"] == "running"
        server.cancel(session["id"])
        assert [wait.result()["status"] for wait in waits] == ["cancelled"] * 3


def test_sessions_are_listed_newest_first_in_pages(server):
    kinds = ["plain", "fail", "plain", "ask", "plain"]
    names = [server.start(order("x", kind), id=f"paged+{number}")["id"] for number, kind in enumerate(kinds)]

    def listed(**query):
        page = server.get("/sessions", search="paged+", limit=2, **query)
        more = listed(**query | {"after": page["next"]}) if page["next"] else []
        return [[session["id"] for session in page["sessions"]], *more]

    assert listed() == [[names[4], names[3]], [names[2], names[1]], [names[0]]]
    assert listed(status="done", brief=True) == [[names[4], names[2]], [names[0]]]
    assert listed(status=["failed", "waiting"]) == [[names[3], names[1]]]
    assert server.get("/sessions", limit=1)["sessions"][0]["result"]["order"] == order("x")
    before = server.get("/sessions")["counts"]
    server.cancel(names[3])
    after = server.get("/sessions")["counts"]
    assert after == before | {"waiting": before["waiting"] - 1, "cancelled": before["cancelled"] + 1}


def test_steps_are_in_causal_order(server):
    name = server.start(order("x", "decline"))["id"]
    eventually(lambda: server.session(name)["steps"] == 7)
    steps, page = [], {"more": True}
    while page["more"]:
        page = server.get(f"/sessions/{name}/steps", limit=3, **({"after": page["next"]} if steps else {}))
        steps[page["offset"] :] = page["steps"]
    told = [step.get("operation", step["event"]) for step in steps]
    assert told == ["order", "scope", "price", "pay", "fault", "catch", "show"]
    assert (steps[2]["from"], steps[2]["to"], steps[2]["value"]) == ("Till", "Shop", {"total": 3, "by": "own"})
    assert lines([steps[5]["place"], steps[5]["fault"]]) == [line("try @"), line('"decline"')]
    assert server.get(f"/sessions/{name}/steps", after=page["next"])["steps"] == []


def test_positions_say_who_waits_for_what(server):
    name = server.start(order("x", "ask"))["id"]

    def standing():
        return {each["role"]: each for each in server.get(f"/sessions/{name}/positions")["positions"]}

    eventually(lambda: "reply" in standing()["Shop"]["activity"])
    places = [standing()[role]["place"] for role in ("Buyer", "Shop")]
    assert lines(places) == [line("getInput( question )"), line("reply:")]
    server.cancel(name)


def test_the_program_is_described(server, engine):
    program = server.get("/program")
    assert program["roles"][:4] == ["Shop", "Till", "Buyer", "Bank"]
    assert program["sources"][0] == {"name": "shop.ioc", "text": PROGRAM}
    assert [(scope["line"], scope["coordinator"]) for scope in program["scopes"]] == [(line("scope @"), "Till")]
    facts = [program[key] for key in ("engine", "name", "starter", "input", "result", "adaptable", "guarded")]
    assert facts == [engine, "shop.ioc", "Shop", "order", "receipt", True, True]


def test_health_and_metrics(server):
    def metrics():
        rows = server.client.get("/metrics").text.splitlines()
        return {name: float(value) for name, value in (row.rsplit(" ", 1) for row in rows if row[0] != "#")}

    assert server.get("/healthz") == {"status": "up"}
    before = metrics()
    server.start(order("x", "fail"))
    after = metrics()
    assert after["aiocj_up"] == 1
    for name in (
        "aiocj_sessions_started_total",
        'aiocj_sessions_ended_total{status="failed"}',
        'aiocj_sessions{status="failed"}',
        "aiocj_session_seconds_count",
    ):
        assert after[name] == before[name] + 1


def test_the_stream_tells_of_changes_and_resumes(server):
    def statuses(change):
        return [(session["id"], session["status"]) for session in change["sessions"]]

    with server.changes() as events:
        assert next(events)[1]["reset"]
        name = server.start(order("x", "ask"))["id"]
        last, change = next(event for event in events if (name, "waiting") in statuses(event[1]))
        assert "Buyer" in change["roles"]
    server.answer(name, "Buyer", "Ada")
    with server.changes(last) as events:
        _, change = next(events)
        assert (change["reset"], statuses(change)) == (False, [(name, "done")])
