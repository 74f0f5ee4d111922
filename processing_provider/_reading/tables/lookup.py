"""Gives each cell the value of its class."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Progress
from ..grid.lattice import strips
from .class_table import FactorTable

_MOST_LISTED = 300


def codes_in(classes: np.ndarray, progress: Progress) -> set[int]:
    found: set[float] = set()
    for strip in strips(classes.shape):
        progress.check()
        codes = classes[strip.slices].ravel()
        codes = codes[np.flatnonzero(np.diff(codes, prepend=np.nan))]  # the first of each run
        found.update(np.unique(codes[~np.isnan(codes)]).tolist())
    return set(map(int, found))


def look_up(
    classes: np.ndarray,
    names: dict[int, str],
    table: FactorTable,
    values: np.ndarray,
    progress: Progress,
) -> np.ndarray:
    """Each cell's entry in `values`, by the table's codes. Gaps stay NaN; no entry is an error."""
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


def listed(codes: Iterable[float], names: dict[int, str] | None = None, most: int = 60) -> str:
    """Classes in order, for a message."""
    names = names or {}
    shown = [f"{c} ({names[c]})" if c in names else str(c) for c in sorted(map(int, codes))]
    if len(shown) > most:
        shown[most:] = [tr("and {0:,} more").format(len(shown) - most)]
    return ", ".join(shown)


def _missing(name: str, codes: list[int], names: dict[int, str]) -> InputError:
    text = tr_n(
        "This class of the map is missing from the table, or has empty cells in it: {0}. Give it "
        "a row, with 0 where nothing erodes, or set it as nodata on the layer.",
        "These classes of the map are missing from the table, or have empty cells in it: {0}. "
        "Give each a row, with 0 where nothing erodes, or set it as nodata on the layer.",
        len(codes),
    )
    return InputError(name, text.format(listed(codes, names, _MOST_LISTED)))
