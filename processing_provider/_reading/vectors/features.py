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

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..grid.lattice import crs_name, differ
from .shapes import LINE, POINT, POLYGON, as_kind, kind_names, kind_of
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
    kinds: tuple[int, ...] = ()  # of the shapes that the parameter takes; none for any
    note: str = ""  # on how its file was read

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
        """Each feature of the right kind, with its shape in `target`; null if it has no place."""
        if self.note:
            progress.note(self.note)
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
        for feature, geometry in self._shaped(progress):
            try:
                if differ(crs, target):
                    geometry.transform(transform)
            except QgsCsException:
                geometry = QgsGeometry()
            yield feature, geometry

    def check_kinds(self) -> None:
        """Refuse a layer that has shapes, but none that the parameter takes."""
        found = set()
        for feature in self.source.getFeatures():
            if feature.hasGeometry():
                if as_kind(feature.geometry(), self.kinds) is not None:
                    return
                found.add(kind_of(feature.geometry()))
        if found:
            text = tr("“{0}” holds only {1}, but this input takes {2}. Choose another layer.")
            held = kind_names(found, POLYGON in self.kinds)
            raise InputError(self.name, text.format(self.title, held, kind_names(self.kinds)))

    def _shaped(self, progress: Progress) -> Iterator[tuple[QgsFeature, QgsGeometry]]:
        others: dict[int, list[str]] = {}
        closed = []
        for feature in self.source.getFeatures():
            progress.check()
            given = feature.geometry()
            if (geometry := as_kind(given, self.kinds)) is None:
                others.setdefault(kind_of(given), []).append(self.label(feature))
                continue
            if geometry is not given and kind_of(given) == LINE < kind_of(geometry):
                closed.append(self.label(feature))
            yield feature, geometry
        if closed:
            text = tr("These closed paths of “{0}” are taken as polygons: {1}.")
            progress.note(text.format(self.title, _some(closed)))
        for kind, labels in others.items():
            text = tr(
                "“{0}” also holds {1}, which are left out: {2}. If they are meant, draw them "
                "as {3}."
            ).format(
                self.title,
                kind_names([kind], POLYGON in self.kinds),
                _some(labels),
                kind_names(self.kinds),
            )
            if kind == POINT:  # a pin has no extent that could be lost
                progress.warn(text)
            else:
                progress.doubt("layers", self.name, text)


def _some(labels: list[str]) -> str:
    return ", ".join(labels[:10] + ["…"] * (len(labels) > 10))


def is_null(value: Any) -> bool:
    return value is None or (type(value) is type(NULL) and value == NULL)
