"""The same tests, with the `engine` and the `server` of this folder."""

from tests.server.test_sessions import *  # noqa: F403
