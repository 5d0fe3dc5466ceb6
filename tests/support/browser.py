"""The Chromium on PATH, kept off the network, and the things that a person does in the console."""

import json
import shutil
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

PATIENCE_MS = 60_000
_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def find_chromium():
    return shutil.which("chromium")


@contextmanager
def chromium():
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        arguments = [*_OFFLINE, "--no-first-run", "--disable-gpu"]
        with playwright.chromium.launch(executable_path=find_chromium(), args=arguments) as browser:
            yield browser


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def go(page, name):
    page.get_by_role("navigation").get_by_role("link", name=name).click()


def step(page, text):
    return page.get_by_role("option").filter(has_text=text)


def start_session(page, name, input):
    go(page, "Sessions")
    button(page, "Start a session").click()
    page.get_by_role("dialog").get_by_label("Input").fill(json.dumps(input))
    page.get_by_role("dialog").get_by_role("textbox", name="Name").last.fill(name)
    button(page, "Start").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text(name)


def answer(page, question, text):
    field = page.get_by_label(question)
    field.fill(text)
    field.press("Enter")


def expect_status(page, status):
    expect(page.locator("h1 .status")).to_have_text(status)
