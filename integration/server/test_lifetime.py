"""The same tests, with the `engine` and the `server` of this folder."""

from tests.server.test_lifetime import *  # noqa: F403
