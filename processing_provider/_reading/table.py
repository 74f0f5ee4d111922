"""Reads the rows of a table that gives numbers for each class."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass

import numpy as np

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .delimited import Row
from .header import Column, Header, find_header
from .sheets import Sheet

_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d{1,2})?")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(([,. '’])\d{3})(\2\d{3})*")
_BLANKS = ("", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none", "\\n")


@dataclass(frozen=True)
class ClassTable:
    """`values` has an array beside `codes` for each column found; NaN is an empty cell."""

    name: str  # of the parameter
    codes: np.ndarray  # ascending
    values: dict[str, np.ndarray]  # by the parameter that names the column


def read_table(
    name: str,
    sheets: list[Sheet],
    columns: list[Column],
    needs: list[list[Column]],
    progress: Progress,
) -> ClassTable:
    """The first of `columns` holds the class codes."""
    header = find_header(name, sheets, columns, needs)
    met = {column for need in needs if not header.lacks(need) for column in need}
    useless = {column for need in needs for column in need} - met  # half of a set
    found = {
        column: _place(header, column)
        for column in columns
        if header.places[column.parameter] and column not in useless
    }
    used = "; ".join(f"{column.label}: “{header.title(place)}”" for column, place in found.items())
    progress.note(tr("Columns used from the table: {0}.").format(used))
    code_place = found.pop(columns[0])
    rows = _rows_by_code(name, header, code_place, progress)
    codes = sorted(rows)
    values = {
        column.parameter: np.array(
            [_value(name, header, rows[code][0], place, column) for code in codes]
        )
        for column, place in found.items()
    }
    _check_duplicates(name, header, rows, found)
    return ClassTable(name, np.array(codes, np.float64), values)


def _cell(row: Row, place: int) -> str:
    text = unicodedata.normalize("NFKC", row.cells[place]) if place < len(row.cells) else ""
    return text.replace("\u2212", "-").replace("\u200b", "").strip().strip("=\"'").strip()


def _place(header: Header, column: Column) -> int:
    places = header.places[column.parameter]
    if len({tuple(_cell(row, place) for row in header.body) for place in places}) > 1:
        text = tr("Several columns could hold the {0}: {1}. Name one here, or remove the others.")
        titles = ", ".join(header.title(place) for place in places)
        raise InputError(column.parameter, text.format(column.label, titles))
    return places[0]


def _number(text: str) -> float | None:
    """No factor or percentage reaches a thousand, so a comma in one is a decimal comma."""
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def _rows_by_code(
    name: str, header: Header, place: int, progress: Progress
) -> dict[int, list[Row]]:
    rows: dict[int, list[Row]] = {}
    skipped = []
    for row in header.body:
        progress.check()
        code = _code(name, header, row, place)
        if code is not None:
            _check_width(name, header, row)
            rows.setdefault(code, []).append(row)
        elif any(_number(_cell(row, other)) is not None for other in range(len(row.cells))):
            skipped.append(str(row.number))
    if not rows:
        text = tr(
            "The column “{0}” holds no class codes. Check that the table has rows and that its "
            "columns are not swapped, or name the column under the advanced parameters."
        )
        raise InputError(name, text.format(header.title(place)))
    if skipped:
        text = tr("These rows of the table have no class code and were left out: {0}.")
        progress.warn(text.format(", ".join(skipped[:20])))
    return rows


def _code(name: str, header: Header, row: Row, place: int) -> int | None:
    text = _cell(row, place)
    number = _number(text)
    if number is None:
        return int(re.sub(r"[^-\d]", "", text)) if _GROUPED.fullmatch(text) else None
    if not number.is_integer():
        message = tr(
            "Row {row} has {value} under “{column}”, but class codes are whole numbers, without "
            "thousands separators. Are the columns swapped?"
        )
        raise InputError(
            name, message.format(row=row.number, value=text, column=header.title(place))
        )
    return int(number)


def _check_width(name: str, header: Header, row: Row) -> None:
    if any(cell.strip() for cell in row.cells[len(header.row.cells) :]):
        text = tr(
            "Row {0} has more cells than the header. Put quotes around names and decimals that "
            "hold the separator, or save the table with semicolons."
        )
        raise InputError(name, text.format(row.number))


def _value(name: str, header: Header, row: Row, place: int, column: Column) -> float:
    text = _cell(row, place)
    if text.casefold() in _BLANKS:
        return math.nan
    number = _number(text.removesuffix("%").strip())
    if number is not None and text.endswith("%") and not column.is_percent:
        number /= 100
    if number is not None and column.low <= number <= column.high:
        return number
    message = tr(
        "Row {row} has “{value}” under “{column}”, but the {label} is a number from {low:g} to "
        "{high:g}. Correct it, or check whether the columns are swapped."
    )
    raise InputError(
        name,
        message.format(
            row=row.number,
            value=text,
            column=header.title(place),
            label=column.label,
            low=column.low,
            high=column.high,
        ),
    )


def _check_duplicates(
    name: str, header: Header, rows: dict[int, list[Row]], found: dict[Column, int]
) -> None:
    def numbers(row: Row) -> str:
        return repr([_value(name, header, row, place, column) for column, place in found.items()])

    conflicts = [
        tr("{0} (rows {1})").format(code, ", ".join(str(row.number) for row in same))
        for code, same in rows.items()
        if len(same) > 1 and len(set(map(numbers, same))) > 1
    ]
    if conflicts:
        text = tr("These classes have duplicate rows with conflicting values: {0}. Keep one each.")
        raise InputError(name, text.format("; ".join(conflicts)))
