"""Reads the table of measures."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..inputs import Inputs
from ..units import (
    as_divisor,
    converted,
    hectares_in,
    is_complete,
    money_unit,
    names_multiple,
    names_other_area,
    say_money,
)
from .cells import EITHER, THOUSANDS, cell_of, code_in, is_blank, number_in, text_of
from .class_table import row_numbers
from .delimited import Row
from .factor_tables import factor_names
from .header import Column, Header, find_header
from .sheets import Sheet

_NAME = "MEASURES"
_MOST = 100  # kernels keep a measure's number in a byte
_TOTAL = re.compile(
    r"((grand|sub)\W?)?(total|totals|sum|suma|summe|mean|average)\W*", re.IGNORECASE
)


@dataclass(frozen=True)
class MeasureEntry:
    row: int
    name: str
    classes: str  # as typed
    c: float  # NaN for an empty cell
    p: float
    cost: float
    benefit: float
    code: int | None


def measures_table(inputs: Inputs, progress: Progress) -> list[MeasureEntry]:
    columns = _columns()
    name, classes, cost, c, p, *_ = columns
    needs = [[name, classes, cost, c], [name, classes, cost, p]]
    sheets = inputs.sheets(_NAME, progress)
    header = find_header(_NAME, sheets, _with_spelled_units(columns, sheets), needs)
    places = {column.parameter: _place(header, column) for column in columns}
    factors = {column: places[column.parameter] for column in (c, p)}
    rows = [row for row in header.body if _is_a_measure(row, header, places)]
    numbers = (cell_of(row, places[key]) for row in rows for key in ("c", "p", "cost", "benefit"))
    mark = _decimal_mark(numbers)
    entries = [_entry(header, row, places, factors, mark) for row in rows]
    _check_entries(entries)
    _check_notes(header, rows, places)
    return _per_hectare(entries, header, rows, places, progress)


def _with_spelled_units(columns: list[Column], sheets: list[Sheet]) -> list[Column]:
    """`columns`, with titles such as cost_per_acre or “cost USD/m2” as their fallbacks."""
    cells = {cell for sheet in sheets for row in sheet.rows[:_MOST] for cell in row.cells}

    def spelled(column: Column) -> tuple[str, ...]:
        words = "cost|price" if column.parameter == "cost" else column.parameter
        pattern = re.compile(rf"\s*({words})([\s_,]+\w*[\s_]*(/|per[\s_])).{{1,20}}", re.IGNORECASE)
        return tuple(sorted(filter(pattern.fullmatch, cells)))

    return [
        replace(column, fallbacks=column.fallbacks + spelled(column))
        if column.parameter in ("cost", "benefit")
        else column
        for column in columns
    ]


def _check_notes(header: Header, measures: list[Row], places: dict[str, int]) -> None:
    """Refuse a title or a footnote that gives a unit, as it does not say of which column."""
    title = header.stated(places["cost"])
    if money_unit(_NAME, title).factor != 1:
        return
    for row in header.sheet.rows:
        if row in (header.row, *measures):
            continue
        cells = (cell.strip() for at, cell in enumerate(row.cells) if at != places["benefit"])
        note = " ".join(filter(None, cells))
        if names_multiple(note) or (names_other_area(note) and not is_complete(title)):
            text = tr(
                "Row {0} speaks of a unit: “{1}”. Put it in the title of its column, as in "
                "“cost (USD/acre)” or “cost (USD/ha)”."
            )
            raise InputError(_NAME, text.format(row.number, note[:100]))


def _per_hectare(
    entries: list[MeasureEntry],
    header: Header,
    rows: list[Row],
    places: dict[str, int],
    progress: Progress,
) -> list[MeasureEntry]:
    """The entries per hectare, by the unit in a title, a row under it, or a column of units."""
    title, of_benefit = (header.stated(places[key]) for key in ("cost", "benefit"))
    stated = [f"{title} {as_divisor(text_of(row, places['unit']))}".strip() for row in rows]
    units = {text: money_unit(_NAME, text) for text in stated}
    for text, unit in units.items():
        say_money(header.title(places["cost"]), text, unit, progress)
    if (area := hectares_in(_NAME, of_benefit)) != 1:
        label, ours = header.title(places["benefit"]), tr("an amount per hectare")
        progress.note(converted(label, of_benefit, 1 / area, ours))
    return [
        replace(entry, cost=entry.cost * units[text].factor, benefit=entry.benefit / area)
        for entry, text in zip(entries, stated)
    ]


def _columns() -> list[Column]:
    classes = ("classes", "class", "from_classes", "applies_to", "allowed_classes")
    return [
        Column("name", tr("name"), ("name", "measure", "measure_name"), ("description", "label")),
        Column("classes", tr("classes"), classes),
        Column("cost", tr("cost"), ("cost", "cost_per_ha", "cost_ha"), ("price",)),
        Column("c", tr("C factor"), factor_names("c"), (), 0, 1),
        Column("p", tr("P factor"), factor_names("p"), (), 0, 1),
        Column("code", tr("class code"), ("code", "lucode", "new_code")),
        Column("benefit", tr("benefit"), ("benefit", "benefit_per_ha", "benefit_ha", "co_benefit")),
        Column("unit", tr("unit of the cost"), ("unit", "units", "cost_unit", "cost_per", "per")),
    ]


def _place(header: Header, column: Column) -> int:
    """The column's place; if the table lacks it, one beyond every row, where cells are empty."""
    places = header.places[column.parameter]
    if len({tuple(cell_of(row, place) for row in header.body) for place in places}) > 1:
        text = tr("Several columns could hold the {0}: {1}. Remove all but one.")
        raise InputError(_NAME, text.format(column.label, ", ".join(map(header.title, places))))
    return places[0] if places else max(len(row.cells) for row in header.sheet.rows)


