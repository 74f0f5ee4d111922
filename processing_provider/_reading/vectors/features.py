"""A vector layer with its selection and filter, in a form that another thread may read."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
)

from ....algorithms._runtime.messages import tr
from ....algorithms._runtime.progress import Progress
from ..grid.lattice import crs_name, differ
from .snapshot import Snapshot

_LABELS = (  # the fields that tell features apart, the best first, and whether each is a name
    (r"name|nombre|nome?|naam|label|title|(dam|res|site|station)_?name", True),
    (r"id|code|c[oó]digo", False),
    (r".+_name", True),
    (r".+_id|nidid|objectid|gid", False),
)


@dataclass(frozen=True)
class Features:
    name: str  # of the parameter
    title: str  # of the layer
    crs: QgsCoordinateReferenceSystem
    source: Snapshot
    path: str  # of its file, if it has one
    transform_context: QgsCoordinateTransformContext
    doubt: str = ""  # that its file holds other layers, which are not read
    counts_from_0: bool = False  # its ids are only places in the file, as in a shapefile

    def label(self, feature: QgsFeature) -> str:
        """What the user knows a feature by: its name, else its id, else its place in the file."""
        for column, is_name in self._labelling:
            if not is_null(value := feature[column]) and (text := " ".join(str(value).split())):
                return f"“{text[:60]}”" if is_name else text[:60]
        if self.counts_from_0:
            return tr("no. {0} in the layer").format(feature.id() + 1)
        return str(feature.id())

    @cached_property
    def _labelling(self) -> list[tuple[int, bool]]:
        return [
            (column, is_name)
            for pattern, is_name in _LABELS
            for column, field in enumerate(self.source.fields().names())
            if re.fullmatch(pattern, field, re.IGNORECASE)
        ]

    def placed(
        self,
        dem: QgsCoordinateReferenceSystem,
        target: QgsCoordinateReferenceSystem,
        progress: Progress,
    ) -> Iterator[tuple[QgsFeature, QgsGeometry]]:
        """Each feature with its geometry in `target`, which is null if it has no place there."""
        if self.doubt:
            progress.doubt("layers", self.name, self.doubt)
        crs = self.crs if self.crs.isValid() else dem
        if dem.isValid() and not self.crs.isValid():
            text = tr("“{layer}” has no CRS. It is taken to be in the DEM's, {crs}.")
            progress.warn(text.format(layer=self.title, crs=crs_name(dem)))
        elif differ(crs, target):
            text = tr("“{layer}” was reprojected from {crs}.")
            progress.note(text.format(layer=self.title, crs=crs_name(crs)))
        transform = QgsCoordinateTransform(crs, target, self.transform_context)
        for feature in self.source.getFeatures():
            progress.check()
            geometry = feature.geometry()
            try:
                if differ(crs, target):
                    geometry.transform(transform)
            except QgsCsException:
                geometry = QgsGeometry()
            yield feature, geometry


def is_null(value: Any) -> bool:
    return value is None or (type(value) is type(NULL) and value == NULL)
