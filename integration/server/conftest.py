import pytest

from tests.support.shop import TOKEN, shop


@pytest.fixture(scope="session")
def engine(toolchain):
    return "jolie"


@pytest.fixture(scope="session")
def server(toolchain, tmp_path_factory):
    with shop(tmp_path_factory.mktemp("shop"), engine="jolie", token=TOKEN) as server:
        yield server
        assert "internal error" not in server.log
