"""Signing in, and a server that goes away under an open page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from integration.console.conftest import ERRANDS
from tests.support.browser import answer, button, expect_status, start_session, step
from tests.support.serving import serving

TOKEN = "open-sesame"


def test_a_signed_in_page_goes_on_after_a_restart(engine, tab, tmp_path):
    def serve(port=0):
        return serving(tmp_path, ERRANDS, "--state", "state", engine=engine, token=TOKEN, port=port)

    with serve() as server:
        page = tab(server, "#/sessions")
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        assert Axe().run(page).violations_count == 0
        answer(page, "Token", "a guess")
        expect(page.get_by_role("alert")).to_have_text("That is not the token.")
        answer(page, "Token", TOKEN)
        expect(page.get_by_text("The roles are ready")).to_be_visible()
        start_session(page, "lasting", {"ask": "Still there?"})
        page.get_by_label("Still there?").fill("half an ans")
    lost = page.get_by_text("The connection to the server is lost")
    expect(lost).to_be_visible()

    with serve(server.port) as server:
        expect(lost).to_have_count(0)
        page.keyboard.type("wer\n")
        answer(page, "Reply to half an answer", "good")
        expect_status(page, "Done")
        expect(step(page, "Ann says good")).to_have_count(1)
        expect(step(page, "is shown Still there?")).to_have_count(1)

        assert [url for url in asked if TOKEN in url] == []
        assert page.evaluate("[document.cookie, localStorage.length, sessionStorage.length]") == ["", 0, 0]
        button(page, "Sign out").click()
        expect(page.get_by_label("Token")).to_be_visible()
        for path in ("/", "/console/js/main.js", "/changes"):
            assert page.request.get(server.url + path).status == 401


def test_a_page_learns_what_a_new_server_lacks_and_wants(tab, tmp_path):
    with serving(tmp_path, ERRANDS) as server:
        page = tab(server)
        start_session(page, "fleeting", {"ask": "Still there?"})
        expect_status(page, "Waiting")
    with serving(tmp_path, ERRANDS, port=server.port):
        expect(page.get_by_role("heading", name="No such session", level=2)).to_be_visible()
    with serving(tmp_path, ERRANDS, port=server.port, token=TOKEN):
        expect(page.get_by_label("Token")).to_be_visible()
