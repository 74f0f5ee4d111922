"""Reads the rows of a table that gives numbers for each class."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np

from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Progress
from ..units import share_factor
from .cells import cell_of, code_in, flag_in, is_blank, number_in, plain_name, text_of
from .components import mean_by_share
from .delimited import Row
from .header import Column, Header, find_header, plain_title
from .key_column import FLAGS, OnMap, code_place, name_place, only_place
from .sheets import Sheet

_NAMES = ("name", "classname", "lcname", "lulcname", "description", "lulcdesc", "label", "nombre")
_Rows = dict[int, list[Row]]


@dataclass(frozen=True)
class FactorTable:
    """Numbers by class: `values` has an array beside `codes` for each column; NaN is empty."""

    name: str  # of the parameter
    codes: np.ndarray  # ascending
    values: dict[str, np.ndarray]  # by the parameter that names the column
    names: dict[int, str] = field(default_factory=dict)
    flagged: dict[str, list[int]] = field(default_factory=dict)  # by each of `FLAGS` that it has
    recoded: dict[int, int] = field(default_factory=dict)  # its codes for a map that holds names
    titles: dict[str, str] = field(default_factory=dict)  # of each of `values`, with any unit

    def value(self, column: str, code: int) -> float:
        """The class's number in the column; NaN if the table lacks either."""
        rows = np.flatnonzero(self.codes == code)
        return (
            float(self.values[column][rows[0]]) if len(rows) and column in self.values else math.nan
        )


def read_table(
    name: str,
    sheets: list[Sheet],
    columns: list[Column],
    needs: list[list[Column]],
    progress: Progress,
    on_map: OnMap | None = None,
) -> FactorTable:
    """The table, with codes in the first of `columns`. Only the map's classes must be right."""
    header, found, key = _layout(name, sheets, columns, needs, on_map)
    places = {columns[0]: key, **found}
    used = "; ".join(f"{column.label}: “{header.title(place)}”" for column, place in places.items())
    progress.note(tr("Columns used from the table: {0}.").format(used))
    names: int | None
    if on_map is not None and on_map.names:
        rows, recoded = _rows_by_name(header, columns[0], key, on_map)
        needed, names = {recoded.get(code, code) for code in on_map.codes}, key
    else:
        rows, recoded = _rows_by_code(name, header, key, progress), {}
        needed, names = set(on_map.codes if on_map else ()), _names_place(header)
    codes = sorted(rows)
    needed = needed & rows.keys() or set(rows)
    numbers = _numbers(name, header, rows, key, found, needed, progress)
    return FactorTable(
        name,
        np.array(codes, np.float64),
        {c.parameter: np.array([numbers[code][i] for code in codes]) for i, c in enumerate(found)},
        {
            code: text
            for code in codes
            if names is not None and (text := text_of(rows[code][0], names))
        },
        _flagged(header, rows),
        recoded,
        {column.parameter: header.stated(place) for column, place in found.items()},
    )


def _layout(
    name: str,
    sheets: list[Sheet],
    columns: list[Column],
    needs: list[list[Column]],
    on_map: OnMap | None,
) -> tuple[Header, dict[Column, int], int]:
    """The header, the place of each column of numbers, and that of the classes."""
    code = columns[0]
    header, unnamed = _header(name, sheets, columns, needs, on_map is not None)
    needs = [[column for column in need if column != code] for need in needs]
    met = {column for need in needs if not header.lacks(need) for column in need}
    useless = {column for need in needs for column in need} - met  # half of a set
    found = {
        column: only_place(header, column, header.places[column.parameter])
        for column in columns[1:]
        if header.places[column.parameter] and column not in useless
    }
    if on_map is None:
        return header, found, only_place(header, code, header.places[code.parameter])
    if on_map.names:
        key = name_place(header, code, on_map)
        text = tr("The land cover has names, but no column of the table holds any of them: {0}.")
        unnamed = InputError(name, text.format(", ".join(list(on_map.names.values())[:20])))
    else:
        key = code_place(header, code, list(found.values()), on_map)
    if key is None:
        raise unnamed or InputError(name, tr("No column of the table holds the map's classes."))
    return header, found, key


def _header(
    name: str, sheets: list[Sheet], columns: list[Column], needs: list[list[Column]], loose: bool
) -> tuple[Header, InputError | None]:
    """The header. If `loose` it may lack a column of codes, and the error for that comes too."""
    header, error = None, None
    try:
        header = find_header(name, sheets, columns, needs)
        if not loose or header.leads_numbers(columns):
            return header, None
    except InputError as lacking:
        if not loose:
            raise
        error = lacking
    try:
        return find_header(name, sheets, columns, [need[1:] for need in needs]), error
    except InputError as second:
        raise error or second from None


