"""Reads the sites of a plan, of any release, as the user may have edited them."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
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
from .._parameters.site_columns import currency_of, own_columns
from .._reading.classes.class_map import field_place
from .._reading.grid.lattice import horizontal
from .._reading.grid.working_grid import epsg, local_crs, metres_per_unit
from .._reading.vectors.features import Features, is_null
from .._writing.products.waypoints import waypoint
from .staking import Corner, cell_size, corners_of, staked

_OURS = ("site", "rank", "area_ha", "gain", "gain_pct", "cost", "measure", "slope", "year")
_SAME_AREA, _SAME_REPROJECTED = 0.01, 0.04  # an outline whose area differs by more was edited


@dataclass(frozen=True)
class FieldSite:
    """Whatever the plan does not say is None."""

    number: int
    outline: QgsGeometry  # to stake, in the CRS of the maps
    waypoint: QgsPointXY  # well inside the outline
    degrees: QgsPointXY  # the waypoint's longitude and latitude
    hectares: float
    is_changed: bool  # since the plan, whose figures are then for another outline
    slope: float | None
    cost: float | None
    gain: float | None
    gain_percent: float | None
    measure: str
    year: float | None
    details: list[tuple[str, str]]  # the user's own columns that were asked for

    @cached_property
    def corners(self) -> list[Corner]:
        return corners_of(self.outline)


@dataclass(frozen=True)
class FieldSites:
    sites: list[FieldSite]  # in the order of work
    crs: QgsCoordinateReferenceSystem  # of the maps, in metres
    to_degrees: QgsCoordinateTransform
    currency: str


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

    def is_planned(self, tolerance: float) -> bool:
        """Whether the outline still has the area that the plan gave it."""
        planned = self.figure("area_ha") or 0.0
        return math.isclose(self.outline.area() / 10_000, planned, rel_tol=tolerance)


def read_sites(features: Features, about: str, asked: list[str], progress: Progress) -> FieldSites:
    """The sites with the plan's columns, and of the user's own only those that are `asked` for."""
    stage, crs = progress.split(read=1, measure=2), _map_crs(features)
    names = features.source.fields().names()
    others = [names[field_place(features, "FIELDS", name)] for name in asked]
    to_degrees = QgsCoordinateTransform(crs, epsg(4326), features.transform_context)
    columns, others = own_columns(_OURS, names, about), list(dict.fromkeys(others))
    rows = _numbered(_rejoined(_rows(features, columns, others, to_degrees, stage.read)), progress)
    tolerance = _SAME_AREA if crs == features.crs else _SAME_REPROJECTED
    cell = cell_size(row.outline for _, row in rows if row.is_planned(tolerance))
    sites = []
    for (place, row), step in stage.measure.each(rows):
        sites.append(_site(place, row, to_degrees, row.is_planned(tolerance), cell))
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
    return FieldSites(sites, crs, to_degrees, currency_of(about))


def plain(value: Any) -> str:
    """A value as one line of text, without the control characters that XML forbids."""
    if is_null(value):
        return ""
    if isinstance(value, float) and not value.is_integer():
        return np.format_float_positional(value, 15, fractional=False, trim="-")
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


def _rows(
    features: Features,
    columns: dict[str, str],
    others: list[str],
    to_degrees: QgsCoordinateTransform,
    progress: Progress,
) -> list[_SiteRow]:
    rows, lacking, strays, crs = [], [], [], to_degrees.sourceCrs()
    back = QgsCoordinateTransform(epsg(4326), crs, features.transform_context)
    for feature, geometry in features.placed(crs, crs, progress):
        own = {column: feature[name] for column, name in columns.items()}
        details = [(plain(name), text) for name in others if (text := plain(feature[name]))]
        if not (outline := _polygons(geometry)).area() > 0:
            lacking.append(_known_as(features, feature, own))
        elif not _is_on_earth(outline, to_degrees, back):
            strays.append(_known_as(features, feature, own))
        else:
            rows.append(_SiteRow(own, details, outline))
    if not rows:
        raise _no_sites(features)
    if lacking:
        progress.warn(tr("These have no outline, and are left out: {0}.").format(_some(lacking)))
    if strays:
        text = tr("These lie off the Earth in the layer's CRS, and are left out: {0}.")
        progress.warn(text.format(_some(strays)))
    return rows


def _is_on_earth(
    outline: QgsGeometry, to_degrees: QgsCoordinateTransform, back: QgsCoordinateTransform
) -> bool:
    """Whether its box comes back from degrees: a projection may wrap a far point around."""
    box = outline.boundingBox()
    ends = QgsPointXY(box.xMinimum(), box.yMinimum()), QgsPointXY(box.xMaximum(), box.yMaximum())
    try:
        return all(back.transform(to_degrees.transform(p)).distance(p) < 100 for p in ends)
    except QgsCsException:
        return False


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
    return [_joined(group) if group[1:] else group[0] for group in pieces.values()]


def _joined(pieces: list[_SiteRow]) -> _SiteRow:
    """One site, with each different value that its pieces have in the user's columns."""
    values: dict[str, list[str]] = {}
    for name, text in dict.fromkeys(pair for piece in pieces for pair in piece.details):
        values.setdefault(name, []).append(text)
    details = [(name, " / ".join(texts)) for name, texts in values.items()]
    outline = _polygons(QgsGeometry.unaryUnion([piece.outline for piece in pieces]))
    return _SiteRow(pieces[0].own, details, outline)


def _numbered(rows: list[_SiteRow], progress: Progress) -> list[tuple[int, _SiteRow]]:
    """The sites by rank, each with the plan's number. Those of older plans are numbered in turn."""
    kept: dict[int, _SiteRow] = {}
    rest = []
    for row in sorted(rows, key=lambda row: [row.figure(c) or math.inf for c in ("rank", "site")]):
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
    return [*kept.items(), *added]


def _site(
    place: int,
    row: _SiteRow,
    to_degrees: QgsCoordinateTransform,
    is_planned: bool,
    cell: np.ndarray | None,
) -> FieldSite:
    inside = waypoint(row.outline)
    return FieldSite(
        place,
        staked(row.outline, cell if is_planned else None, inside),
        inside,
        to_degrees.transform(inside),
        (is_planned and row.figure("area_ha")) or row.outline.area() / 10_000,
        "area_ha" in row.own and not is_planned,
        row.figure("slope"),
        row.figure("cost"),
        row.figure("gain"),
        row.figure("gain_pct"),
        plain(row.own.get("measure")),
        row.figure("year"),
        row.details,
    )


def _some(names: list[str]) -> str:
    return ", ".join(names[:15] + ["…"] * (len(names) > 15))
