"""The Jolie that generated code is written for, be it on this machine or in a container."""

JOLIE_RELEASE = "1.13.4"

JOLIE_HOME = "/usr/lib/jolie"
"""Where the official installer and the official image put it."""

JOLIE_CLASS_PATH = (
    "lib/libjolie.jar", "lib/automaton.jar", "lib/commons-text.jar", "lib/jolie-js.jar", "lib/json-simple.jar",
    "jolie.jar", "jolie-cli.jar",
)  # fmt: skip
"""From its home."""
