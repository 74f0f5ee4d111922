"""The columns `measure` and `site` of polygons that come from an earlier plan."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsFields

from ...algorithms._runtime.messages import InputError, tr
from .._reading import Inputs, Polygons
from .._reading.tables.cells import plain_name
from .._reading.vectors.features import is_null

_HIGHEST_NUMBER = 1 << 30


def named_measures(name: str, polygons: Polygons, known: Sequence[str]) -> np.ndarray | None:
    """On the grid: the place among the `known` of each polygon's measure, from 1; 0 for none."""
    if (column := _column(polygons.fields, "measure")) < 0:
        return None
    places, found = {plain_name(one): place for place, one in enumerate(known, 1)}, []
    for value in (row[column] for row in polygons.attributes):
        text = "" if is_null(value) else str(value).strip()
        if text and plain_name(text) not in places:
            problem = tr(
                "A polygon has the measure “{0}”, but the table of measures has only: {1}."
            )
            if not known:
                problem = tr(
                    "A polygon has the measure “{0}”. Give the table of measures [MEASURES], or "
                    "empty that column to plant trees there."
                )
            raise InputError(name, problem.format(text, "; ".join(known)))
        found.append(places[plain_name(text)] if text else 0)
    return np.asarray(np.array([*found, 0], np.uint8)[polygons.index]) if any(found) else None


def site_numbers(polygons: Polygons) -> np.ndarray | None:
    """On the grid: each polygon's number as a site, or 0."""
    if (column := _column(polygons.fields, "site")) < 0:
        return None
    numbers = [_number(row[column]) for row in polygons.attributes]
    return np.asarray(np.array([*numbers, 0], np.int32)[polygons.index])


def last_site_number(inputs: Inputs) -> int:
    """The highest of the sites that are kept or left out. No new site may take such a number."""
    highest = 0
    for layer in filter(None, map(inputs.features, ("LOCKED_IN", "LOCKED_OUT"))):
        if (column := _column(layer.source.fields(), "site")) >= 0:
            highest = max(highest, *(_number(one[column]) for one in layer.source.getFeatures()), 0)
    return highest


def _column(fields: QgsFields, name: str) -> int:
    """Ours has the prefix `site_` where a parcel had a field of that name."""
    return int(own if (own := fields.indexOf(f"site_{name}")) >= 0 else fields.lookupField(name))


def _number(value: Any) -> int:
    """0 for anything but a whole number above 0, as a column of names may be called `site` too."""
    text = "" if is_null(value) else str(value).strip().removesuffix(".0")
    return int(text) if text.isascii() and text.isdigit() and int(text) < _HIGHEST_NUMBER else 0
