"""How large a source may be. Each limit is far above real use, and bounds the time and memory of every pass."""

import sys

MAX_FILE_BYTES = 5_000_000
MAX_TOKENS = 500_000
MAX_NESTING = 200
"""Blocks inside a body, where each change between `;` and `|` counts as one; and, apart from those, parentheses."""
MAX_EXPRESSION_DEPTH = 1_000
"""Operators and calls applied one to the result of another, as in a chain of `+`."""
MAX_ROLES = 500
MAX_ROLE_NAME = 100
MAX_SYNTAX_ERRORS = 100

_FRAMES_PER_LEVEL = 10


def allow_deep_trees() -> None:
    """Let a pass recurse over any tree within the limits. A level of nesting is up to three nodes deep."""
    needed = 1_000 + _FRAMES_PER_LEVEL * (3 * MAX_NESTING + MAX_EXPRESSION_DEPTH)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), needed))
