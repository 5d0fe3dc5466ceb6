"""The same tests, with the `engine` and the `server` of this folder."""

from tests.server.test_schema import *  # noqa: F403
