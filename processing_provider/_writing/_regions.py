"""Groups planted cells into regions that share edges, and outlines them."""

from __future__ import annotations

import uuid

import numpy as np
from osgeo import gdal, ogr

from ...algorithms._progress import Progress
from .._grid import Grid
from ._gdal import following
from ._raster import create_tiff, strip_rows


def connect(cells: np.ndarray, columns: int, progress: Progress) -> np.ndarray:
    """For sorted `cells`, a number that the cells of one edge-connected region share."""
    starts_run = np.ones(len(cells), bool)
    starts_run[1:] = (np.diff(cells) != 1) | (cells[1:] % columns == 0)
    run = np.cumsum(starts_run) - 1
    below = np.minimum(np.searchsorted(cells, cells + columns), len(cells) - 1)
    touching = cells[below] == cells + columns
    upper, lower = run[touching], run[below[touching]]
    root = np.arange(int(starts_run.sum()))
    while len(upper):
        progress.check()
        root[np.maximum(upper, lower)] = np.minimum(upper, lower)
        while not np.array_equal(root, higher := root[root]):
            root = higher
        apart = root[upper] != root[lower]
        upper, lower = root[upper[apart]], root[lower[apart]]
    return root[run]


def outline(
    grid: Grid, cells: np.ndarray, regions: np.ndarray, progress: Progress
) -> list[list[bytes]]:
    """The polygons, as WKB, of each region. `cells` are sorted and `regions` count from 0."""
    if not len(cells):
        return []
    name = f"/vsimem/camf-{uuid.uuid4().hex}.tif"
    try:
        with create_tiff(name, grid.shape, gdal.GDT_Int32) as raster:
            raster.SetGeoTransform(grid.transform)
            band = raster.GetRasterBand(1)
            _burn(band, cells, regions + 1, progress.part(0, 0.1))
            return _trace(band, int(regions.max()) + 1, progress.part(0.1, 1))
    finally:
        gdal.Unlink(name)


def _burn(band: gdal.Band, cells: np.ndarray, labels: np.ndarray, progress: Progress) -> None:
    rows, columns = band.YSize, band.XSize
    step = strip_rows(columns)
    for top in range(0, rows, step):
        progress.advance(top / rows)
        height = min(step, rows - top)
        start, end = np.searchsorted(cells, [top * columns, (top + height) * columns])
        strip = np.zeros(height * columns, np.int32)
        strip[cells[start:end] - top * columns] = labels[start:end]
        band.WriteRaster(0, top, columns, height, strip.tobytes())
        band.FlushCache()


def _trace(band: gdal.Band, count: int, progress: Progress) -> list[list[bytes]]:
    driver = gdal.GetDriverByName("MEM" if int(gdal.VersionInfo()) >= 3110000 else "Memory")
    store = driver.Create("", 0, 0, 0, gdal.GDT_Unknown)
    layer = store.CreateLayer("regions", geom_type=ogr.wkbPolygon)
    layer.CreateField(ogr.FieldDefn("region", ogr.OFTInteger))
    with following(progress.part(0, 0.7)) as callback:
        gdal.Polygonize(band, band, layer, 0, callback=callback)
    polygons: list[list[bytes]] = [[] for _ in range(count)]
    total = layer.GetFeatureCount()
    for done, feature in enumerate(layer):
        if done % 2000 == 0:
            progress.advance(0.7 + 0.3 * done / total)
        wkb = feature.GetGeometryRef().ExportToWkb(ogr.wkbNDR)
        polygons[feature.GetFieldAsInteger(0) - 1].append(bytes(wkb))
    return polygons
