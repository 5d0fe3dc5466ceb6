"""How large a source or a run may be. Each limit is far above real use, and bounds time and memory."""

import sys

MAX_FILE_BYTES = 5_000_000
MAX_TOKENS = 500_000
MAX_NESTING = 200
"""Blocks inside a body, where each change between `;` and `|` counts as one; and, apart from those, parentheses."""
MAX_OPERATORS = 1_000
"""In one expression. A chain of `+` is a tree as deep as it is long."""
MAX_ROLES = 500
MAX_ROLE_NAME = 100
MAX_SYNTAX_ERRORS = 100
MAX_REPLACEMENT_DEPTH = 100
"""Replacements inside replacements. The Jolie run time has the same limit."""

_FRAMES_PER_LEVEL = 10


def allow_deep_trees() -> None:
    """Let a pass recurse over any tree within the limits. A level is up to three steps deep, and one call."""
    needed = 1_000 + _FRAMES_PER_LEVEL * (4 * MAX_NESTING + MAX_OPERATORS)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), needed))
