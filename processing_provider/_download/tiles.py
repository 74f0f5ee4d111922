"""Windows of the publishers' tiles, joined into one raster in degrees."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import numpy as np
from osgeo import gdal

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._reading.gdal import GdalError, call
from .._reading.grid.lattice import Transform, Window
from .._writing.gdal import opened
from .sources import Corner, TileSource

Box = tuple[float, float, float, float]  # west, south, east, north; longitudes may pass 180°
DEGREE = 111_320.0  # metres
_TINY = 1e-9  # degrees


def corners_in(box: Box, degrees: int) -> list[Corner]:
    west, south, east, north = (math.floor(edge / degrees) * degrees for edge in box)
    rows, columns = range(south, north + 1, degrees), range(west, east + 1, degrees)
    return [(x, y) for y in rows for x in columns]


def wrapped(corner: Corner) -> Corner:
    return (corner[0] + 180) % 360 - 180, corner[1]


@dataclass(frozen=True)
class SourceTile:
    """One tile, at full detail or as one of its overviews."""

    source: TileSource
    corner: Corner  # its longitude is counted as the area counts it, be it past 180°
    overview: int  # -1 for full detail
    transform: Transform
    shape: tuple[int, int]

    def read(self, window: Window, progress: Progress) -> np.ndarray:
        path = self.source.path_of(wrapped(self.corner))

        def read() -> np.ndarray:
            spans = None
            with suppress(GdalError), _open(self.source, path, [], progress.quiet) as dataset:
                spans = _spans(self._band(dataset), window)
            with _open(self.source, path, spans, progress) as dataset:
                place = (window.column, window.row, window.columns, window.rows)
                return np.asarray(call(self._band(dataset).ReadAsArray, *place))

        values = self.source.attempt(path, read)
        return np.zeros(window.shape, np.uint8) if values is None else values

    def _band(self, dataset: gdal.Dataset) -> gdal.Band:
        band = dataset.GetRasterBand(1)
        return band if self.overview < 0 else call(band.GetOverview, self.overview)


def find_tile(
    source: TileSource, corner: Corner, metres: float, progress: Progress
) -> SourceTile | None:
    """At the coarsest detail that has cells of `metres` or less. Only its header is fetched."""
    path = source.path_of(wrapped(corner))

    def describe(spans: list[range] | None) -> SourceTile:
        with _open(source, path, spans, progress) as dataset:
            x, width, _, y, _, height = dataset.GetGeoTransform()
            width, height = width * dataset.RasterXSize, height * dataset.RasterYSize
            (west, south), size = wrapped(corner), source.tile_degrees
            if not np.allclose((x, y + height, width, -height), (west, south, size, size), 0, 0.01):
                raise GdalError(tr("it does not lie where its name says"))
            band = dataset.GetRasterBand(1)
            levels = [band, *map(band.GetOverview, range(band.GetOverviewCount()))]
            shapes = [(level.YSize, level.XSize) for level in levels]
        enough = [shape for shape in shapes if size * DEGREE / shape[0] <= metres]
        rows, columns = shape = min(enough, default=shapes[0])
        transform = (x + corner[0] - west, width / columns, 0.0, y, 0.0, height / rows)
        return SourceTile(source, corner, shapes.index(shape) - 1, transform, shape)

    def read() -> SourceTile:
        with suppress(GdalError):
            return describe([])
        return describe(None)  # a mirror's file may have its header at the end

    return source.attempt(path, read)


@contextmanager
def _open(
    source: TileSource, path: str, spans: list[range] | None, progress: Progress
) -> Iterator[gdal.Dataset]:
    with source.holding(path, spans, progress) as name:
        with opened(call(gdal.OpenEx, name, gdal.OF_RASTER, ["GTiff"])) as dataset:
            yield dataset


def _spans(band: gdal.Band, window: Window) -> list[range]:
    """The bytes of the blocks under a window. Raises `GdalError` if the header lacks one."""
    width, height = band.GetBlockSize()
    rows, columns = window.slices
    spans = []
    for y in range(rows.start // height, -(-rows.stop // height)):
        for x in range(columns.start // width, -(-columns.stop // width)):
            start, size = (
                int(call(band.GetMetadataItem, f"BLOCK_{item}_{x}_{y}", "TIFF"))
                for item in ("OFFSET", "SIZE")
            )
            spans.append(range(start, start + size))
    return spans


def common_cells(tiles: list[SourceTile], box: Box) -> tuple[Transform, tuple[int, int]]:
    """Cells over `box` that continue those of the finest tile."""
    x, width, *_ = min((tile.transform for tile in tiles), key=lambda t: t[1])
    *_, y, _, height = max((tile.transform for tile in tiles), key=lambda t: t[5])
    west, south, east, north = box
    x += math.floor((west - x) / width) * width
    y += math.floor((north - y) / height) * height
    shape = math.ceil((south - y) / height), math.ceil((east - x) / width)
    return (x, width, 0.0, y, 0.0, height), shape


def join(
    tiles: list[SourceTile], transform: Transform, values: np.ndarray, progress: Progress
) -> None:
    """Fill `values` from the tiles, so that one warp leaves no seam between them.

    A DEM's tile with wider cells, as beyond 50°, is interpolated onto the common ones.
    """
    x, width, _, y, _, height = transform
    xs = x + (np.arange(values.shape[1]) + 0.5) * width
    ys = y + (np.arange(values.shape[0]) + 0.5) * height
    for tile, step in progress.each(tiles):
        (west, south), size = tile.corner, tile.source.tile_degrees
        # The centres on a DEM tile's western and northern edges are its own.
        columns = np.flatnonzero((xs + _TINY >= west) & (xs + _TINY < west + size))
        rows = np.flatnonzero((ys - _TINY > south) & (ys - _TINY <= south + size))
        if not len(rows) or not len(columns):
            continue
        left, wide, _, top, _, high = tile.transform
        down, across = (ys[rows] - top) / high - 0.5, (xs[columns] - left) / wide - 0.5
        (row, high), (column, wide) = _reach(down, tile.shape[0]), _reach(across, tile.shape[1])
        block = tile.read(Window(row, column, high, wide), step)
        smooth = not tile.source.is_cover
        block = _sampled(_sampled(block, down - row, smooth).T, across - column, smooth).T
        values[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1] = block


def _reach(places: np.ndarray, count: int) -> tuple[int, int]:
    """The first and the number of the cells around rising `places`; at least two."""
    first = min(max(math.floor(places[0]), 0), count - 2)
    return first, min(max(math.ceil(places[-1]), first + 1), count - 1) - first + 1


def _sampled(block: np.ndarray, places: np.ndarray, smooth: bool) -> np.ndarray:
    """Its rows at `places`. The slope goes on over the last half cell of a tile."""
    nearest = np.rint(places).astype(int).clip(0, len(block) - 1)
    if not smooth or np.allclose(places, nearest, 0, 1e-3):
        return np.asarray(block[nearest])
    before = np.floor(places).astype(int).clip(0, len(block) - 2)
    share = (places - before)[:, None]
    return np.asarray(block[before] + share * (block[before + 1] - block[before].astype(float)))
