import os
from contextlib import ExitStack
from functools import cache
from pathlib import Path

import pytest

from tests.support.browser import PATIENCE_MS, chromium, find_chromium
from tests.support.serving import serving

ERRANDS = Path(__file__).with_name("errands.ioc")


@pytest.fixture(scope="package")
def browser():
    if not find_chromium():
        if os.environ.get("AIOCJ_REQUIRE_CHROMIUM") == "1":
            pytest.fail("AIOCJ_REQUIRE_CHROMIUM is set, and there is no chromium on PATH", pytrace=False)
        pytest.skip("there is no chromium on PATH")
    with chromium() as browser:
        yield browser


@pytest.fixture
def tab(browser):
    """Opens a page of a server. The test fails if a script does, the policy is broken, or another origin is asked."""
    context = browser.new_context(viewport={"width": 1280, "height": 800}, reduced_motion="reduce")
    context.set_default_timeout(PATIENCE_MS)
    troubles = []

    def open_tab(server, address=""):
        def logged(message):
            if message.type == "error" and not message.text.startswith("Failed to load resource"):
                troubles.append(message.text)

        page = context.new_page()
        page.on("console", logged)
        page.on("pageerror", troubles.append)
        page.on("dialog", lambda dialog: (troubles.append(dialog), dialog.dismiss()))
        page.on("request", lambda request: request.url.startswith(server.url) or troubles.append(request.url))
        page.goto(f"{server.url}/{address}")
        return page

    yield open_tab
    context.close()
    assert troubles == []


@pytest.fixture(params=["sim", "jolie"])
def engine(request, browser):
    if request.param == "jolie":
        request.getfixturevalue("toolchain")
    return request.param


@pytest.fixture(scope="package")
def errands_on(browser, tmp_path_factory):
    """One server of errands.ioc for each engine, started when it is first wanted."""
    with ExitStack() as stack:
        yield cache(
            lambda engine: stack.enter_context(serving(tmp_path_factory.mktemp(engine), ERRANDS, engine=engine))
        )


@pytest.fixture
def errands(errands_on, engine):
    return errands_on(engine)
