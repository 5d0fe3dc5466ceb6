"""How large a source or a run may be. Each limit is far above real use, and bounds time and memory."""

import sys

MAX_FILE_BYTES = 5_000_000
MAX_TOKENS = 500_000
MAX_NESTING = 200
"""Blocks inside a body, where each change between `;` and `|` counts as one; and, apart from those, brackets."""
MAX_EXPANSION = 500_000
"""The words and symbols that the uses of procedures add to one file."""
MAX_OPERATORS = 1_000
"""In one expression. A chain of `+` is a tree as deep as it is long."""
MAX_ROLES = 500
MAX_ROLE_NAME = 100
MAX_SYNTAX_ERRORS = 100
MAX_REPLACEMENT_DEPTH = 100
"""Replacements inside replacements. The Jolie run time has the same limit."""
MAX_VALUE_SIZE = 64_000_000
"""Each list, record and scalar in a value counts 8, and each character of its strings and keys 1 more."""
MAX_VALUE_DEPTH = 200
"""Lists and records inside each other. The Jolie run time has both limits too."""

_FRAMES_PER_LEVEL = 10


def allow_deep_trees() -> None:
    """Let a pass recurse over any tree within the limits. A level is up to three steps deep, and one call."""
    needed = 1_000 + _FRAMES_PER_LEVEL * (4 * MAX_NESTING + MAX_OPERATORS)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), needed))
