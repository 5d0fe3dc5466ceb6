"""A page stays quick by fetching and drawing little, which can be checked on a machine of any speed."""

import json
from http.client import HTTPConnection

from playwright.sync_api import expect

from tests.support.browser import button, expect_status, step
from tests.support.serving import serving

MANY = 10_000


def elements(page):
    return page.locator("main *").count()


def test_a_session_of_ten_thousand_steps_is_drawn_only_where_it_is_in_view(errands_on, tab):
    server = errands_on("sim")
    server.client.post("/sessions", json={"id": "long", "input": {"turns": MANY // 2}}).raise_for_status()
    page = tab(server, "#/sessions/long")
    expect_status(page, "Done")
    expect(page.locator(".heading")).to_contain_text("10,002 steps")

    diagram = page.get_by_role("listbox")
    diagram.press("End")
    expect(step(page, "pong 5000")).to_be_in_viewport()
    diagram.evaluate("element => element.scrollTop = element.scrollHeight / 2")
    expect(step(page, "pong 2502")).to_be_in_viewport()
    assert page.get_by_role("option").count() < 50
    diagram.press("Home")
    expect(step(page, "brief")).to_be_in_viewport()


def test_a_growing_diagram_keeps_to_its_end_unless_the_reader_has_left_it(errands_on, tab):
    server = errands_on("sim")
    server.start({"turns": 600, "ask": "More?"}, id="growing")
    page = tab(server, "#/sessions/growing")
    expect(page.locator(".waits li")).to_have_count(2)
    expect(step(page, "is shown More?")).to_be_in_viewport(ratio=1)
    server.answer("growing", "Bob", "yes")
    expect(step(page, "tell")).to_be_in_viewport(ratio=1)

    page.get_by_role("listbox").press("Home")
    server.answer("growing", "Ann", "good")
    expect_status(page, "Done")
    expect(step(page, "brief")).to_be_in_viewport()


def test_ten_thousand_sessions_are_listed_a_page_at_a_time(tab, tmp_path):
    (tmp_path / "hello.ioc").write_text("aioc { hello: A() -> B() }")
    with serving(tmp_path, "hello.ioc") as server:
        # Plain http.client, since httpx would cost more than the server does.
        connection = HTTPConnection("127.0.0.1", server.port)
        for index in range(MANY):
            if index == MANY - 200:
                page = tab(server)
                expect(page.get_by_role("table")).to_be_visible()
            connection.request(
                "POST", "/sessions", json.dumps({"id": f"s{index}"}), {"Content-Type": "application/json"}
            )
            assert b'"status"' in connection.getresponse().read()
        connection.close()

        names = page.locator("td .id")
        expect(button(page, "Done 10,000")).to_be_visible()
        expect(names.first).to_have_text("s9999")
        assert elements(page) < 1000
        button(page, "Older").click()
        expect(names.first).to_have_text("s9949")
        page.get_by_label("Find by name").fill("s123")
        expect(names).to_have_text([*(f"s123{digit}" for digit in range(9, -1, -1)), "s123"])
