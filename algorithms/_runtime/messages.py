"""What the core says to users: its errors, and the hooks for their language and their numbers."""

from __future__ import annotations

import re
from collections.abc import Callable
from numbers import Real
from string import Formatter
from typing import Any, NamedTuple, SupportsFloat

_translate: Callable[[str], str] = str
_separators: dict[int, str] = {}  # what replaces English's point and comma, where they differ
# A quantity written out in a sentence, as in "0.04" or "40,000". Lists, pairs of coordinates and
# version numbers do not match.
_QUANTITY = re.compile(r"(?<![\w.,:])((0|\d\d)\.\d+|\d{1,3}(,\d{3})+)(?![.,]?\d)")


def use_translator(translate: Callable[[str], str]) -> None:
    """Send all user-facing text through `translate` from now on."""
    global _translate
    _translate = translate


def use_separators(decimal: str, thousands: str) -> None:
    """Write numbers for users with these signs from now on."""
    global _separators
    signs = {".": decimal, ",": thousands}
    _separators = {ord(english): own for english, own in signs.items() if own != english}


def localized(number: str) -> str:
    """A number that is written as in English, with the user's decimal and thousands signs.

    `tr(...).format` does this by itself. Only a number that is formatted elsewhere needs it.
    """
    return number.translate(_separators)


class _LocalFormatter(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        return localized(text) if isinstance(value, Real) else text


class _LocalText(str):
    """A text whose `format` writes numbers with the user's signs."""

    def format(self, *values: Any, **named: Any) -> str:
        return _LocalFormatter().format(self, *values, **named)


def _for_user(text: str) -> str:
    text = _translate(text)
    if not _separators:
        return text
    return _LocalText(_QUANTITY.sub(lambda found: localized(found[0]), text))


def tr(text: str) -> str:
    """Translate a literal. Fill in values afterwards, with `str.format`."""
    return _for_user(text)


def tr_n(one: str, many: str, count: SupportsFloat) -> str:
    """`tr` of the literal that fits the count."""
    return _for_user(one if float(count) == 1 else many)


class InputError(Exception):
    """Bad input. `name` is the parameter at fault; the message gives the cause and the remedy."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(name, message)
        self.name = name
        self.message = message

    def __str__(self) -> str:
        return f"{self.name}: {self.message}"


class Doubt(NamedTuple):
    """A sign that the result would be wrong. It stops the run, unless ACCEPT holds its word."""

    word: str  # one of `DOUBT_WORDS`
    name: str  # of the parameter that it is about
    text: str  # the cause and the remedy


DOUBT_WORDS = (
    *("band", "catchments", "classes", "coarse", "dams", "edge", "gaps", "layers", "outlet"),
    *("outline", "outside", "price", "product", "settings", "streams", "target", "units", "zeros"),
)


class UnacceptedDoubt(InputError):
    @staticmethod
    def of(doubt: Doubt) -> UnacceptedDoubt:
        way_on = tr("To go on anyway, give this word: {0}").format(f"ACCEPT={doubt.word}")
        return UnacceptedDoubt(doubt.name, f"{doubt.text} {way_on}")


def doubt_words(error: str) -> list[str]:
    """The words for ACCEPT that the text of an error ends its lines with."""
    return [word for word in re.findall(r"ACCEPT=(\w+)$", error, re.M) if word in DOUBT_WORDS]


class Cancelled(Exception):
    """The user stopped the run."""
