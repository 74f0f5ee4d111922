"""How much of each site lies within the plan's first picks, for the list to follow the slider."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsTask

from ....algorithms._runtime.messages import tr
from ....processing_provider._reading.gdal import GdalError, call, in_memory
from .curve import BY_MODEL, read_curve


class SitePartsReader(QgsTask):
    """Gives `then` the hectares and the gain (in the list's unit), by site and by stop.

    It is not called if the plan's files cannot be read.
    """

    def __init__(
        self,
        files: tuple[str, str],
        shapes: list[bytes],
        stops: list[int],
        in_tonnes: bool,
        then: Callable[[np.ndarray], None],
    ) -> None:
        super().__init__(tr("Reading the sites"), QgsTask.Flags())
        self._files, self._shapes, self._stops, self._then = files, shapes, stops, then
        self._parts, self._in_tonnes = np.zeros((len(shapes), len(stops), 2)), in_tonnes
        self.is_wanted = True

    def run(self) -> bool:
        try:
            self._read(*self._files)
        except (OSError, GdalError, ValueError, KeyError, IndexError):
            return False
        return True

    def finished(self, succeeded: bool) -> None:
        if succeeded and self.is_wanted:
            self._then(self._parts)

    def _read(self, ranks_file: str, curve_file: str) -> None:
        curve = read_curve(curve_file, ["area_ha", "reduction", "reduction_pct"], BY_MODEL)
        area, tonnes, percent, *by_model = np.diff(curve, axis=0, prepend=0).T
        per_hectare = (tonnes if self._in_tonnes else np.mean(by_model or [percent], axis=0)) / area
        raster = call(gdal.Open, ranks_file)
        _, width, _, _, _, height = raster.GetGeoTransform()
        crs = raster.GetSpatialRef()
        cell = abs(width * height) * (crs.GetLinearUnits() if crs else 1.0) ** 2 / 10_000
        for parts, shape in zip(self._parts, self._shapes):
            ranks = np.sort(_ranks_in(raster, ogr.CreateGeometryFromWkb(shape)))
            cells = np.searchsorted(ranks, self._stops, "right")
            parts[:, 0] = cells * cell
            parts[:, 1] = np.append(0, np.cumsum(per_hectare[ranks - 1] * cell))[cells]


def _ranks_in(raster: Any, shape: Any) -> np.ndarray:
    """The ranks of the planted cells whose centres the site holds."""
    transform = raster.GetGeoTransform()
    west, east, south, north = shape.GetEnvelope()
    corners = [
        gdal.ApplyGeoTransform(gdal.InvGeoTransform(transform), x, y)
        for x in (west, east)
        for y in (south, north)
    ]
    size = raster.RasterXSize, raster.RasterYSize
    left, top = (max(0, math.floor(least)) for least in np.min(corners, axis=0))
    right, bottom = (min(n, math.ceil(most)) for n, most in zip(size, np.max(corners, axis=0)))
    if right <= left or bottom <= top:
        return np.empty(0, np.int64)
    ranks = call(raster.ReadAsArray, left, top, right - left, bottom - top)
    inside = in_memory(ranks.shape, 1, gdal.GDT_Byte)
    x, y = gdal.ApplyGeoTransform(transform, left, top)
    inside.SetGeoTransform((x, *transform[1:3], y, *transform[4:]))
    memory = gdal.GetDriverByName("MEM")
    driver = memory if memory.GetMetadataItem("DCAP_VECTOR") else gdal.GetDriverByName("Memory")
    store = call(driver.Create, "", 0, 0, 0, gdal.GDT_Unknown)
    layer = store.CreateLayer("site")
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(shape)
    layer.CreateFeature(feature)
    call(gdal.RasterizeLayer, inside, [1], layer, burn_values=[1])
    return np.asarray(ranks[(inside.ReadAsArray() > 0) & (ranks > 0)], np.int64)
