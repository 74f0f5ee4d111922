"""The sites as KML and GPX, for a phone or a GPS receiver.

OGR's drivers would leave users' text to be read as HTML, and cannot style an outline in KML.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape

from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .sites import FieldSite, plain
from .staking import parts_of
from .wording import Kit, fact_names

_XML = '<?xml version="1.0" encoding="UTF-8"?>'
_EAST_END = 179.9999999  # GPX has no longitude of 180
_STYLE = (  # the colours are alpha, blue, green and red
    '<Style id="site"><LineStyle><color>ff00d7ff</color><width>3</width></LineStyle>'
    "<PolyStyle><color>4000d7ff</color></PolyStyle></Style>"
)


def kml(kit: Kit, progress: Progress) -> Iterator[str]:
    """A folder of outlines, and one of waypoints, because viewers put no name on a polygon."""
    yield f'{_XML}\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
    yield f"<name>{escape(kit.title)}</name>{_description([kit.summary(), *kit.notices])}{_STYLE}"
    for name, shape in ((tr("Outlines"), _kml_outline), (tr("Waypoints"), _kml_waypoint)):
        yield f"<Folder><name>{escape(name)}</name>"
        for site in kit.sites:
            progress.check()
            yield (
                f"<Placemark><name>{site.number}</name>{_description(_lines(kit, site))}"
                f"<styleUrl>#site</styleUrl>{_data(kit, site)}{shape(kit, site)}</Placemark>"
            )
        yield "</Folder>"
    yield "</Document></kml>"


def gpx(kit: Kit, progress: Progress) -> Iterator[str]:
    """Only the sites with a sheet get corners and tracks: receivers hold few of either."""
    yield f'{_XML}\n<gpx version="1.1" creator="CAMF" xmlns="http://www.topografix.com/GPX/1/1">'
    about = escape("\n".join([kit.summary(), *kit.notices]))
    yield f"<metadata><name>{escape(kit.title)}</name><desc>{about}</desc></metadata>"
    for site in kit.sites:
        progress.check()
        yield _gpx_point(site.degrees, str(site.number), "; ".join(_lines(kit, site)), "site")
    for site in kit.sites[: kit.top]:
        progress.check()
        for corner in site.corners:
            about = tr("{0:.0f} m to corner {1}").format(corner.metres, str(corner.following))
            place = kit.found.to_degrees.transform(corner.place)
            yield _gpx_point(place, f"{site.number}-{corner.number}", about, "corner")
    for site in kit.sites[: kit.top]:
        progress.check()
        yield from _gpx_tracks(kit, site)
    yield "</gpx>"


def _gpx_point(place: QgsPointXY, name: str, about: str, kind: str) -> str:
    """Receivers show `cmt`, and apps `desc`."""
    said = f"<cmt>{escape(about)}</cmt><desc>{escape(about)}</desc>"
    return f"<wpt {_place(place)}><name>{name}</name>{said}<type>{kind}</type></wpt>"


def _gpx_tracks(kit: Kit, site: FieldSite) -> Iterator[str]:
    """A track for each ring, because some apps keep only a track's first segment."""
    rings = [ring for polygon in _in_degrees(kit, site) for ring in polygon]
    for place, ring in enumerate(rings, 1):
        name = f"{site.number} ({place}/{len(rings)})" if rings[1:] else site.number
        points = "".join(f"<trkpt {_place(point)}/>" for point in ring)
        yield f"<trk><name>{name}</name><trkseg>{points}</trkseg></trk>"


def _lines(kit: Kit, site: FieldSite) -> list[str]:
    names, facts, cells = fact_names(), kit.facts(site), kit.cells(site)
    known = ["measure", *(key for key in ("area", "slope", "cost", "gain") if cells[key])]
    known += ["order"] * bool(cells["order"] or cells["year"])
    pairs = [*((names[key], facts[key]) for key in known), *site.details]
    return [*(f"{name}: {value}" for name, value in pairs), *kit.notes(site)]


def _description(lines: list[str]) -> str:
    """Some viewers read it as HTML and some as text, so it has no markup and can be given none."""
    as_html = re.sub(r"&(?=#?\w)", "&amp;", "; ".join(lines)).replace("<", "&lt;")
    return f"<description>{escape(as_html)}</description>"


def _data(kit: Kit, site: FieldSite) -> str:
    """The site's columns, which a GIS reads back as fields."""
    own = {
        "site": site.number,
        "rank": kit.order[site.number],
        "area_ha": site.hectares,
        "gain_pct" if kit.in_percent else "gain": kit.gain(site),
        "cost": site.cost,
        "slope": site.slope,
        "measure": site.measure,
    }
    values = {name: plain(value) for name, value in own.items()}
    for name, text in site.details:
        while name.lower() in (*own, "name", "description") or name in values:
            name = f"parcel_{name}"
        values[name] = text
    data = (
        f'<Data name="{escape(name)}"><value>{escape(text)}</value></Data>'
        for name, text in values.items()
        if text
    )
    return f"<ExtendedData>{''.join(data)}</ExtendedData>"


def _in_degrees(kit: Kit, site: FieldSite) -> list[list[list[QgsPointXY]]]:
    """The closed rings of each part, the outer one anticlockwise. None crosses 180°."""
    outline = QgsGeometry(site.outline)
    outline.transform(kit.found.to_degrees)
    sides = _either_side(outline) if outline.boundingBox().width() > 180 else [outline]
    return [
        [[QgsPointXY(*xy) for xy in (*ring, ring[0])] for ring in part]
        for side in sides
        for part in parts_of(side)
    ]


def _either_side(outline: QgsGeometry) -> list[QgsGeometry]:
    """The polygons west and east of 180°."""
    whole = QgsGeometry.fromMultiPolygonXY(
        [
            [[QgsPointXY(point.x() % 360, point.y()) for point in ring] for ring in part]
            for part in outline.asMultiPolygon()
        ]
    ).makeValid()
    west, east = (
        whole.intersection(QgsGeometry.fromRect(QgsRectangle(start, -90, start + 180, 90)))
        for start in (0, 180)
    )
    east.translate(-360, 0)
    return [
        part for side in (west, east) for part in side.asGeometryCollection() if part.area() > 0
    ]


def _kml_outline(kit: Kit, site: FieldSite) -> str:
    def boundary(side: str, ring: list[QgsPointXY]) -> str:
        line = f"<LinearRing>{_coordinates(ring)}</LinearRing>"
        return f"<{side}BoundaryIs>{line}</{side}BoundaryIs>"

    def polygon(outer: list[QgsPointXY], *holes: list[QgsPointXY]) -> str:
        inner = "".join(boundary("inner", hole) for hole in holes)
        return f"<Polygon>{boundary('outer', outer)}{inner}</Polygon>"

    polygons = [polygon(*rings) for rings in _in_degrees(kit, site)]
    return f"<MultiGeometry>{''.join(polygons)}</MultiGeometry>" if polygons[1:] else polygons[0]


def _kml_waypoint(kit: Kit, site: FieldSite) -> str:
    return f"<Point>{_coordinates([site.degrees])}</Point>"


def _coordinates(points: list[QgsPointXY]) -> str:
    return f"<coordinates>{' '.join(f'{p.x():.7f},{p.y():.7f}' for p in points)}</coordinates>"


def _place(point: QgsPointXY) -> str:
    return f'lat="{point.y():.7f}" lon="{min(point.x(), _EAST_END):.7f}"'
