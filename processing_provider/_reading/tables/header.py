"""Finds a table's header, among its sheets and rows, and the columns in it."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ....algorithms._runtime.messages import InputError, tr
from .cells import is_total
from .delimited import Row
from .sheets import Sheet

_SEARCHED_ROWS = 100
_NUMERAL = re.compile(r"[\s=\"']*[-+−]?\d*[.,]?\d+[.,]?([eE][-+]?\d+)?[\s\"%]*")


@dataclass(frozen=True)
class Column:
    """A column to look for, and the values that it may hold."""

    parameter: str  # that names it outright
    label: str
    names: tuple[str, ...]  # the usual ones
    fallbacks: tuple[str, ...] = ()  # vaguer ones, tried in order if no usual one is there
    low: float = -math.inf
    high: float = math.inf
    is_percent: bool = False
    chosen: str = ""  # by the user
    words: tuple[str, ...] = ()  # if it holds one of these, and no number; its place is read

    @property
    def is_share(self) -> bool:
        """Whether it is a percentage or a factor near 1, which a title may give in other parts."""
        return self.is_percent or self.high < 2


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    row: Row
    places: dict[str, list[int]]  # of the cells that fit each column's parameter

    @cached_property
    def body(self) -> list[Row]:
        return [
            row for row in self.sheet.rows if row.number > self.row.number and not is_total(row)
        ]

    def lacks(self, columns: Sequence[Column]) -> list[Column]:
        return [column for column in columns if not self.places[column.parameter]]

    def leads_numbers(self, columns: Sequence[Column]) -> int:
        """How many of the columns have a number under them."""
        places = [self.places[column.parameter][:1] for column in columns]
        return sum(
            any(_NUMERAL.fullmatch(cell) for row in self.body for cell in row.cells[at : at + 1])
            for found in places
            for at in found
        )

    def stated(self, place: int) -> str:
        """A column's title, with its unit if that stands in a row of its own right under it."""
        if place >= len(self.row.cells):
            return ""
        under = next((row.cells for row in self.body if any(map(str.strip, row.cells))), [])
        is_units = place < len(under) and not any(map(_NUMERAL.fullmatch, under))
        unit = under[place].strip(" -–") if is_units else ""
        return f"{self.title(place)} {unit}".strip()

    def title(self, place: int) -> str:
        return self.row.cells[place].strip()


def find_header(
    name: str, sheets: list[Sheet], columns: list[Column], needs: list[list[Column]]
) -> Header:
    """The first row that has every column named outright, and all those of one of `needs`."""
    chosen = [column for column in columns if column.chosen]
    needs = [list(dict.fromkeys(need + chosen)) for need in needs]
    headers = [
        Header(sheet, row, {column.parameter: _places(row, column) for column in columns})
        for sheet in sheets
        for row in sheet.rows[:_SEARCHED_ROWS]
        if any(cell.strip() for cell in row.cells)
    ]
    if not headers:
        raise InputError(name, tr("The table is empty. It needs a header, and rows under it."))
    whole = [header for header in headers if not all(header.lacks(need) for need in needs)]
    if not whole:
        raise _no_header(name, headers, needs)
    titles = list(dict.fromkeys(header.sheet.title for header in whole))
    if len(titles) > 1:
        text = tr("Several sheets hold such a table: {0}. Add the right one to the project.")
        raise InputError(name, text.format(", ".join(titles)))
    # A title split at its spaces can look like a header; a real one has numbers under it.
    return max(whole, key=lambda header: (header.leads_numbers(columns), _found(header)))


def _found(header: Header) -> int:
    return sum(map(bool, header.places.values()))


def plain_title(text: str) -> str:
    """A name without its case, its punctuation and its unit in brackets."""
    text = re.sub(r"(?<=\S)\s*[(\[].*", "", unicodedata.normalize("NFKC", text), flags=re.DOTALL)
    return re.sub(r"[\W_]", "", text.casefold())


def _places(row: Row, column: Column) -> list[int]:
    if column.chosen:
        wanted = column.chosen.strip().casefold()
        exact = [place for place, cell in enumerate(row.cells) if cell.strip().casefold() == wanted]
        if exact:
            return exact
    groups = [(column.chosen,)] if column.chosen else [column.names, *zip(column.fallbacks)]
    cells = [plain_title(cell) for cell in row.cells]
    for group in groups:
        names = {plain_title(name) for name in group} - {""}
        places = [place for place, cell in enumerate(cells) if cell in names]
        if places:
            return places
    return []


def _no_header(name: str, headers: list[Header], needs: list[list[Column]]) -> InputError:
    nearest = max(headers, key=_found)
    need = max(needs, key=lambda need: len(need) - len(nearest.lacks(need)))
    lacking = nearest.lacks(need)
    present = ", ".join(cell.strip()[:40] for cell in nearest.row.cells[:30] if cell.strip())
    for column in lacking:
        if column.chosen:
            text = tr("The table has no column “{0}”. Its columns are: {1}.")
            return InputError(column.parameter, text.format(column.chosen, present))
    wanted = "; ".join(f"{column.label} ({', '.join(column.names[:4])})" for column in lacking)
    text = tr("No column was found for: {wanted}. The header seems to be: {present}.")
    if all(column.parameter.endswith("_COLUMN") for column in lacking):
        remedy = tr("Rename the columns, or name them under the advanced parameters.")
    else:
        remedy = tr("Add or rename those columns.")
    return InputError(name, f"{text.format(wanted=wanted, present=present)} {remedy}")
