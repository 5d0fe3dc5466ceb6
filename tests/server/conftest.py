"""integration/server runs those of these tests that concern an engine again, on Jolie."""

import pytest

from tests.support.shop import TOKEN, shop


@pytest.fixture(scope="session")
def engine():
    return "sim"


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with shop(tmp_path_factory.mktemp("shop"), "--allow-host", "Shop.Example", token=TOKEN) as server:
        yield server
        assert "internal error" not in server.log
