"""The text by which a project tells that its plan is out of date."""

from __future__ import annotations

from typing import Any


def fingerprint_of(values: dict[str, Any], factors: list[Any]) -> str:
    """A text that changes with any parameter that is set, or any class's C, but not the title."""
    given = {name: v for name, v in sorted(values.items()) if v is not None and name != "TITLE"}
    return repr((given, factors))
