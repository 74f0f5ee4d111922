"""Brings a band onto the working grid a piece at a time, so memory stays low and cancel quick.

One call of GDAL's warper would not know the nodata set on the layer, nor the undeclared.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from enum import Enum

import numpy as np
from osgeo import gdal

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..gdal import call, in_memory
from ..limits import check_cells
from ..rasters.windows import Band
from .globe import Read, facing
from .lattice import STRIP_CELLS, Lattice, Window, differ, strips, tiles, wkt

Piece = tuple[Window, np.ndarray]
_TILE = 512
_MARGIN = 4  # source cells around a tile, for the cubic kernel and for curved edges
_SKEW = math.tan(math.radians(10))  # beyond it GDAL misjudges which cells a cell covers


class NoOverlap(InputError):
    """Raised if a raster has no value on the grid. In one window of a region that is only a gap."""


class Content(Enum):
    """What a raster holds, which decides how it is resampled."""

    SURFACE = "surface"
    QUANTITY = "quantity"
    CLASSES = "classes"


def onto(
    target: Lattice, source: Lattice, band: Band, read: Read, content: Content, progress: Progress
) -> np.ndarray:
    """The values that `read` gives on `source`, on `target`; NaN where there are none."""
    offset = target.offset_in(source)
    if offset is None:
        warp = _Warp(target, *facing(target, source, read), content)
        check_cells(band.raster.name, band.raster.title, warp.source_cells())
        pieces = warp.pieces()
    else:
        pieces = ((strip, read(strip.moved(*offset))) for strip in strips(target.shape))
    values = _assemble(target.shape, pieces, progress)
    if values is None:
        raise _nothing_there(band, source, target)
    if offset is None:
        text = tr("“{layer}” was resampled onto the working grid by {method}.")
        progress.note(text.format(layer=band.raster.title, method=warp.method_name()))
    elif offset != (0, 0) or source.shape != target.shape:
        text = tr("“{layer}” has another extent than the DEM, and was cut or padded to match.")
        progress.note(text.format(layer=band.raster.title))
    return values


def _assemble(
    shape: tuple[int, int], pieces: Iterator[Piece], progress: Progress
) -> np.ndarray | None:
    """One array, widened to float64 only if a piece needs it. None if it has no value."""
    values: np.ndarray = np.empty(shape, np.float32)
    done, found = 0, False
    progress.advance(0.0)
    for window, piece in pieces:
        gaps = np.isnan(piece)
        found = found or not gaps.all()
        if piece.itemsize > values.itemsize and not (gaps | (piece.astype("f4") == piece)).all():
            with np.errstate(invalid="ignore"):
                values = values.astype(np.float64)
        values[window.slices] = piece
        done += window.size
        progress.advance(done / values.size)
    return values if found else None


def _nothing_there(band: Band, source: Lattice, target: Lattice) -> NoOverlap:
    if band.raster.name == "DEM":
        text = tr("“{layer}” holds only nodata. Check the nodata values set on the layer.")
    else:
        text = tr(
            "“{layer}” has no values that overlap the DEM. It covers {extent}; the DEM covers "
            "{dem}. Check its CRS and its nodata value."
        )
    return NoOverlap(
        band.raster.name,
        text.format(layer=band.raster.title, extent=source.describe(), dem=target.describe()),
    )


class _Warp:
    """GDAL's warper, fed windows whose nodata is already NaN."""

    def __init__(self, target: Lattice, source: Lattice, read: Read, content: Content) -> None:
        self._target, self._source, self._read, self._content = target, source, read, content
        centre = np.array(target.shape[::-1]) / 2
        places = target.positions_in(source, centre + np.array([[0, 0], [1, 0], [0, 1]]))
        steps = np.nan_to_num(np.abs(places[1:] - places[0]))
        ratio = float(np.hypot(*steps.T).max())  # source cells along a target cell
        skewed = steps[0, 1] > _SKEW * steps[0, 0] or steps[1, 0] > _SKEW * steps[1, 1]
        self._split = 1
        if content is Content.SURFACE:
            self._method = "cubic"
        elif content is Content.CLASSES:
            self._method = "mode" if ratio > 1.5 and not skewed else "near"
        elif skewed:
            self._method, self._split = "near", min(4 * max(1, round(ratio)), 64)
        else:
            self._method = "average"

    def method_name(self) -> str:
        if self._content is Content.QUANTITY:
            return tr("area-weighted mean, which keeps totals")
        if self._content is Content.SURFACE:
            return tr("cubic interpolation")
        return tr("most frequent class") if self._method == "mode" else tr("nearest neighbour")

    def source_cells(self) -> int:
        """About how many cells of the source lie under the target."""
        window = self._under(self._target.whole)
        return 0 if window is None else window.within(self._source.shape).size

    def pieces(self) -> Iterator[Piece]:
        for tile in tiles(self._target.shape, _TILE, _TILE):
            yield from self._pieces_of(tile)

    def _pieces_of(self, tile: Window) -> Iterator[Piece]:
        window = self._under(tile)
        if window is None:
            yield tile, np.full(tile.shape, np.nan, np.float32)
        elif tile.size > 1 and max(window.size, tile.size * self._split**2) > STRIP_CELLS:
            for half in tile.halves():
                yield from self._pieces_of(half)
        else:
            values = self._read(window)
            resample = self._mean if self._content is Content.QUANTITY else self._pick
            yield tile, resample(values, window, tile).astype(values.dtype)

    def _under(self, tile: Window) -> Window | None:
        """The source cells that a tile needs, or None if it lies off the source."""
        places = self._target.positions_in(self._source, tile.samples(5))
        places = places[np.isfinite(places).all(axis=1)]
        if not len(places):
            return None
        left, top = (math.floor(edge) - _MARGIN for edge in places.min(axis=0))
        right, bottom = (math.ceil(edge) + _MARGIN for edge in places.max(axis=0))
        window = Window(top, left, bottom - top, right - left)
        return window if window.within(self._source.shape).size else None

    def _pick(self, values: np.ndarray, window: Window, tile: Window) -> np.ndarray:
        return self._warp(values, window, tile, np.nan)

    def _mean(self, values: np.ndarray, window: Window, tile: Window) -> np.ndarray:
        """The mean over the part of each cell that has values; a gap if that is under half."""
        known = ~np.isnan(values)
        total = self._warp(np.where(known, values, 0), window, tile, None)
        if known.all():
            mean = total
        else:
            share = self._warp(known, window, tile, None)
            mean = np.where(share > 0.4999, total / np.maximum(share, 0.25), np.nan)
        if not known.any():
            return mean
        return np.asarray(mean.clip(np.nanmin(values), np.nanmax(values)))  # undo rounding

    def _warp(
        self, values: np.ndarray, window: Window, tile: Window, nodata: float | None
    ) -> np.ndarray:
        split = self._split
        source = in_memory(window.shape, 1, gdal.GDT_Float64)
        source.SetGeoTransform(self._source.transform_of(window))
        source.GetRasterBand(1).WriteArray(np.ascontiguousarray(values, np.float64))
        target = in_memory((tile.rows * split, tile.columns * split), 1, gdal.GDT_Float64)
        target.SetGeoTransform(self._target.transform_of(tile, split))
        if differ(self._source.crs, self._target.crs):
            source.SetProjection(wkt(self._source.crs))
            target.SetProjection(wkt(self._target.crs))
        # A fixed scale keeps the kernel alike in all tiles, and the tight error bound keeps
        # positions smooth: either would otherwise leave seams in the slope.
        options = ["-r", self._method, "-et", "0.001", "-novshiftgrid"]
        if self._method == "cubic":
            options += ["-wo", "XSCALE=1", "-wo", "YSCALE=1"]
        if nodata is not None:
            source.GetRasterBand(1).SetNoDataValue(nodata)
            target.GetRasterBand(1).SetNoDataValue(nodata)
            target.GetRasterBand(1).Fill(nodata)
        call(lambda: gdal.Warp(target, source, options=options) or None)
        warped = call(target.GetRasterBand(1).ReadAsArray)
        return np.asarray(warped.reshape(tile.rows, split, tile.columns, split).mean(axis=(1, 3)))
