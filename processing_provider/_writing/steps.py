"""Lets the steps of the bundled model speak for the whole run.

A step's own inputs are temporary files, so only the whole run can be described and repeated.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from .describe import Description


class WholeRun(NamedTuple):
    description: Description
    warnings: list[str]  # of all steps so far


_current: ContextVar[WholeRun | None] = ContextVar("whole_run", default=None)


@contextmanager
def steps_of(description: Description, warnings: list[str]) -> Iterator[None]:
    """What runs on this thread meanwhile is a step of the described run."""
    token = _current.set(WholeRun(description, warnings))
    try:
        yield
    finally:
        _current.reset(token)


def whole_run() -> WholeRun | None:
    return _current.get()
