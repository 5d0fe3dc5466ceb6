"""What the server takes and holds. docs/serving.md states each of these. Memory is as `values.weight` counts it."""

MAX_BODY_BYTES = 1_000_000
MAX_HEAD_BYTES = 64_000
BODY_SECONDS = 30
MAX_WAIT_SECONDS = 3_600
MAX_REQUESTS = 10_000
"""Under way at once, which nearly all are because of `?wait`."""
MAX_STREAMS = 100

OPEN_SESSIONS = 10_000
KEPT_SESSIONS = 10_000
"""These two are the defaults of `--max-open` and `--keep`."""
OPEN_MEMORY = 500_000_000
KEPT_MEMORY = 250_000_000

MAX_SHOWN = 10_000
SHOWN_MEMORY = 4_000_000
"""Of one session. Its earliest lines give way."""
MAX_SHOWN_TO_ROLE = 1_000
MAX_EXCERPT = 2_000
"""Characters of a text that is listed among those of many sessions."""

MAX_STEPS = 20_000
STEP_MEMORY = 250_000
SESSION_STEPS_MEMORY = 25_000_000
"""Past either of these two, a step is held without its value."""
STEPS_MEMORY = 100_000_000
"""Of all sessions."""

MAX_PAGE = 1_000
PAGE_MEMORY = 8_000_000
MAX_CHANGES = 1_000
"""A stream that is further behind than this many sessions is told to start afresh."""
MAX_RULE_SOURCES = 100
