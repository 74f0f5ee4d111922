"""The columns of polygons that come from an earlier plan, such as `measure` and `site`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsFields

from ...algorithms._runtime.messages import InputError, tr
from .._reading import Inputs, Polygons
from .._reading.tables.cells import plain_name
from .._reading.vectors.features import is_null
from .measure_row import MeasureRow

_HIGHEST_NUMBER = 1 << 30
_PROTECTED = 255  # in place of a measure's number, until the cell's class says which


def planting_name() -> str:
    return tr("Planting")


def protection_name(of_class: str = "") -> str:
    return f"{tr('Protection')}: {of_class}" if of_class else tr("Protection")


def protects(name: str) -> bool:
    """Whether it is a name from `protection_name`. The English one is known in any language."""
    return plain_name(name.partition(":")[0]) in ("protection", plain_name(protection_name()))


def named_measures(
    name: str, polygons: Polygons, rows: Sequence[MeasureRow], is_done: bool = False
) -> np.ndarray | None:
    """On the grid: the number of each polygon's measure, or 0 where it names none.

    Work that `is_done` may be protection even where nothing is at risk. That gives 255.
    """
    if (column := column_of(polygons.fields, "measure")) < 0:
        return None
    places = {plain_name(row.name): n for n, row in enumerate(rows, 1) if not row.protects}
    if list(places) in ([], [plain_name(planting_name())]):
        places = dict.fromkeys(("planting", plain_name(planting_name())), 1)
    found, at_risk = [], any(row.protects for row in rows)
    for value in (row[column] for row in polygons.attributes):
        text = "" if is_null(value) else str(value).strip()
        place = places.get(plain_name(text), _PROTECTED if protects(text) else 0)
        if text and (not place or (place == _PROTECTED and not (at_risk or is_done))):
            raise InputError(name, _unknown(text, [row.name for row in rows]))
        found.append(place)
    if not any(found):
        return None
    named = np.array([*found, 0], np.uint8)[polygons.index]
    for number, row in enumerate(rows, 1):
        if row.protects:
            named[(named == _PROTECTED) & row.allowed] = number
    return np.asarray(named)


def given_measures(
    name: str, polygons: Polygons, rows: Sequence[MeasureRow], is_done: bool = False
) -> np.ndarray:
    """On the grid, each polygon's measure; 0 outside, or if it does nothing."""
    named, inside = named_measures(name, polygons, rows, is_done), polygons.index >= 0
    own = usual_measures(inside, rows)
    if named is None:
        return own
    return np.where(named == _PROTECTED, 0, np.where(named > 0, named, own)).astype(np.uint8)


def usual_measures(inside: np.ndarray, rows: Sequence[MeasureRow]) -> np.ndarray:
    """On the cells `inside`, the first measure that each allows, or else the table's first."""
    own = inside.astype(np.uint8)
    for number, row in reversed(list(enumerate(rows, 1))):
        own[inside & row.allowed] = number
    return own


def _unknown(text: str, known: list[str]) -> str:
    if protects(text):
        problem = tr("A polygon has the measure “{0}”. Give the risk of clearing [CLEARING_RISK].")
    elif known:
        problem = tr("A polygon has the measure “{0}”, which is unknown. The measures are: {1}.")
    else:
        problem = tr(
            "A polygon has the measure “{0}”, but the only one is “{1}”. Give the table of "
            "measures [MEASURES], or empty that column to plant trees there."
        )
    return problem.format(text, "; ".join(known or [planting_name()]))


def site_numbers(polygons: Polygons) -> np.ndarray | None:
    """On the grid: each polygon's number as a site, or 0."""
    if (column := column_of(polygons.fields, "site")) < 0:
        return None
    numbers = [_number(row[column]) for row in polygons.attributes]
    return np.asarray(np.array([*numbers, 0], np.int32)[polygons.index])


def last_site_number(inputs: Inputs) -> int:
    """The highest of the sites that are kept, left out or done. New sites count on from it."""
    highest = 0
    for layer in filter(None, map(inputs.features, ("LOCKED_IN", "LOCKED_OUT", "DONE"))):
        if (column := column_of(layer.source.fields(), "site")) >= 0:
            highest = max(highest, *(_number(one[column]) for one in layer.source.getFeatures()), 0)
    return highest


def column_of(fields: QgsFields, name: str) -> int:
    """Ours has the prefix `site_` where a parcel had a field of that name."""
    return int(own if (own := fields.indexOf(f"site_{name}")) >= 0 else fields.lookupField(name))


def _number(value: Any) -> int:
    """0 for anything but a whole number above 0, as a column of names may be called `site` too."""
    text = "" if is_null(value) else str(value).strip().removesuffix(".0")
    return int(text) if text.isascii() and text.isdigit() and int(text) < _HIGHEST_NUMBER else 0


def currency_of(about: str) -> str:
    """From a layer's metadata, where a plan gives it with the meaning of its costs."""
    found = re.search(r"(?:; |; site_)cost = \w+ \((.+?)\); ", about)
    return found[1] if found else ""


def own_columns(wanted: Sequence[str], names: list[str], about: str) -> dict[str, str]:
    """The field of each of the plan's columns. A parcel's field may have the name of one.

    `about` is the layer's metadata, which lists the columns that the plan wrote.
    """
    fields = {name.lower(): name for name in names}
    if listed := re.search(r"\brank = .*", about):
        written = re.findall(r"(\w+) = ", listed[0])
    elif "site" in fields and "slope" in fields:
        written = list(fields)
        if written.index("slope") - written.index("site") == 1 and "rank" in written[:2]:
            written = written[: written.index("slope") + 1]  # the parcel's come after these
    else:
        written = [name for name in fields if name != "slope"]
    written += [name[:10] for name in written]  # as a shapefile cuts them
    return {
        column: fields[name]
        for column in wanted
        for name in (column[:10], column, f"site_{column}"[:10], f"site_{column}")
        if name in fields and name in written
    }
