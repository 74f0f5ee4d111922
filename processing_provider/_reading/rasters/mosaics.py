"""Finds the part of a VRT that no tile covers, which GDAL fills with 0 unless it has nodata."""

from __future__ import annotations

import os
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from osgeo import gdal
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ..gdal import GdalError, call, readable

_DEEPEST = 4  # VRTs within VRTs


class Uncovered(NamedTuple):
    """A VRT's gaps between tiles: only there does `twin`, with another filler, differ from it."""

    twin: gdal.Dataset
    number: int  # of the band

    def among(self, stored: np.ndarray, box: tuple[int, int, int, int]) -> np.ndarray:
        """True on those of the VRT's own values that are only its filler."""
        zeros = np.asarray(stored == 0)
        if zeros.any():
            zeros &= call(self.twin.GetRasterBand(self.number).ReadAsArray, *box) != 0
            self.twin.FlushCache()
        return zeros


def uncovered_of(dataset: gdal.Dataset, number: int) -> Uncovered | None:
    """A finder of the gaps between a VRT's tiles; None for any other raster."""
    with suppress(GdalError):
        if recipe := _filled_with_ones(dataset, _DEEPEST):
            return Uncovered(call(gdal.OpenEx, recipe, gdal.OF_RASTER), number)
    return None


def _filled_with_ones(dataset: gdal.Dataset, depth: int) -> str:
    """The VRT's own text, changed in its filler, and with paths that hold from any folder."""
    if dataset.GetDriver().ShortName != "VRT":
        return ""
    document = QDomDocument()
    document.setContent(readable((dataset.GetMetadata("xml:VRT") or [""])[0]))
    is_warped = document.documentElement().attribute("subClass") == "VRTWarpedDataset"
    for band in _elements(document, "VRTRasterBand"):
        if band.attribute("subClass") not in ("", "VRTSourcedRasterBand", "VRTWarpedRasterBand"):
            return ""  # it computes values of its own
        if not is_warped and band.firstChildElement("NoDataValue").isNull():
            _set_text(band.appendChild(document.createElement("NoDataValue")).toElement(), "1")
    for option in _elements(document, "Option"):
        if option.attribute("name") == "INIT_DEST" and option.text() == "0":
            _set_text(option, "1")
    folder = os.path.dirname(dataset.GetDescription())
    for source in _elements(document, "SourceFilename") + _elements(document, "SourceDataset"):
        path = source.text()
        if source.attribute("relativeToVRT") == "1":
            path = _beside(folder, path)
        if depth and path.lower().endswith(".vrt"):
            path = _filled_with_ones(call(gdal.OpenEx, path, gdal.OF_RASTER), depth - 1) or path
        source.setAttribute("relativeToVRT", "0")
        _set_text(source, path)
    return str(document.toString())


def _beside(folder: str, path: str) -> str:
    """`path` as seen from `folder`, also where it names a part, as NETCDF:"rain.nc":pr does."""
    if path.count('"') == 2:
        driver, file, part = path.split('"')
        return f'{driver}"{os.path.join(folder, file)}"{part}'
    return os.path.join(folder, path)


def _elements(document: QDomDocument, tag: str) -> list[QDomElement]:
    found = document.elementsByTagName(tag)
    return [found.at(place).toElement() for place in range(found.count())]


def _set_text(element: QDomElement, text: str) -> None:
    while element.hasChildNodes():
        element.removeChild(element.firstChild())
    element.appendChild(element.ownerDocument().createTextNode(text))
