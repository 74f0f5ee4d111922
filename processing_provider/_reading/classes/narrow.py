"""Finds the cells that a narrow class crosses, which the class of most of a cell would hide."""

from __future__ import annotations

import numpy as np

from ....algorithms._planning.silence import silenced
from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from ..inputs import Inputs
from ..rasters.reading import read_class_share
from ..tables.cells import code_in, plain_name
from ..vectors.features import Features
from ..vectors.polygons import cells_under
from .class_map import ClassMap, field_place, own_facts

_FINER = 1.2  # times: from here on, a line one cell wide breaks up on the working grid
_CROSSING = 0.4  # of the share of a cell that such a line covers as it runs through


def crossed_by(
    inputs: Inputs,
    land: ClassMap,
    field_name: str,
    codes: list[int],
    grid: Grid,
    progress: Progress,
) -> np.ndarray:
    """True on the cells that those classes cross, where the map is finer than the grid."""
    quiet, raster = silenced(progress.quiet), inputs.raster(land.name)
    if (features := inputs.features(land.name)) is not None:
        place = field_place(features, field_name, inputs.field(field_name))
        return _under_narrow(inputs, features, place, land, codes, grid, quiet)
    ratio = grid.cell_width / (own_facts(inputs, land.name).cell_metres or grid.cell_width)
    if raster is None or ratio < _FINER:
        return np.zeros(grid.shape, bool)
    return read_class_share(raster, codes, inputs.dem_cells(), grid, quiet) >= _CROSSING / ratio


def _under_narrow(
    inputs: Inputs,
    features: Features,
    place: int,
    land: ClassMap,
    codes: list[int],
    grid: Grid,
    progress: Progress,
) -> np.ndarray:
    """True on the cells that a polygon of those classes touches, if it is under a cell wide."""
    names = {plain_name(land.names[code]) for code in codes if code in land.names}
    crossed, width = np.zeros(grid.shape, bool), np.hypot(grid.transform[1], grid.transform[4])
    for feature, shape in features.placed(inputs.dem_cells().crs, grid.crs, progress):
        text = str(feature[place]).strip()
        is_meant = code_in(text) in codes or plain_name(text) in names
        if is_meant and not shape.isEmpty() and 2 * shape.area() < width * shape.length():
            crossed.flat[cells_under(shape, grid, progress, touched=True)] = True
    return crossed
