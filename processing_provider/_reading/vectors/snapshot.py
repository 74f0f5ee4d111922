"""A vector layer's features, cut loose from the layer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureIterator,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingFeatureSource,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)


class Snapshot:
    """Answers as a feature source does, on any thread, even once the layer is edited or removed.

    Processing's own source goes back to the layer for each question. Invalid geometries pass.
    """

    def __init__(self, layer: QgsVectorLayer, source: QgsProcessingFeatureSource, choice: Any):
        """`choice` is the parameter's value, which may select, filter or limit the features."""
        self._features = QgsVectorLayerFeatureSource(layer)
        self._fields, self._count = QgsFields(source.fields()), int(source.featureCount())
        self._limit = getattr(choice, "featureLimit", -1)
        partial = any(
            getattr(choice, w, None) for w in ("selectedFeaturesOnly", "filterExpression")
        )
        self._ids = list(source.allFeatureIds()) if partial else None

    def fields(self) -> QgsFields:
        return self._fields

    def featureCount(self) -> int:
        return self._count

    def getFeatures(self, request: QgsFeatureRequest | None = None) -> QgsFeatureIterator:
        request = QgsFeatureRequest() if request is None else QgsFeatureRequest(request)
        if self._ids is not None:
            request.setFilterFids(self._ids)
        if self._limit >= 0:
            request.setLimit(self._limit)
        return self._features.getFeatures(request)


@dataclass(frozen=True)
class Listed:
    """A list of features with the interface of a `Snapshot`."""

    _fields: QgsFields
    _features: list[QgsFeature]

    def fields(self) -> QgsFields:
        return self._fields

    def featureCount(self) -> int:
        return len(self._features)

    def getFeatures(self, request: QgsFeatureRequest | None = None) -> Iterator[QgsFeature]:
        """Of a request, only the rectangle counts."""
        if request is None or (box := request.filterRect()).isEmpty():
            return iter(self._features)
        return (one for one in self._features if one.geometry().boundingBoxIntersects(box))
