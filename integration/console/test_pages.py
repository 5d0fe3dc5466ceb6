"""What is the same on every engine, and so is tried on the simulator alone."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browser import answer, button, expect_status, go, step

PHONE = {"width": 360, "height": 740}


@pytest.fixture
def server(errands_on):
    return errands_on("sim")


def test_numbers_stay_as_they_were_written_and_bad_input_is_named(server, tab):
    page = tab(server)
    button(page, "Start a session").click()
    page.get_by_role("dialog").get_by_label("Input").fill("{ long: 1 }")
    button(page, "Start").click()
    expect(page.get_by_role("alert")).to_contain_text("The input is not JSON")
    page.get_by_role("dialog").get_by_label("Input").fill('{"double": 2.0, "long": 9007199254740993}')
    button(page, "Start").click()
    expect_status(page, "Done")
    expect(page.locator(".tree").last.locator(".is-number")).to_have_text(["2.0", "9007199254740993"])


def test_a_large_value_opens_a_branch_and_a_page_at_a_time(server, tab):
    server.client.post("/sessions", json={"id": "wide", "input": {"many": list(range(250))}}).raise_for_status()
    tree = tab(server, "#/sessions/wide").locator(".tree").first
    expect(tree.get_by_text("250 items")).to_be_visible()
    expect(tree.locator(".is-number")).to_have_count(0)
    tree.get_by_text("250 items").click()
    button(tree, "150 more").click()
    expect(tree.locator(".is-number")).to_have_count(200)


def test_the_editor_checks_as_you_type_and_keeps_the_draft(server, tab):
    page = tab(server, "#/rules/write")
    editor, verdict = page.get_by_label("Rule source"), page.locator("#verdict")
    expect(editor).to_have_value(re.compile('N.name == "wording"'))
    expect(page.get_by_role("group", name="Contract")).to_contain_text("A rule must setword")
    expect(verdict).to_contain_text("leaves word unset")

    editor.fill('rule { on { } do { word@Bob = "😀" + E.season } }')
    expect(page.locator(".editor .has-error")).to_have_text("E.season")
    expect(page.locator(".editor .is-keyword")).to_have_text(["rule", "on", "do"])
    verdict.get_by_role("button").first.click()
    page.keyboard.type("kind")
    expect(verdict).to_have_text("The compiler finds nothing wrong.")

    page.reload()
    expect(editor).to_have_value('rule { on { } do { word@Bob = "😀" + kind } }')


def test_a_rule_is_widened_from_a_share_of_the_sessions_to_all(server, tab):
    page = tab(server, "#/rules/write")
    page.get_by_label("Rule source").fill('rule { on { kind == "share" } do { word@Bob = "new" } }')
    page.get_by_label("Percent of sessions").fill("12.5")
    page.get_by_label("New sessions only").check()
    answer(page, "File name", "share")
    expect(page.get_by_text("12.5% of new sessions")).to_be_visible()

    page.get_by_role("link", name="Write a rule").click()
    answer(page, "File name", "share.ioc")
    expect(page.get_by_text("in force already")).to_be_visible()

    go(page, "Rules")
    page.get_by_role("link", name="Edit share.ioc").click()
    expect(page.get_by_label("Rule source")).to_have_value(re.compile('kind == "share"'))
    page.get_by_label("New sessions only").uncheck()
    answer(page, "Percent of sessions", "100")
    expect(page.get_by_text("All sessions", exact=True)).to_be_visible()

    server.client.post("/sessions", json={"input": {"adapt": ["share", "share"], "fail": "no"}}).raise_for_status()
    expect(page.locator(".rule-file td.figure")).to_have_text(["0", "2", "1"])
    server.client.delete("/rules/share.ioc").raise_for_status()


def test_a_session_is_played_by_keyboard_alone(server, tab):
    page = tab(server)

    def tab_to(target):
        expect(target).to_be_visible()
        for _ in range(30):
            if target.evaluate("element => element === document.activeElement"):
                return
            page.keyboard.press("Tab")
        pytest.fail(f"Tab does not reach {target}")

    tab_to(button(page, "Start a session"))
    page.keyboard.press("Enter")
    page.keyboard.type('{"ask": "Keys?"}')
    page.keyboard.press("Control+Enter")
    tab_to(page.get_by_label("Keys?"))
    page.keyboard.type("yes\n")
    expect(page.get_by_label("Reply to yes")).to_be_focused()
    page.keyboard.type("good\n")
    expect_status(page, "Done")

    tab_to(page.get_by_role("listbox"))
    for key in ("Home", "ArrowDown"):
        page.keyboard.press(key)
    expect(step(page, "brief")).to_have_attribute("aria-selected", "true")
    expect(page.locator(".line.picked")).to_contain_text("brief: Ann")


@pytest.mark.parametrize(("scheme", "viewport"), [("light", None), ("dark", PHONE)], ids=["light", "dark-phone"])
def test_every_page_is_accessible_and_fits(server, tab, scheme, viewport):
    job = {"survive": "a slip", "adapt": ["this", "that"], "fail": "a fall", "items": [{"id": 7}]}
    rule = 'rule { on { kind == "this" } do { word@Bob = "adapted" } }'
    server.client.put("/rules/seen.ioc", json={"source": rule}).raise_for_status()
    server.client.put("/environment/season", json={"value": "Fall"}).raise_for_status()
    for name, input in {"seen-failed": job, "seen-waiting": {"ask": "Seen?"}}.items():
        server.client.post("/sessions?wait=60", json={"id": name, "input": input}).raise_for_status()
    page = tab(server)
    page.emulate_media(color_scheme=scheme)
    if viewport:
        page.set_viewport_size(viewport)

    def check(name):
        results = Axe().run(page)
        assert results.violations_count == 0, f"{name}: {results.generate_report()}"
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), name

    landmarks = {
        "sessions": "table",
        "sessions/seen-failed": ".milestone.failed",
        "sessions/seen-waiting": ".here",
        "roles/Bob": ".prompt",
        "program": ".contract-role",
        "rules": ".rule-file",
        "rules/write": ".diagnostic",
        "environment": "table",
        "sessions/none": ".empty",
    }
    for address, landmark in landmarks.items():
        page.goto(f"{server.url}/#/{address}")
        expect(page.locator(landmark).first).to_be_visible()
        check(address)
    go(page, "Sessions")
    button(page, "Start a session").click()
    check("the dialog")
    server.client.delete("/rules/seen.ioc").raise_for_status()


def test_the_chosen_theme_outlasts_a_reload(server, tab):
    page = tab(server)
    for theme in ("auto", "light"):
        button(page, f"Theme: {theme}").click()
    page.reload()
    expect(page.locator("body")).to_have_css("background-color", "rgb(16, 16, 24)")
