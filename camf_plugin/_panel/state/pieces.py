"""Pieces of land that the panel hands to a run, each with its measure."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
    QgsProject,
    QgsSpatialIndex,
    QgsVectorFileWriter,
    QgsWkbTypes,
)

from ....processing_provider._writing.products.table import typed_fields
from .plan_sites import site_measure

_SLIVER = 1e-6  # of a shape's area: what rounding leaves


class Piece(NamedTuple):
    shape: Any
    measure: str = ""
    site: int = 0  # the number that it keeps


def piece_of(feature: Any, old: Any, new: Any) -> Piece:
    """The feature as valid polygons, moved from the `old` CRS to the `new`."""
    shape = QgsGeometry(feature.geometry())
    if old != new and old.isValid() and new.isValid():
        try:
            shape.transform(QgsCoordinateTransform(old, new, QgsProject.instance()))
        except QgsCsException:  # it lies on another part of the globe
            shape = QgsGeometry()
    valid = _polygons(shape if shape.isGeosValid() else shape.makeValid())
    return Piece(valid, site_measure(feature))


def pieces_of(layer: Any, crs: Any) -> list[Piece]:
    found = (piece_of(feature, layer.crs(), crs) for feature in layer.getFeatures())
    return [piece for piece in found if piece.shape.area() > 0]


def rests(pieces: list[Piece], others: list[Piece]) -> list[Piece | None]:
    """What the `others` leave of each piece: that very piece if they take nothing from it."""
    index = QgsSpatialIndex()
    for place, other in enumerate(others):
        index.addFeature(place, other.shape.boundingBox())

    def rest_of(piece: Piece) -> Piece | None:
        rest, area = piece.shape, piece.shape.area()
        for place in index.intersects(piece.shape.boundingBox()):
            rest = rest.difference(others[place].shape)
        if rest.area() >= (1 - _SLIVER) * area:
            return piece
        return piece._replace(shape=_polygons(rest)) if rest.area() > _SLIVER * area else None

    return list(map(rest_of, pieces))


def write_pieces(path: Path, crs: Any, pieces: list[Piece], columns: list[str]) -> str:
    """With those of the pieces' fields that are `columns`. Any other column is left empty."""
    fields = typed_fields(columns, whole=["site"], text=["note", "measure"])
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = "GPKG", "UTF-8"
    kind, systems = QgsWkbTypes.Type.MultiPolygon, QgsProject.instance().transformContext()
    writer = QgsVectorFileWriter.create(str(path), fields, kind, crs, systems, options)
    for piece in pieces:
        feature = QgsFeature(fields)
        feature.setGeometry(piece.shape)
        feature.setAttributes([getattr(piece, name, None) or None for name in columns])
        if not writer.addFeature(feature):
            raise OSError(writer.errorMessage())
    if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
        raise OSError(writer.errorMessage())
    return str(path)


def _polygons(shape: Any) -> Any:
    """The shape without the lines and points that cutting or mending can leave."""
    shape.convertGeometryCollectionToSubclass(QgsWkbTypes.GeometryType.PolygonGeometry)
    shape.convertToMultiType()
    return shape