def _rows_by_code(name: str, header: Header, place: int, progress: Progress) -> _Rows:
    rows: _Rows = {}
    skipped = []
    for row in header.body:
        progress.check()
        code = _code(name, header, row, place)
        if code is not None:
            rows.setdefault(code, []).append(row)
        elif any(number_in(cell_of(row, other)) is not None for other in range(len(row.cells))):
            skipped.append(str(row.number))
    if not rows:
        text = tr(
            "The column “{0}” holds no class codes. Check that the table has rows and that its "
            "columns are not swapped, or name the column under the advanced parameters."
        )
        raise InputError(name, text.format(header.title(place)))
    if skipped:
        text = tr_n(
            "This row of the table has no class code and was left out: {0}.",
            "These rows of the table have no class code and were left out: {0}.",
            len(skipped),
        )
        progress.warn(text.format(", ".join(skipped[:20])))
    return rows


def _rows_by_name(
    header: Header, code: Column, place: int, on_map: OnMap
) -> tuple[_Rows, dict[int, int]]:
    """The rows by class, matched by name: under the table's codes if any, else the map's."""
    named: dict[str, list[Row]] = {}
    for row in header.body:
        if text_of(row, place):
            named.setdefault(plain_name(text_of(row, place)), []).append(row)
    of_map = {plain_name(text): number for number, text in on_map.names.items()}
    for at in header.places[code.parameter]:
        own = {text: code_in(cell_of(rows[0], at)) for text, rows in named.items()}
        coded = {text: number for text, number in own.items() if number is not None}
        if len(set(coded.values())) == len(coded) > 0 and not (own.keys() - coded) & of_map.keys():
            recoded = {of_map[text]: number for text, number in coded.items() if text in of_map}
            return {number: named[text] for text, number in coded.items()}, recoded
    spare = iter(range(max(of_map.values()) + 1, 2**31))
    return {of_map.get(text) or next(spare): rows for text, rows in named.items()}, {}


def _code(name: str, header: Header, row: Row, place: int) -> int | None:
    text = cell_of(row, place)
    code = code_in(text)
    if code is None and number_in(text) is not None:
        message = tr(
            "Row {row} has {value} under “{column}”, but class codes are whole numbers, without "
            "thousands separators. Are the columns swapped?"
        )
        raise InputError(
            name, message.format(row=row.number, value=text, column=header.title(place))
        )
    return code


def _numbers(
    name: str,
    header: Header,
    rows: _Rows,
    key: int,
    found: dict[Column, int],
    needed: set[int],
    progress: Progress,
) -> dict[int, list[float]]:
    """The numbers of each class. One that is not `needed` gets none if its rows are invalid."""
    numbers, conflicts, invalid = {}, [], []
    thousandths, averaged = _in_thousandths(header, rows, found, progress), 0
    for code, same in rows.items():
        numbers[code] = [math.nan] * len(found)
        try:
            read = [row_numbers(name, header, row, found, thousandths) for row in same]
        except InputError as error:
            if code in needed:
                whose = tr("That is the row of class {0}.").format(text_of(same[0], key))
                raise InputError(name, f"{error.message} {whose}") from None
            read = []
        if len(set(map(repr, read))) == 1:
            numbers[code] = read[0]
        elif (
            read
            and len(found) == 1
            and ((mean := mean_by_share(header, same, [one for (one,) in read])) is not None)
        ):
            numbers[code], averaged = [mean], averaged + 1
        elif code in needed:
            places = ", ".join(str(row.number) for row in same)
            conflicts.append(tr("{0} (rows {1})").format(code, places))
        else:
            invalid.append(str(code))
    if averaged:
        progress.note(tr("A class with several rows gets their mean, weighted by their shares."))
    _report(name, conflicts, invalid, progress)
    return numbers


