import os
import signal

import pytest

from aiocj_py.toolchain.finding import ToolchainError, find_toolchain


@pytest.fixture(scope="session", autouse=True)
def _children_heed_ctrl_c():
    """A shell's `&` has SIGINT ignored, which children inherit and Java honours. A handled signal is not inherited."""
    if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda *_: None)


@pytest.fixture(scope="session")
def toolchain():
    """The real Jolie. Without one the test skips, unless AIOCJ_REQUIRE_JOLIE=1 says that there must be one."""
    try:
        return find_toolchain()
    except ToolchainError as error:
        if os.environ.get("AIOCJ_REQUIRE_JOLIE") == "1":
            pytest.fail(f"AIOCJ_REQUIRE_JOLIE is set. {error}", pytrace=False)
        pytest.skip(str(error))
