"""Reads the sites of a plan, of any release, as the user may have edited them."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import Qt

from ...algorithms._runtime.messages import InputError, tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._reading.classes.class_map import field_place
from .._reading.grid.lattice import horizontal
from .._reading.grid.working_grid import epsg, local_crs, metres_per_unit
from .._reading.vectors.features import Features, is_null
from .._writing import number

_OURS = ("site", "rank", "area_ha", "gain", "gain_pct", "cost", "measure", "benefit", "slope")
_SAME_AREA, _SAME_REPROJECTED = 0.01, 0.04  # an outline whose area differs by more was edited


@dataclass(frozen=True)
class FieldSite:
    """Whatever the plan does not say is None."""

    number: int
    outline: QgsGeometry  # in the CRS of the maps
    waypoint: QgsPointXY  # well inside the outline
    degrees: QgsPointXY  # the waypoint's longitude and latitude
    hectares: float
    is_changed: bool  # since the plan, whose figures are then for another outline
    slope: float | None
    cost: float | None
    gain: float | None
    gain_percent: float | None
    measure: str
    details: list[tuple[str, str]]  # the user's own columns that were asked for


@dataclass(frozen=True)
class FieldSites:
    sites: list[FieldSite]  # by number
    crs: QgsCoordinateReferenceSystem  # of the maps, in metres
    to_degrees: QgsCoordinateTransform


@dataclass(frozen=True)
class _SiteRow:
    own: dict[str, Any]  # the plan's columns
    details: list[tuple[str, str]]
    outline: QgsGeometry

    def figure(self, column: str) -> float | None:
        try:
            value = float(self.own.get(column, math.nan))
        except (TypeError, ValueError):
            return None
        return value if math.isfinite(value) else None


def read_sites(features: Features, about: str, asked: list[str], progress: Progress) -> FieldSites:
    """The sites with the plan's columns, and of the user's own only those that are `asked` for.

    `about` is the layer's metadata, which lists the columns that the plan wrote.
    """
    stage, crs = progress.split(read=1, measure=2), _map_crs(features)
    names = features.source.fields().names()
    others = [names[field_place(features, "FIELDS", name)] for name in asked]
    rows = _rows(features, _own_columns(names, about), list(dict.fromkeys(others)), crs, stage.read)
    to_degrees = QgsCoordinateTransform(crs, epsg(4326), features.transform_context)
    tolerance = _SAME_AREA if crs == features.crs else _SAME_REPROJECTED
    sites = []
    for (place, row), step in stage.measure.each(_numbered(_rejoined(rows), progress)):
        sites.append(_site(place, row, to_degrees, tolerance))
        step.advance(1)
    if changed := [str(site.number) for site in sites if site.is_changed]:
        text = tr_n(
            "The outline of site {0} is not the plan's. Its area was measured anew, but its slope, "
            "cost and gain were not.",
            "The outlines of the sites {0} are not the plan's. Their areas were measured anew, but "
            "their slopes, costs and gains were not.",
            len(changed),
        )
        progress.warn(text.format(_some(changed)))
    return FieldSites(sites, crs, to_degrees)


def plain(value: Any) -> str:
    """A value as one line of text, without the control characters that XML forbids."""
    if is_null(value):
        return ""
    if isinstance(value, float) and not value.is_integer():
        return number(value)
    if hasattr(value, "toJulianDay") or hasattr(value, "toMSecsSinceEpoch"):
        return str(value.toString(Qt.DateFormat.ISODate))
    text = str(int(value) if isinstance(value, float) else value)
    return " ".join(re.sub("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", text).split())


def _map_crs(features: Features) -> QgsCoordinateReferenceSystem:
    """The layer's own if it measures metres on the ground, else the UTM zone of its first site."""
    crs = horizontal(features.crs)
    shapes = (feature.geometry() for feature in features.source.getFeatures())
    first = next((shape for shape in shapes if not shape.isEmpty()), None)
    if first is None:
        raise _no_sites(features)
    transform = QgsCoordinateTransform(crs, epsg(4326), features.transform_context)
    try:
        place = transform.transform(QgsPointXY(first.vertexAt(0)))
    except QgsCsException:
        place = QgsPointXY(0, math.inf)
    if not (crs.isValid() and transform.isValid() and abs(place.y()) <= 90):
        text = tr(
            "“{0}” has no CRS that places it on Earth, so no crew could find its sites. Set the "
            "CRS in the layer's properties, or with Assign Projection."
        )
        raise InputError(features.name, text.format(features.title))
    is_mercator = crs.toProj().startswith(("+proj=merc", "+proj=webmerc"))
    if crs.isGeographic() or is_mercator or metres_per_unit(crs) != 1:
        return local_crs(place.x(), place.y())
    return crs


def _no_sites(features: Features) -> InputError:
    text = tr("“{0}” holds no polygon. Give a plan's sites, and check its filter and selection.")
    return InputError(features.name, text.format(features.title))


