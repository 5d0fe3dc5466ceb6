import os

import pytest

from aiocj_py.toolchain.driver import cached_driver
from tests.support.postgres import postgres  # noqa: F401


@pytest.fixture
def database(request):
    """The URL of an empty one. No test fetches the driver: `aiocj build --postgres-driver` leaves it in the cache."""
    if not cached_driver():
        if os.environ.get("AIOCJ_REQUIRE_POSTGRES") == "1":
            pytest.fail("AIOCJ_REQUIRE_POSTGRES is set, and PostgreSQL's driver is not in the cache", pytrace=False)
        pytest.skip("PostgreSQL's driver is not in the cache")
    return request.getfixturevalue("postgres").new_database()