def _is_a_measure(row: Row, header: Header, places: dict[str, int]) -> bool:
    """False for an empty row, one of units, totals or notes, and the header again."""
    name = text_of(row, places["name"])
    filled = sum(bool(text_of(row, place)) for place in places.values())
    has_number = any(re.search(r"\d", cell) for cell in row.cells)
    if row.cells == header.row.cells or _TOTAL.fullmatch(name):
        return False
    return (filled > 1 and has_number) or bool(filled > 2 and name)


def _decimal_mark(cells: Iterable[str]) -> str:
    """The decimal mark of the table's unmistakable numbers; empty if they use none, or both."""
    clear = (cell for cell in cells if number_in(cell) is not None and not EITHER.fullmatch(cell))
    marks = {mark for cell in clear for mark in ".," if mark in cell}
    return marks.pop() if len(marks) == 1 else ""


def _entry(
    header: Header, row: Row, places: dict[str, int], factors: dict[Column, int], mark: str
) -> MeasureEntry:
    c, p = row_numbers(_NAME, header, row, factors)
    cost, benefit = (_amount(header, row, places[key], mark) for key in ("cost", "benefit"))
    name, code = text_of(row, places["name"]), cell_of(row, places["code"])
    if not name:
        problem = tr("Row {row} has no name. Give each measure one.")
    elif math.isnan(cost):
        problem = tr("Row {row}, “{name}”, has no cost. Give one per hectare, or 0.")
    elif cost < 0:
        problem = tr("Row {row}, “{name}”, has a negative cost. Give one of 0 or more.")
    elif math.isnan(c) and math.isnan(p) and not benefit > 0:
        problem = tr("Row {row}, “{name}”, has neither C nor P, so it would do nothing. Give one.")
    elif not is_blank(code) and code_in(code) is None:
        problem = tr(
            "Row {row}, “{name}”, has a code that is no whole number. Correct or clear it."
        )
    else:
        benefit = 0.0 if math.isnan(benefit) else benefit
        classes = text_of(row, places["classes"]).strip("=\"'")
        return MeasureEntry(row.number, name, classes, c, p, cost, benefit, code_in(code))
    raise InputError(_NAME, problem.format(row=row.number, name=name))


def _amount(header: Header, row: Row, place: int, mark: str) -> float:
    """Money or a benefit, which may have a currency's sign and thousands separators."""
    typed = cell_of(row, place)
    if is_blank(typed):
        return math.nan
    text = re.sub(r"\s*[$€\x80£¥₹]\s*", "", typed)
    either, grouped = EITHER.fullmatch(text), THOUSANDS.fullmatch(text)
    if grouped and not (either and either[1] == mark):
        text = text.replace(grouped[1], "")
    number = number_in(text)
    if number is None:
        problem = tr("Row {row} has “{value}” under “{column}”, which is not a number. Correct it.")
    elif either and not mark:
        problem = tr(
            "Row {row} has “{value}” under “{column}”, which could be thousands or decimals. "
            "Write it without a thousands separator, or with another number of decimals."
        )
    else:
        return number
    raise InputError(_NAME, problem.format(row=row.number, value=typed, column=header.title(place)))


def _check_entries(entries: list[MeasureEntry]) -> None:
    if not 0 < len(entries) <= _MOST:
        text = tr("The table needs a row for each measure, from 1 to {0}. It has {1:,}.")
        raise InputError(_NAME, text.format(_MOST, len(entries)))
    first: dict[str, int] = {}
    for entry in entries:
        if (row := first.setdefault(entry.name.casefold(), entry.row)) != entry.row:
            text = tr("Rows {0} and {1} have the same name, “{2}”. Rename or remove one.")
            raise InputError(_NAME, text.format(row, entry.row, entry.name))
