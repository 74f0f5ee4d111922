"""What the text in a table's cell means."""

from __future__ import annotations

import re
import unicodedata

from .delimited import Row

_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d{1,2})?")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(([,. '’])\d{3})(\2\d{3})*")
EITHER = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")  # thousands, or three decimals
THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}([., '’])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?")
_TOTAL = re.compile(r"((grand|sub)\W?)?(totals?|sum|suma|summe)\W*", re.IGNORECASE)
_UNSEEN = re.compile(r"[\x00-\x08\x0e-\x1f\u200b]")
_BLANKS = ("", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none", "\\n")
_FLAGS = {
    **dict.fromkeys(("1", "1.0", "1,0", "true", "yes", "y", "x"), True),
    **dict.fromkeys(("0", "0.0", "0,0", "false", "no", "n", *_BLANKS), False),
}


def text_of(row: Row, place: int) -> str:
    """The cell's text as typed, on one line."""
    text = _UNSEEN.sub("", row.cells[place]) if place < len(row.cells) else ""
    return " ".join(unicodedata.normalize("NFC", text).split())


def cell_of(row: Row, place: int) -> str:
    """The cell's text, without what spreadsheets put around a number."""
    text = unicodedata.normalize("NFKC", text_of(row, place))
    return text.replace("\u2212", "-").strip("=\"'").strip()


def is_total(row: Row) -> bool:
    """Whether its first text says that it adds up the other rows."""
    texts = (text_of(row, place) for place in range(len(row.cells)))
    return bool(_TOTAL.fullmatch(next(filter(None, texts), "")))


def is_blank(text: str) -> bool:
    return text.casefold() in _BLANKS


def flag_in(text: str) -> bool | None:
    return _FLAGS.get(text.casefold())


def number_in(text: str) -> float | None:
    """The number, or None. A comma is decimal, as no factor or percentage reaches a thousand."""
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def code_in(text: str) -> int | None:
    number = number_in(text)
    if number is None:
        return int(re.sub(r"[^-\d]", "", text)) if _GROUPED.fullmatch(text) else None
    return int(number) if number.is_integer() else None


def plain_name(name: str) -> str:
    """A class's name without its case and punctuation, for matching."""
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name).casefold())) or name
