"""Takes hold of a vector layer's features, also where QGIS alone would not find the shapes."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any, cast

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsVectorLayer,
)

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..files import LayerChoice, choose_layer, layer_path, stored_shapes
from ..grid.working_grid import epsg
from ..limits import check_features
from ..tables.sheets import Sheet, TableFile, file_sheets, layer_sheet
from .features import Features
from .nearby import listed_features
from .point_table import read_point_table
from .shapes import POINT, kind_names
from .snapshot import Snapshot

_MOST_SEARCHED = 200_000  # features; QGIS's window waits for the search


def layer_features(
    name: str,
    layer: QgsVectorLayer,
    source: QgsProcessingFeatureSource,
    value: Any,
    kinds: tuple[int, ...] | None,
    context: QgsProcessingContext,
) -> Features:
    """The features that the parameter's `value` chooses. For `kinds`, see `choose_layer`."""
    title, note, is_ogr = layer.name(), "", layer.providerType() == "ogr"
    choice = choose_layer(layer.source(), kinds) if is_ogr else LayerChoice()
    if choice.name:
        uri = f"{layer.source().partition('|')[0]}|layername={choice.name}"
        layer = source = QgsVectorLayer(uri, title, "ogr")
        note = tr("Of the layers in “{0}”, “{1}” is read.").format(title, choice.name)
        value = None
    check_features(name, title, source.featureCount())
    features = Features(
        name,
        title,
        source.sourceCrs(),
        Snapshot(layer, source, value),
        layer_path(layer.providerType(), layer.source()),
        context.transformContext(),
        choice.doubt,
        layer.getFeature(0).isValid(),
        kinds or (),
        note,
    )
    if kinds is not None and is_ogr and _may_lack_shapes(features, layer):
        features = _with_stored_shapes(features, layer)
    if kinds and not layer.isSpatial() and isinstance(features.source, Snapshot):
        features = _from_table(features)
    if kinds:
        features.check_kinds()
    return features


def file_points(
    name: str, table: TableFile, kinds: tuple[int, ...], context: QgsProcessingContext
) -> Features:
    """The points in a text file or a workbook."""
    title, nothing = os.path.basename(table.path), cast(Snapshot, None)
    crs = QgsCoordinateReferenceSystem()
    bare = Features(name, title, crs, nothing, table.path, context.transformContext(), kinds=kinds)
    return _as_points(bare, file_sheets(name, table, Progress()))


def _may_lack_shapes(features: Features, layer: QgsVectorLayer) -> bool:
    """Whether a feature has none. QGIS drops one that mixes kinds, as an area with its pin does."""
    if layer.storageType() == "ESRI Shapefile" or features.source.featureCount() > _MOST_SEARCHED:
        return False
    request = QgsFeatureRequest().setNoAttributes()
    return not all(feature.hasGeometry() for feature in features.source.getFeatures(request))


def _with_stored_shapes(features: Features, layer: QgsVectorLayer) -> Features:
    """The features with the shapes that GDAL finds in their file."""
    if not (shapes := stored_shapes(layer.source())):
        return features
    found = list(features.source.getFeatures())
    for feature in found:
        if not feature.hasGeometry() and feature.id() in shapes:
            feature.setGeometry(shapes[feature.id()])
    crs = features.crs if layer.isSpatial() else layer.dataProvider().crs()
    return replace(listed_features(features, found), crs=crs)


def _from_table(features: Features) -> Features:
    if POINT in features.kinds:
        return _as_points(features, [layer_sheet(features, Progress())])
    if not features.source.featureCount():
        return features
    text = tr("“{0}” is a table with no geometry, but this input takes {1}. Choose another layer.")
    raise InputError(features.name, text.format(features.title, kind_names(features.kinds)))


def _as_points(features: Features, sheets: list[Sheet]) -> Features:
    table = read_point_table(features.name, features.title, sheets)
    check_features(features.name, features.title, table.points.featureCount())
    return replace(
        features,
        source=cast(Snapshot, table.points),
        crs=epsg(4326) if table.in_degrees else QgsCoordinateReferenceSystem(),
        counts_from_0=True,
        note=table.note,
    )
