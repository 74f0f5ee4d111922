"""The part of a vector layer that matters to one window of a region."""

from __future__ import annotations

from dataclasses import replace
from typing import cast

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsRectangle,
)

from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from ..grid.lattice import Lattice, differ
from .features import Features
from .snapshot import Listed, Snapshot


def listed_features(layer: Features, features: list[QgsFeature]) -> Features:
    """The layer with only these features."""
    return replace(layer, source=cast(Snapshot, Listed(layer.source.fields(), features)))


class Nearby:
    """Finds a layer's features by place, so that no window reads all of them."""

    def __init__(self, layer: Features, dem: QgsCoordinateReferenceSystem, progress: Progress):
        self._layer, self._crs = layer, layer.crs if layer.crs.isValid() else dem
        self._places: dict[int, int] = {}
        for feature in layer.source.getFeatures(QgsFeatureRequest().setNoAttributes()):
            progress.check()
            self._places[feature.id()] = len(self._places)

    def of(self, grid: Grid) -> Features:
        """The features whose bounding box may reach the grid, in the layer's order."""
        bounds = QgsRectangle(*Lattice(grid.crs, grid.transform, grid.shape).bounds())
        request = QgsFeatureRequest()
        try:
            if differ(grid.crs, self._crs):
                back = QgsCoordinateTransform(grid.crs, self._crs, self._layer.transform_context)
                bounds.scale(1.02)
                bounds = back.transformBoundingBox(bounds)
            request.setFilterRect(bounds)
        except QgsCsException:  # then all are read
            request = QgsFeatureRequest()
        found = (f for f in self._layer.source.getFeatures(request) if f.id() in self._places)
        return listed_features(self._layer, sorted(found, key=lambda f: self._places[f.id()]))
