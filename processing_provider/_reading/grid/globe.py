"""Turns a raster of the whole world so that its seam lies opposite the DEM."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .lattice import Lattice, Window

Read = Callable[[Window], np.ndarray]


def facing(target: Lattice, source: Lattice, read: Read) -> tuple[Lattice, Read]:
    """`source` centred on `target`, and how to read that. A smaller map is left as it is."""
    _, width, x_row, _, y_column, _ = source.transform
    if not source.crs.isGeographic() or x_row or y_column or source.shape[1] * width < 359:
        return source, read
    column = target.positions_in(source, np.array([target.shape[::-1]]) / 2)[0, 0]
    if not np.isfinite(column):
        return source, read
    around = round(360 / width)
    turned = Window(0, int(column) - around // 2, source.shape[0], around)

    def read_turned(window: Window) -> np.ndarray:
        first = (window.column + turned.column) % around
        before_seam = min(window.columns, around - first)
        values = read(window._replace(column=first, columns=before_seam))
        if before_seam == window.columns:
            return values
        rest = window.moved(0, before_seam)._replace(columns=window.columns - before_seam)
        return np.hstack([values, read_turned(rest)])

    return Lattice(source.crs, source.transform_of(turned), turned.shape), read_turned
