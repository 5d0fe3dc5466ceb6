"""The routes of the API. Each module adds its own to the application, and their docstrings describe them."""

from pydantic import BaseModel, ConfigDict


class Body(BaseModel):
    """A misspelt field is refused, and nothing is converted."""

    model_config = ConfigDict(extra="forbid", strict=True)
