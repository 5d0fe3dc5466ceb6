"""Watching sessions and playing their roles, on each engine."""

import re

from playwright.sync_api import expect

from tests.support.browser import answer, button, expect_status, go, start_session, step

MARKUP = "<img src=x onerror=alert(1)></script><svg onload=alert(2)><b id=bold>&amp;</b>"


def details(page):
    return page.get_by_role("group", name="Details")


def test_two_tabs_play_two_roles_while_a_third_watches(errands, tab):
    ann, bob, watcher = tab(errands, "#/roles/Ann"), tab(errands, "#/roles/Bob"), tab(errands)
    start_session(watcher, "tea", {"ask": ["Tea or coffee?"]})
    expect_status(watcher, "Waiting")
    expect(watcher.locator(".line.present", has_text="getInput( question )").locator(".here")).to_have_text("Bob")
    expect(watcher.locator(".waits li").filter(has_text=re.compile("^Ann"))).to_contain_text("Bob")
    expect(step(watcher, "tell")).to_have_count(0)

    answer(bob, "Tea or coffee?", "Tea")
    expect(step(watcher, "tell")).to_contain_text('Bob to Ann: tell "Tea"')
    expect(watcher.locator(".line.present", has_text="Reply to").locator(".here")).to_have_text("Ann")
    expect(bob.get_by_label("Tea or coffee?")).to_have_count(0)

    answer(ann, "Reply to Tea", "Coming up")
    expect(bob.locator(".feed .said").first).to_have_text("Ann says Coming up")
    expect_status(watcher, "Done")
    expect(watcher.locator(".line.present")).to_have_count(0)
    expect(ann.locator(".feed")).to_have_count(0)


def test_a_fault_shows_its_line_and_its_handler(errands, tab):
    page = tab(errands)
    start_session(page, "faults", {"survive": "a slip", "fail": "a fall"})
    expect_status(page, "Failed")
    expect(page.locator(".notice.bad")).to_contain_text("Bob failed at errands.ioc:31")

    step(page, "faults: a slip").click()
    expect(page.locator(".line.picked")).to_contain_text("throw@Bob( trouble )")
    expect(details(page)).to_contain_text("Bob took it, in the try at errands.ioc:18")
    button(details(page), "errands.ioc:18").click()
    expect(page.locator(".line.picked")).to_contain_text("try @Bob")

    step(page, "faults: a fall").click()
    expect(details(page)).to_contain_text("None took it, so the session failed.")


def test_the_list_follows_a_session_until_it_is_cancelled(errands, tab):
    listing = tab(errands, "#/sessions?status=waiting&search=doomed")
    errands.client.post("/sessions", json={"id": "doomed", "input": {"ask": "Well?"}}).raise_for_status()
    row = listing.get_by_role("row").filter(has_text="doomed")
    expect(row).to_contain_text("1 prompt to answer")

    page = tab(errands, "#/sessions/doomed")
    button(page, "Cancel session").click()
    button(page.get_by_role("dialog"), "Cancel session").click()
    expect_status(page, "Cancelled")
    expect(page.get_by_label("Well?")).to_have_count(0)
    expect(listing.get_by_text("No session matches")).to_be_visible()
    listing.get_by_role("button", name="Cancelled").click()
    expect(row).to_contain_text("Cancelled")


def test_markup_is_only_ever_text(errands, tab):
    page = tab(errands, "#/environment")

    def expect_as_text(place):
        expect(place).to_contain_text(MARKUP)
        expect(page.locator("main img, main script, [onload], #bold")).to_have_count(0)

    page.get_by_label("Name", exact=True).fill("<i>name")
    answer(page, re.compile("^Value$"), MARKUP)
    expect_as_text(page.get_by_role("row").filter(has_text="<i>name"))

    go(page, "Rules")
    page.get_by_role("link", name="Write a rule").click()
    page.get_by_label("Rule source").fill(f'rule {{ on {{ kind == "{MARKUP}" }} do {{ word@Bob = "{MARKUP}" }} }}')
    expect_as_text(page.locator(".editor .lines"))
    answer(page, "File name", "markup")
    expect_as_text(page.locator(".rule-file"))

    job = {"ask": MARKUP, "survive": [{MARKUP: [MARKUP]}], "adapt": MARKUP, "fail": MARKUP, "__proto__": MARKUP}
    start_session(page, "markup", job)
    expect_as_text(page.locator(".prompt"))
    expect(page.locator(".source")).to_contain_text('<img src=x onerror="alert(1)">')
    answer(page, MARKUP, MARKUP)
    answer(page, "Reply to", MARKUP)
    expect_as_text(page.locator(".notice.bad"))
    expect_as_text(details(page).locator(".key", has_text="<img"))
    expect_as_text(details(page).get_by_role("listitem").filter(has_text="__proto__"))
    for text in ("tell", "Ann says", "faults: <img"):
        expect_as_text(step(page, text))
        step(page, text).click()
        expect_as_text(details(page))
    step(page, "adapted by").click()
    expect_as_text(page.locator(".source"))

    go(page, "Bob")
    expect_as_text(page.locator(".feed"))
    go(page, "Sessions")
    expect_as_text(page.get_by_role("row").filter(has_text="markup"))
    page.goto(f"{errands.url}/#/roles/<b id=bold>")
    expect(page.get_by_text("no role called <b id=bold>")).to_be_visible()
    errands.client.delete("/rules/markup.ioc").raise_for_status()


def test_a_scope_says_why_each_rule_did_not_fit(errands, tab):
    rules = {
        "never.ioc": {"source": 'rule { on { kind == "other" } do { word@Bob = "never" } }'},
        "crowd.ioc": {"source": 'rule { on { } do { say: Ann( "crowd" ) -> Bob( word ) } }'},
        "nobody.ioc": {"source": 'rule { on { } do { word@Bob = "nobody" } }', "percent": 0},
    }
    for name, rule in rules.items():
        errands.client.put(f"/rules/{name}", json=rule).raise_for_status()
    page = tab(errands)
    start_session(page, "unfit", {"adapt": "this"})
    step(page, "runs its own body").click()
    expect(details(page).get_by_role("listitem")).to_have_text(
        [
            "never.ioc:1: its condition is false",
            "crowd.ioc:1: its roles do not fit the scope",
            "nobody.ioc:1: it is not offered to this session",
        ]
    )
    for name in rules:
        errands.client.delete(f"/rules/{name}").raise_for_status()
