"""Finds the column that says which class a row is for, by its name and by its values."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from ....algorithms._runtime.messages import InputError, tr
from .cells import cell_of, code_in, number_in, plain_name, text_of
from .header import Column, Header, plain_title

FLAGS = ("plant", "new_forest")
_ROW_NUMBERS = (
    "",
    "id",
    "fid",
    "oid",
    "objectid",
    "no",
    "nr",
    "n",
    "num",
    "row",
    "index",
    "cokey",
    "chkey",
)
_MAP_UNITS = r"^((hwsd\d?)?s?mu|(soil)?map(ping)?unit|soilunit|unit)(global|key|id|code|no)?$|suid$"
_OF_CLASSES = re.compile(
    rf"cod|class|lulc|clc|landuse|landcover|soil|mukey|^(value|lc|lu|dn)$|{_MAP_UNITS}"
)


@dataclass(frozen=True)
class OnMap:
    """The classes that a table must cover."""

    codes: Collection[int]
    names: dict[int, str] = field(default_factory=dict)  # only if the map holds names, not codes


def code_place(header: Header, column: Column, values: list[int], on_map: OnMap) -> int | None:
    """The place of the column of codes, or None. `values` are the places of the factors.

    A column with a usual name wins if it has any class of the map. Row numbers would fit every
    map with low codes, so they give way to any column that is named like a class code.
    """
    named, wanted = header.places[column.parameter], set(on_map.codes)
    usual = [place for place in named if plain_title(header.title(place)) in _plain(column.names)]
    if column.chosen or any(wanted & set(_codes(header, place)) for place in usual):
        return only_place(header, column, named)
    place = _place_by_values(header, column, values, wanted)
    if place is None or _is_row_number(header, place):
        group = _group_place(header, column, values, wanted, place)
        return place if group is None else group
    return place


def _group_place(
    header: Header, column: Column, values: list[int], wanted: set[int], rows: int | None
) -> int | None:
    """The column of map units of a table with several rows for each, or None.

    It is an error if another column with repeated codes fits the map as the numbers in `rows` do.
    """
    found = {
        place: len(wanted.intersection(codes))
        for place in range(len(header.row.cells))
        if place not in values
        and plain_title(header.title(place)) not in _plain(FLAGS)
        and len(set(codes := _codes(header, place))) < len(codes)
    }
    units = [at for at in found if re.search(_MAP_UNITS, plain_title(header.title(at)))]
    if most := max((found[place] for place in units), default=0):
        return only_place(header, column, [place for place in units if found[place] == most])
    rivals = [place for place, count in found.items() if count == len(wanted) > 1]
    if rivals and rows is not None:
        raise _several(header, column, [rows, *rivals])
    return None


def _is_row_number(header: Header, place: int) -> bool:
    return plain_title(header.title(place)) in _ROW_NUMBERS


def _place_by_values(
    header: Header, column: Column, values: list[int], wanted: set[int]
) -> int | None:
    """Of the columns with a code for each row, the one that fits the map."""
    named = header.places[column.parameter]
    keys = {
        place: _factors_by_code(header, place, values)
        for place in range(len(header.row.cells))
        if place not in values and _tells_rows_apart(header, place)
    }
    share = {place: len(wanted & rows.keys()) / len(wanted) for place, rows in keys.items()}
    likely = [place for place in keys if _OF_CLASSES.search(plain_title(header.title(place)))]
    if likely and not any(share[place] for place in likely):  # a table for another map
        return likely[0]
    if likely:
        others = [place for place in keys if share[place] == 1 and not _counts_rows(header, place)]
        best = max(share[place] for place in likely)
        fitting = [
            place for place in keys if place in others or (place in likely and share[place] == best)
        ]
    else:
        fitting = [place for place in keys if share[place] >= (0.5 if named else 1)]
    if len({tuple(keys[place].get(code) for code in wanted) for place in fitting}) > 1:
        raise _several(header, column, fitting)
    return next(iter(fitting or named), None)


def name_place(header: Header, column: Column, on_map: OnMap) -> int | None:
    """The column that has most of the map's names."""
    wanted = {plain_name(on_map.names[code]) for code in on_map.codes}
    found = [
        {
            name: row.number
            for row in header.body
            if (name := plain_name(text_of(row, at))) in wanted
        }
        for at in range(len(header.row.cells))
    ]
    most = max(map(len, found))
    best = [place for place, rows in enumerate(found) if len(rows) == most]
    if column.chosen and set(best) & set(header.places[column.parameter]):
        best = header.places[column.parameter][:1]
    if any(found[place] != found[best[0]] for place in best):
        raise _several(header, column, best)
    return best[0] if most else None


def only_place(header: Header, column: Column, places: list[int]) -> int:
    """The first of `places`, which all fit by name. It is an error if their cells differ."""
    if len({tuple(cell_of(row, place) for row in header.body) for place in places}) > 1:
        raise _several(header, column, places)
    return places[0]


def _codes(header: Header, place: int) -> list[int]:
    codes = (code_in(cell_of(row, place)) for row in header.body)
    return [code for code in codes if code is not None]


def _plain(titles: tuple[str, ...]) -> set[str]:
    return set(map(plain_title, titles))


def _tells_rows_apart(header: Header, place: int) -> bool:
    """Whether it has whole numbers, nearly all different: a column of groups has not."""
    codes = _codes(header, place)
    numbers = sum(number_in(cell_of(row, place)) is not None for row in header.body)
    return bool(codes) and len(codes) >= numbers and len(set(codes)) >= 0.75 * len(codes)


def _factors_by_code(header: Header, place: int, values: list[int]) -> dict[int | None, str]:
    return {
        code_in(cell_of(row, place)): repr([cell_of(row, value) for value in values])
        for row in header.body
    }


def _counts_rows(header: Header, place: int) -> bool:
    codes = sorted(_codes(header, place))
    in_turn = codes in (list(range(len(codes))), list(range(1, len(codes) + 1)))
    return in_turn and _is_row_number(header, place)


def _several(header: Header, column: Column, places: list[int]) -> InputError:
    text = tr("Several columns could hold the {0}: {1}. Name one here, or remove the others.")
    titles = ", ".join(header.title(place) for place in places)
    return InputError(column.parameter, text.format(column.label, titles))
