"""The environment's store, as `environment.ol` reads it."""

from __future__ import annotations

import json
from collections.abc import Mapping

VERSION = 1
ENVIRONMENT_STORE = "store/variables.json"


def environment_store(variables: Mapping[str, str]) -> str:
    content = {"version": VERSION, "variable": [{"name": name, "value": value} for name, value in variables.items()]}
    return json.dumps(content, indent=2) + "\n"