def _in_thousandths(
    header: Header, rows: _Rows, found: dict[Column, int], progress: Progress
) -> list[Column]:
    """The columns of factors that hold whole numbers times 1,000, as those of InVEST 2 do."""
    highest = {}
    for column, place in found.items():
        if column.high < 2 and share_factor(header.stated(place), False) == 1:
            numbers = [number_in(cell_of(same[0], place)) or 0.0 for same in rows.values()]
            if all(map(float.is_integer, numbers)) and column.high < max(numbers) <= 1000:
                highest[column] = max(numbers)
    is_invests = any(plain_title(header.title(found[c])).startswith("usle") for c in highest)
    most = max(highest.values(), default=0)
    if not (most == 1000 or (is_invests and most > 150)):  # else they may be percent
        return []
    for column in highest:
        text = tr("“{0}” holds whole numbers times 1,000, as in InVEST 2, and was divided by that.")
        progress.note(text.format(header.title(found[column])))
    return list(highest)


def _report(name: str, conflicts: list[str], invalid: list[str], progress: Progress) -> None:
    if conflicts:
        text = tr_n(
            "This class has duplicate rows with conflicting values: {0}. Keep one.",
            "These classes have duplicate rows with conflicting values: {0}. Keep one each.",
            len(conflicts),
        )
        raise InputError(name, text.format("; ".join(conflicts[:20])))
    if invalid:
        text = tr_n(
            "The table's values for this class, which the map lacks, were left out: {0}.",
            "The table's values for these classes, which the map lacks, were left out: {0}.",
            len(invalid),
        )
        progress.note(text.format(", ".join(invalid[:20])))


def row_numbers(
    name: str,
    header: Header,
    row: Row,
    found: dict[Column, int],
    thousandths: Collection[Column] = (),
) -> list[float]:
    """The row's number in each column, within that column's range; NaN for an empty cell."""
    if any(cell.strip() for cell in row.cells[len(header.row.cells) :]):
        text = tr(
            "Row {0} has more cells than the header. Put quotes around names and decimals that "
            "hold the separator, or save the table with semicolons."
        )
        raise InputError(name, text.format(row.number))
    return [
        _value(name, header, row, place, column, 1000 if column in thousandths else 1)
        for column, place in found.items()
    ]


def _value(name: str, header: Header, row: Row, place: int, column: Column, times: int) -> float:
    text = cell_of(row, place)
    if is_blank(text):
        return math.nan
    if column.words:
        if plain_name(text) in (words := [plain_name(word) for word in column.words]):
            return float(words.index(plain_name(text)))
        problem = tr("Row {0} has “{1}” under “{2}”. Give one of: {3}.")
        known = ", ".join(column.words)
        raise InputError(name, problem.format(row.number, text, header.title(place), known))
    number = number_in(text.removesuffix("%").strip())
    if number is not None and text.endswith("%") and not column.is_percent:
        number /= 100
    elif number is not None and not text.endswith("%") and column.is_share:
        number *= share_factor(header.stated(place), column.is_percent) / times
    if number is not None and column.low <= number <= column.high:
        return number
    message = tr(
        "Row {row} has “{value}” under “{column}”, but the {label} is a number from {low:g} to "
        "{high:g}. Correct it, or check whether the columns are swapped."
    )
    if number is not None and column.high < 2 <= number <= 10_000 and _is_whole(header, place):
        message = tr(
            "Row {row} has “{value}” under “{column}”, but the {label} is a number from {low:g} to "
            "{high:g}. The column holds only whole numbers: if they are percent or times 1,000, "
            "end its title in “(%)” or “(x1000)”; if they are codes, the columns are swapped."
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


def _is_whole(header: Header, place: int) -> bool:
    return all((number_in(cell_of(row, place)) or 0.0).is_integer() for row in header.body)


def _names_place(header: Header) -> int | None:
    """The column of text with a usual name, or else the first."""

    def is_text(place: int) -> bool:
        cells = [cell for row in header.body if not is_blank(cell := cell_of(row, place))]
        return 2 * sum(number_in(cell.rstrip("% ")) is None for cell in cells) > len(cells)

    places = [place for place in range(len(header.row.cells)) if is_text(place)]
    usual = [place for place in places if plain_title(header.title(place)) in _NAMES]
    return next(iter(usual or places), None)


def _flagged(header: Header, rows: _Rows) -> dict[str, list[int]]:
    """The classes marked yes in each column of flags that holds only yes and no."""
    flagged = {}
    titles = [plain_title(cell) for cell in header.row.cells]
    for title in FLAGS:
        if plain_title(title) in titles:
            place = titles.index(plain_title(title))
            flags = {code: flag_in(cell_of(same[0], place)) for code, same in rows.items()}
            if None not in flags.values():
                flagged[title] = sorted(code for code, flag in flags.items() if flag)
    return flagged
