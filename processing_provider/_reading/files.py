"""The files behind a layer: those that no output may replace, and what else they hold."""

from __future__ import annotations

import html
import os
from collections.abc import Collection
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsProviderRegistry

from ...algorithms._runtime.messages import tr
from .gdal import GdalError, call, readable
from .vectors.shapes import LINE, POLYGON, as_kind, kind_of

_ONE_LAYER = (".shp", ".geojson", ".csv")  # and slow to open a second time
_NO_DATA = ("layer_styles", "route_points", "track_points")  # a GPX's lines hold those points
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
    return {readable(key): readable(value) for key, value in _read(layer).GetMetadata().items()}


def _read(layer: ogr.Layer) -> ogr.Layer:
    """The layer, with its fields loaded. With ICU, GDAL first calls an accented name missing."""
    with suppress(GdalError):
        call(layer.GetLayerDefn)
    return layer


def sidecar_metadata(path: str) -> str:
    """The text of the .qmd file in which QGIS keeps the metadata of other formats."""
    try:
        return html.unescape(Path(path).with_suffix(".qmd").read_text("utf-8", "replace"))
    except (OSError, ValueError):  # it has none, or is no file
        return ""


class LayerChoice(NamedTuple):
    name: str = ""  # of the layer to read in place of the first
    doubt: str = ""


def choose_layer(uri: str, kinds: Collection[int] | None) -> LayerChoice:
    """The first layer that could serve, if the source names none of a file with several.

    `kinds` are the dimensions of the shapes that will do: none for any, and None for a table.
    """
    parts = QgsProviderRegistry.instance().decodeUri("ogr", uri)
    if parts.get("layerName") or "|layerid=" in uri:
        return LayerChoice()
    path = "".join(parts.get(key) or "" for key in ("vsiPrefix", "path", "vsiSuffix"))
    if path.lower().endswith(".zip") and not path.startswith("/vsi"):
        path = f"/vsizip/{path}"
    if path.lower().endswith(_ONE_LAYER):
        return LayerChoice()
    try:
        dataset = call(gdal.OpenEx, path, gdal.OF_VECTOR)
        layers = [dataset.GetLayer(number) for number in range(dataset.GetLayerCount())]
        serving = [
            readable(one.GetName()) for one in layers if len(layers) > 1 and _serves(one, kinds)
        ]
    except GdalError:
        return LayerChoice()
    if not serving:
        return LayerChoice()
    first, *others = serving
    text = tr(
        "Of the layers in “{0}”, only “{1}” is read, and not {2}. To use another, add it to the "
        "project and choose it; to use several, merge them with Merge Vector Layers."
    )
    listed = ", ".join([f"“{name}”" for name in others[:20]] + ["…"] * (len(others) > 20))
    doubt = text.format(os.path.basename(path), first, listed) if others else ""
    return LayerChoice("" if first == readable(layers[0].GetName()) else first, doubt)


def _serves(layer: ogr.Layer, kinds: Collection[int] | None) -> bool:
    """Whether it has features of those kinds. Any line may be meant as a polygon's outline."""
    if layer.GetName() in _NO_DATA or not _has_features(layer):
        return False
    if kinds is None or layer.GetGeomType() == ogr.wkbNone:
        return kinds is None
    layer.ResetReading()
    is_uniform = ogr.GT_Flatten(layer.GetGeomType()) in (ogr.wkbPoint, ogr.wkbPolygon)
    shapes = (shape for shape in map(_shape_of, layer) if not shape.isEmpty())
    return any(
        as_kind(shape, kinds) is not None or ({*kinds} == {POLYGON} and kind_of(shape) == LINE)
        for shape in islice(shapes, 1 if is_uniform else None)
    )


def _shape_of(feature: ogr.Feature) -> QgsGeometry:
    geometry = QgsGeometry()
    if (stored := feature.GetGeometryRef()) is not None:
        geometry.fromWkb(bytes(stored.ExportToIsoWkb()))
    return geometry


def stored_shapes(uri: str) -> dict[int, QgsGeometry]:
    """The shape of each feature by its id, as GDAL reads it; empty if the layer has no shapes."""
    parts = QgsProviderRegistry.instance().decodeUri("ogr", uri)
    path = "".join(parts.get(key) or "" for key in ("vsiPrefix", "path", "vsiSuffix"))
    try:
        dataset = call(gdal.OpenEx, path, gdal.OF_VECTOR)
        layer = call(dataset.GetLayer, parts.get("layerName") or parts.get("layerId") or 0)
    except GdalError:
        return {}
    features = () if _read(layer).GetGeomType() == ogr.wkbNone else layer
    shapes = {feature.GetFID(): _shape_of(feature) for feature in features}
    return {key: shape for key, shape in shapes.items() if not shape.isEmpty()}


def _has_features(layer: ogr.Layer) -> bool:
    try:
        call(_read(layer).GetNextFeature)
    except GdalError:
        return False
    return True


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
    """The layer's file, its sidecars and the sources of a VRT."""
    stem, extension = os.path.splitext(path)
    if extension.lower() == ".vrt":
        with suppress(GdalError):
            listed = call(gdal.OpenEx, path, gdal.OF_VECTOR).GetFileList() or []
            return _real({path}).union(*(vector_files(f) for f in listed if f != path))
    endings = _SIDECARS.get(extension.lower(), ())
    return _real({path, *(stem + case for end in endings for case in (end, end.upper()))})


def _real(paths: set[str]) -> set[str]:
    return {os.path.realpath(path) for path in paths if os.path.exists(path)}
