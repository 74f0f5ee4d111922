"""What the core says to users: its errors, and the hook that translates its text."""

from __future__ import annotations

from collections.abc import Callable
from typing import SupportsFloat

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    """Send all user-facing text through `translate` from now on."""
    global _translate
    _translate = translate


def tr(text: str) -> str:
    """Translate a literal. Fill in values afterwards, with `str.format`."""
    return _translate(text)


def tr_n(one: str, many: str, count: SupportsFloat) -> str:
    """`tr` of the literal that fits the count."""
    return _translate(one if float(count) == 1 else many)


class InputError(Exception):
    """Bad input. `name` is the parameter at fault; the message gives the cause and the remedy."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(name, message)
        self.name = name
        self.message = message

    def __str__(self) -> str:
        return f"{self.name}: {self.message}"


class Cancelled(Exception):
    """The user stopped the run."""