def _own_columns(names: list[str], about: str) -> dict[str, str]:
    """The field of each of the plan's columns. A parcel's field may have the name of one."""
    fields = {name.lower(): name for name in names}
    if listed := re.search(r"\brank = .*", about):
        written = re.findall(r"(\w+) = ", listed[0])
    elif "site" in fields and "slope" in fields:
        written = list(fields)
        if written.index("slope") - written.index("site") == 1 and "rank" in written[:2]:
            written = written[: written.index("slope") + 1]  # the parcel's come after these
    else:
        written = [name for name in fields if name != "slope"]
    written += [name[:10] for name in written]  # as a shapefile cuts them
    return {
        column: fields[name]
        for column in _OURS
        for name in (column, f"site_{column}", f"site_{column}"[:10])  # the last that is there
        if name in fields and name in written
    }


def _rows(
    features: Features,
    columns: dict[str, str],
    others: list[str],
    crs: QgsCoordinateReferenceSystem,
    progress: Progress,
) -> list[_SiteRow]:
    rows, lacking = [], []
    for feature, geometry in features.placed(crs, crs, progress):
        own = {column: feature[name] for column, name in columns.items()}
        details = [(plain(name), text) for name in others if (text := plain(feature[name]))]
        if (outline := _polygons(geometry)).area() > 0:
            rows.append(_SiteRow(own, details, outline))
        else:
            lacking.append(_known_as(features, feature, own))
    if not rows:
        raise _no_sites(features)
    if lacking:
        progress.warn(tr("These have no outline, and are left out: {0}.").format(_some(lacking)))
    return rows


def _known_as(features: Features, feature: QgsFeature, own: dict[str, Any]) -> str:
    return plain(own.get("site")) or features.label(feature)


def _polygons(geometry: QgsGeometry) -> QgsGeometry:
    """Flat, straight-edged and valid, whatever was drawn."""
    if geometry.isEmpty():
        return QgsGeometry()
    shape = QgsGeometry(geometry.constGet().segmentize())
    shape.get().dropZValue()
    shape.get().dropMValue()
    if not shape.isGeosValid():
        shape = shape.makeValid()
        shape.convertGeometryCollectionToSubclass(QgsWkbTypes.GeometryType.PolygonGeometry)
    shape.convertToMultiType()
    return shape


def _rejoined(rows: list[_SiteRow]) -> list[_SiteRow]:
    """QGIS gives each piece of a site that was split all of its figures, so they are one site."""
    pieces: dict[Any, list[_SiteRow]] = {}
    for place, row in enumerate(rows):
        # In an older plan, two whole sites of one locked area may have all figures alike.
        is_cut = row.outline.area() / 10_000 < (1 - _SAME_REPROJECTED) * (
            row.figure("area_ha") or 0
        )
        may_be_piece = row.figure("site") is not None or is_cut
        pieces.setdefault(repr(row.own) if may_be_piece else place, []).append(row)
    return [
        replace(
            first, outline=_polygons(QgsGeometry.unaryUnion([p.outline for p in (first, *rest)]))
        )
        if rest
        else first
        for first, *rest in pieces.values()
    ]


def _numbered(rows: list[_SiteRow], progress: Progress) -> list[tuple[int, _SiteRow]]:
    """A site keeps the plan's number. Those of older plans are numbered by rank."""
    kept: dict[int, _SiteRow] = {}
    rest = []
    for row in sorted(rows, key=lambda row: row.figure("rank") or math.inf):
        own = row.figure("site") or 0.0
        if 0 < own < 1e9 and own.is_integer() and own not in kept:
            kept[int(own)] = row
        else:
            rest.append(row)
    added = list(enumerate(rest, max(kept, default=0) + 1))
    if unplanned := [str(n) for n, row in added if kept or row.figure("rank") is None]:
        text = tr(
            "Some polygons have no site number of their own. They were numbered in turn, which "
            "says nothing of their worth: {0}."
        )
        progress.warn(text.format(_some(unplanned)))
    return [*sorted(kept.items()), *added]


def _site(
    place: int, row: _SiteRow, to_degrees: QgsCoordinateTransform, tolerance: float
) -> FieldSite:
    largest = max(row.outline.asGeometryCollection(), key=QgsGeometry.area)
    # Far from every edge, so that a phone's error does not put the crew on the neighbour's land.
    inside, _ = largest.poleOfInaccessibility(math.sqrt(largest.area()) / 30)
    waypoint = (inside if largest.contains(inside) else largest.pointOnSurface()).asPoint()
    hectares, planned = row.outline.area() / 10_000, row.figure("area_ha")
    is_same = planned is not None and math.isclose(hectares, planned, rel_tol=tolerance)
    return FieldSite(
        place,
        row.outline,
        waypoint,
        to_degrees.transform(waypoint),
        planned if planned and is_same else hectares,
        "area_ha" in row.own and not is_same,
        row.figure("slope"),
        row.figure("cost"),
        row.figure("gain"),
        row.figure("gain_pct"),
        plain(row.own.get("measure")),
        row.details,
    )


def _some(names: list[str]) -> str:
    return ", ".join(names[:15] + ["…"] * (len(names) > 15))
