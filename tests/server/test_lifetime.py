"""A server from its start to its end, on any engine. Each of these starts its own."""

import signal
from concurrent.futures import ThreadPoolExecutor

from tests.support.serving import PATIENCE, body, cause, eventually, serving

PROGRAM = """\
aioc( seconds )( reply ) {
  _@A = show( "begun" );
  if ( seconds > 0 )@A { _@A = sleep( seconds ) };
  ask: A( seconds ) -> B( seconds );
  if ( seconds < 0 )@B { name@B = getInput( "Name?" ) };
  reply: B( name ) -> A( reply )
}
"""
DONE, ASKING, SLEEPING = 0, -1, 10_000


def small(folder, *arguments, **settings):
    (folder / "small.ioc").write_text(PROGRAM, encoding="utf-8")
    return serving(folder, "small.ioc", "--repair", *arguments, **settings)


def test_the_bounds_hold_and_a_signal_stops_it_with_word_of_what_was_unfinished(tmp_path, engine):
    with small(tmp_path, "--max-open", 2, "--keep", 2, "--no-trace", engine=engine) as server:
        for name in ("first", "second", "third"):
            assert server.start(DONE, id=name)["shown"] == [{"role": "A", "text": "begun"}]
        eventually(lambda: server.client.get("/sessions/first").status_code == 404)
        steps = server.get("/sessions/second/steps")
        assert (steps["traced"], steps["steps"]) == (False, [])
        assert "no scopes" in cause(server.client.get("/rules"), 409)

        assert server.start(ASKING, id="first")["status"] == "waiting"
        with ThreadPoolExecutor(1) as pool, server.changes() as events:
            waiting = pool.submit(server.start, SLEEPING, id="asleep")
            eventually(lambda: server.client.get("/sessions/asleep").is_success)
            refused = server.client.post("/sessions")
            assert "--max-open" in cause(refused, 429) and refused.headers["retry-after"]
            body(server.client.post("/sessions", json={"id": "first", "input": ASKING}), 200)

            assert server.stop(signal.SIGINT) == 130
            assert waiting.result()["status"] == "running"
            assert next(events)[1]["reset"]
            list(events)  # it was ended properly, or this raises
        assert server.log.splitlines()[1:] == [
            "2 sessions were unfinished, and will not go on, since there is no --state:",
            "  first was waiting for an answer at B",
            "  asleep was running",
            "The server was stopped by Ctrl-C.",
        ]


def test_sessions_outlast_a_restart_with_state(tmp_path, engine):
    with small(tmp_path, "--state", "state", engine=engine) as server:
        ended, asking = server.start(DONE, id="ended"), server.start(ASKING, id="asking")
        server.cancel(server.start(ASKING, id="cancelled")["id"])
        cursor = server.get("/sessions/asking/steps")["next"]
        with server.changes() as events:
            last, _ = next(events)
        assert server.stop() == 143
        assert "1 session was unfinished, and will go on" in server.log

    with small(tmp_path, "--state", "state", engine=engine, port=server.port) as server:
        for key in ("status", "input", "result", "shown", "started", "ended"):
            assert server.session("ended")[key] == ended[key]
        assert server.session("cancelled")["status"] == "cancelled"
        assert server.session("asking", PATIENCE)["prompts"] == asking["prompts"]
        assert [session["id"] for session in server.get("/sessions")["sessions"]] == ["cancelled", "asking", "ended"]
        body(server.client.post("/sessions", json={"id": "ended", "input": DONE}), 200)
        body(server.client.post("/sessions", json={"id": "asking", "input": DONE}), 409)
        with server.changes(last) as events:
            assert next(events)[1]["reset"]
        steps = server.get("/sessions/asking/steps", after=cursor)
        assert (steps["offset"], steps["resumed"]) == (0, True)
        body(server.client.post("/sessions/asking/answers", json={"role": "B", "text": "Ada"}))
        server.stop(signal.SIGKILL)

    with small(tmp_path, "--state", "state", engine=engine) as server:
        session = server.session("asking", PATIENCE)
        assert (session["status"], session["result"], len(session["shown"])) == ("done", "Ada", 1)
