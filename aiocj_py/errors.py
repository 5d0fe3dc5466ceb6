"""The one exception that is meant for users' eyes."""


class AiocjError(Exception):
    """A failure that a user can act on. Its message names the cause; commands print it and exit with 1."""
