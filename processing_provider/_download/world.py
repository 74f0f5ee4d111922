"""The published heights and land cover, on a metric grid."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from osgeo import gdal, gdal_array

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._reading.gdal import call, in_memory
from .._reading.grid.lattice import Lattice, Transform, Window, in_degrees, tiles, wkt
from .._reading.grid.working_grid import epsg
from .sources import PUBLISHED, TileSource
from .tiles import DEGREE, Box, SourceTile, common_cells, corners_in, find_tile, join, wrapped

FINE, COARSE = 30.0, 90.0  # metres: the cells of the two DEMs
_PIECE = 1024  # cells along the side of what is warped at once
_MOST_CELLS = 20_000_000  # of the tiles, under one piece
_NO_COVER, _WATER = 0, 80  # WorldCover's classes


@dataclass(frozen=True)
class Fetched:
    grid: Grid
    heights: np.ndarray  # metres; NaN at sea
    cover: np.ndarray  # 0 where it is unknown or was not asked for
    dems: set[float]  # the cell sizes of the DEMs that went into `heights`


class World:
    def __init__(self, address: Callable[[str], str]) -> None:
        """`address` gives the value of each source's parameter."""
        self.sources = [TileSource(name, address(name)) for name in PUBLISHED]
        self._fine, self._coarse, self._cover = self.sources

    def fetch(self, grid: Grid, progress: Progress, with_cover: bool = True) -> Fetched:
        """The sea is where the DEM is 0 and the land cover is water or has no class."""
        lattice = Lattice(grid.crs, grid.transform, grid.shape)
        found = Fetched(grid, np.empty(grid.shape, "f4"), np.zeros(grid.shape, "u1"), set())
        for window, step in progress.each(list(tiles(grid.shape, _PIECE, _PIECE))):
            stage = step.split(heights=3, cover=1)
            piece = Lattice(grid.crs, lattice.transform_of(window), window.shape)
            heights, cover = found.heights[window.slices], found.cover[window.slices]
            is_zero = np.ones(window.shape, bool)
            self._heights(piece, heights, is_zero, found.dems, stage.heights)
            if with_cover or is_zero.any():
                self._classes(piece, cover, stage.cover)
            heights[is_zero & np.isin(cover, (_NO_COVER, _WATER))] = np.nan
        return found

    def check_cover(self, found: Fetched, land: np.ndarray, progress: Progress) -> None:
        """Only a tile of sea may be missing, so one under the mask `land` is an error."""
        bare = np.flatnonzero(land & (found.cover == _NO_COVER))
        if len(bare) <= 0.01 * np.count_nonzero(land):  # islets, and shores that differ
            return
        places = np.column_stack(found.grid.centres(bare[:: len(bare) // 50 + 1]))
        for x, y in in_degrees(places, found.grid.crs).tolist():
            (corner,) = corners_in((x, y, x, y), self._cover.tile_degrees)
            if find_tile(self._cover, corner, math.inf, progress) is None:
                text = tr(
                    "It has no tile {0}, though the DEM shows land there. Check the address, or "
                    "give that of a mirror."
                )
                raise InputError(
                    self._cover.name, text.format(self._cover.path_of(wrapped(corner)))
                )
        text = tr("ESA WorldCover has no class for {0:.0%} of the land.")
        progress.warn(text.format(len(bare) / np.count_nonzero(land)))

    def _heights(
        self,
        piece: Lattice,
        heights: np.ndarray,
        is_zero: np.ndarray,
        dems: set[float],
        progress: Progress,
    ) -> None:
        size, box = piece.transform[1], _box_under(piece, 3 * COARSE)
        found = []
        for corner in corners_in(box, 1):
            for source in (self._fine, self._coarse) if size < COARSE else (self._coarse,):
                if wrapped(corner) in source.listed(progress):
                    found.append(find_tile(source, corner, size / 1.5, progress.quiet))
                    dems.add(FINE if source is self._fine else COARSE)
                    break
        heights[:] = 0

        def warp(part: Lattice, at: Window, values: np.ndarray, transform: Transform) -> None:
            is_finer = size < 1.5 * DEGREE * -transform[5]
            heights[at.slices] = _warped(
                values, transform, part, "cubic" if is_finer else "average"
            )
            is_zero[at.slices] = _warped((values == 0).view("u1"), transform, part, "near")

        _joined(list(filter(None, found)), piece, piece.whole, "f4", warp, progress)

    def _classes(self, piece: Lattice, cover: np.ndarray, progress: Progress) -> None:
        size, box = piece.transform[1], _box_under(piece, 3 * COARSE)
        land = self._coarse.listed(progress)
        found = [
            find_tile(self._cover, (x, y), size / 2, progress.quiet)
            for x, y in corners_in(box, 3)
            if land.intersection(map(wrapped, corners_in((x, y, x + 2, y + 2), 1)))
        ]

        def warp(part: Lattice, at: Window, values: np.ndarray, transform: Transform) -> None:
            is_finer = size < 1.5 * DEGREE * -transform[5]
            cover[at.slices] = _warped(values, transform, part, "near" if is_finer else "mode")

        _joined(list(filter(None, found)), piece, piece.whole, "u1", warp, progress)


def _box_under(piece: Lattice, margin: float) -> Box:
    """With `margin` metres and two cells to spare, for the interpolation."""
    places = in_degrees(piece.coordinates(piece.whole.samples(9)), piece.crs)
    places[:, 0] -= 360 * np.round((places[:, 0] - places[0, 0]) / 360)
    (west, south), (east, north) = places.min(axis=0).tolist(), places.max(axis=0).tolist()
    high = (margin + 2 * piece.transform[1]) / DEGREE
    wide = high / math.cos(math.radians(min(max(north, -south), 89)))
    return west - wide, south - high, east + wide, north + high


def _joined(
    found: list[SourceTile],
    piece: Lattice,
    window: Window,
    kind: str,
    warp: Callable[[Lattice, Window, np.ndarray, Transform], None],
    progress: Progress,
) -> None:
    """Hand `warp` the tiles' cells under a window of `piece`, in halves if they are too many."""
    if not found:
        return
    part = Lattice(piece.crs, piece.transform_of(window), window.shape)
    transform, shape = common_cells(found, _box_under(part, 3 * COARSE))
    if shape[0] * shape[1] > _MOST_CELLS and window.size > 1:
        for half, step in progress.each(window.halves()):
            _joined(found, piece, half, kind, warp, step)
        return
    values = np.zeros(shape, kind)
    join(found, transform, values, progress)
    warp(part, window, values, transform)


def _warped(values: np.ndarray, transform: Transform, part: Lattice, method: str) -> np.ndarray:
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype)
    source, target = in_memory(values.shape, 1, kind), in_memory(part.shape, 1, kind)
    source.SetGeoTransform(transform)
    source.SetProjection(wkt(epsg(4326)))
    source.GetRasterBand(1).WriteArray(values)
    target.SetGeoTransform(part.transform)
    target.SetProjection(wkt(part.crs))
    # The same kernel and exact positions in every piece, or their edges would show in the slope.
    options = ["-r", method, "-et", "0.001"]
    if method == "cubic":
        options += ["-wo", "XSCALE=1", "-wo", "YSCALE=1", "-wt", "Float64"]
    call(lambda: gdal.Warp(target, source, options=options) or None)
    return np.asarray(call(target.GetRasterBand(1).ReadAsArray))
