"""The files behind a layer, which no output may replace."""

from __future__ import annotations

import os

from osgeo import gdal
from qgis.core import QgsProviderRegistry

from .gdal import GdalError, call, readable

_SIDECARS = {  # QgsFileUtils knows neither those in capitals nor a text file's .prj
    ".shp": (".shx", ".dbf", ".prj", ".cpg"),
    ".dbf": (".cpg",),
    ".tab": (".dat", ".map", ".id"),
    ".csv": (".csvt", ".prj"),
}


def layer_path(provider: str, uri: str) -> str:
    """The file of a layer; empty if it has none."""
    return str(QgsProviderRegistry.instance().decodeUri(provider, uri).get("path") or "")


def layer_metadata(uri: str) -> dict[str, str]:
    """The items stored with a vector layer. Of the formats we write, only GeoPackage has any."""
    parts = QgsProviderRegistry.instance().decodeUri("ogr", uri)
    try:
        package = call(gdal.OpenEx, parts.get("path") or "", gdal.OF_VECTOR, ["GPKG"])
        layer = call(package.GetLayer, parts.get("layerName") or parts.get("layerId") or 0)
    except GdalError:
        return {}
    return {readable(key): readable(value) for key, value in layer.GetMetadata().items()}


def raster_files(source: str) -> set[str]:
    """The raster's file, its sidecars and, to any depth, the sources of a VRT."""
    found = {source, layer_path("gdal", source)}
    waiting = [source]
    while waiting:
        try:
            listed = call(gdal.OpenEx, waiting.pop(), gdal.OF_RASTER).GetFileList() or []
        except GdalError:
            continue
        waiting += [path for path in listed if path not in found and path.lower().endswith(".vrt")]
        found.update(listed)
    return _real(found)


def vector_files(path: str) -> set[str]:
    stem, extension = os.path.splitext(path)
    endings = _SIDECARS.get(extension.lower(), ())
    return _real({path, *(stem + case for end in endings for case in (end, end.upper()))})


def _real(paths: set[str]) -> set[str]:
    return {os.path.realpath(path) for path in paths if os.path.exists(path)}
