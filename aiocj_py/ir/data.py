"""Values as they leave and enter a run: in events, in the sessions API, and in users' Python."""

from typing import TypeAlias

Data: TypeAlias = "bool | int | float | str | list[Data] | dict[str, Data] | None"
"""What Python's `json` reads and writes. `None` is void."""
