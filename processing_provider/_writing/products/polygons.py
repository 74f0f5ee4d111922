"""Turns numbered cells into polygons, with GDAL."""

from __future__ import annotations

import struct
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from osgeo import gdal, ogr

from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from ..gdal import following, opened

_LITTLE_ENDIAN, _MULTIPOLYGON = 1, 6  # in WKB


def multipolygons(grid: Grid, numbers: np.ndarray, progress: Progress) -> Iterator[bytes]:
    """A WKB multipolygon for each number above 0 that is on the grid, in rising order."""
    rows, columns = np.flatnonzero(numbers.any(axis=1)), np.flatnonzero(numbers.any(axis=0))
    if not len(rows):
        return
    top, left = int(rows[0]), int(columns[0])
    window = numbers[top : rows[-1] + 1, left : columns[-1] + 1]
    (x, y), transform = gdal.ApplyGeoTransform(grid.transform, left, top), grid.transform
    driver = gdal.GetDriverByName("MEM")
    vectors = driver if driver.GetMetadataItem("DCAP_VECTOR") else gdal.GetDriverByName("Memory")
    source = vectors.Create("", 0, 0, 0, gdal.GDT_Unknown)
    layer = source.CreateLayer("parts")
    layer.CreateField(ogr.FieldDefn("number", ogr.OFTInteger))
    with opened(driver.Create("", *window.shape[::-1], 1, gdal.GDT_Int32)) as raster:
        raster.SetGeoTransform((x, *transform[1:3], y, *transform[4:]))
        band = raster.GetRasterBand(1)
        band.WriteArray(window)
        with following(progress) as callback:
            if gdal.Polygonize(band, band, layer, 0, callback=callback):
                raise RuntimeError(gdal.GetLastErrorMsg())
    parts = defaultdict(list)
    for part in layer:
        progress.check()
        parts[part.GetFieldAsInteger(0)].append(part.GetGeometryRef().ExportToWkb(_LITTLE_ENDIAN))
    for number in sorted(parts):
        yield struct.pack("<BII", _LITTLE_ENDIAN, _MULTIPOLYGON, len(parts[number])) + b"".join(
            parts[number]
        )
