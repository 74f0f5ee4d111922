"""Gives each cell the value of its class."""

from __future__ import annotations

import numpy as np

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .lattice import strips
from .table import ClassTable

_MOST_LISTED = 300


def look_up(
    classes: np.ndarray,
    names: dict[int, str],
    table: ClassTable,
    values: np.ndarray,
    progress: Progress,
) -> np.ndarray:
    """`values` lies beside the table's codes. Gaps stay NaN; a class with no value is an error."""
    result = np.empty(classes.shape, np.float64)
    missing: set[float] = set()
    for strip in strips(classes.shape):
        codes = classes[strip.slices]
        rows = np.searchsorted(table.codes, codes).clip(max=len(table.codes) - 1)
        part = result[strip.slices] = np.where(table.codes[rows] == codes, values[rows], np.nan)
        missing.update(np.unique(codes[np.isnan(part) & ~np.isnan(codes)]).tolist())
        progress.advance((strip.row + strip.rows) / len(classes))
    if missing:
        raise _missing(table.name, [int(code) for code in sorted(missing)], names)
    return result


def _missing(name: str, codes: list[int], names: dict[int, str]) -> InputError:
    listed = [f"{code} ({names[code]})" if code in names else str(code) for code in codes]
    if len(listed) > _MOST_LISTED:
        listed[_MOST_LISTED:] = [tr("and {0:,} more").format(len(listed) - _MOST_LISTED)]
    text = tr(
        "These classes of the map are missing from the table, or have empty cells in it: {0}. "
        "Give each a row, with 0 where nothing erodes, or set it as nodata on the layer."
    )
    return InputError(name, text.format(", ".join(listed)))
