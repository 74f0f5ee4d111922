"""The sites as KML and GPX, for a phone or a GPS receiver.

OGR's drivers would leave users' text to be read as HTML, and cannot style an outline in KML.
"""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

from qgis.core import QgsGeometry, QgsPointXY

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .sites import FieldSite
from .wording import Kit, fact_names

_XML = '<?xml version="1.0" encoding="UTF-8"?>'
_STYLE = (  # the colours are alpha, blue, green and red
    '<Style id="site"><LineStyle><color>ff00d7ff</color><width>3</width></LineStyle>'
    "<PolyStyle><color>4000d7ff</color></PolyStyle></Style>"
)


def kml(kit: Kit, progress: Progress) -> Iterator[str]:
    """A folder of outlines, and one of waypoints, because viewers put no name on a polygon."""
    yield f'{_XML}\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
    yield f"<name>{escape(kit.title)}</name>{_as_html([kit.summary(), *kit.notices])}{_STYLE}"
    for name, shape in ((tr("Outlines"), _kml_outline), (tr("Waypoints"), _kml_waypoint)):
        yield f"<Folder><name>{escape(name)}</name>"
        for site in kit.sites:
            progress.check()
            yield (
                f"<Placemark><name>{site.number}</name>{_as_html(_lines(kit, site))}"
                f"<styleUrl>#site</styleUrl>{shape(kit, site)}</Placemark>"
            )
        yield "</Folder>"
    yield "</Document></kml>"


def gpx(kit: Kit, progress: Progress) -> Iterator[str]:
    """Only the sites with a sheet get their outline as a track: receivers hold few tracks."""
    yield f'{_XML}\n<gpx version="1.1" creator="CAMF" xmlns="http://www.topografix.com/GPX/1/1">'
    about = escape("\n".join([kit.summary(), *kit.notices]))
    yield f"<metadata><name>{escape(kit.title)}</name><desc>{about}</desc></metadata>"
    for site in kit.sites:
        progress.check()
        about = escape("; ".join(_lines(kit, site)))
        yield f"<wpt {_place(site.degrees)}><name>{site.number}</name><desc>{about}</desc></wpt>"
    for site in kit.sites[: kit.top]:
        yield f"<trk><name>{site.number}</name>"
        for ring in (ring for polygon in _in_degrees(kit, site) for ring in polygon):
            yield f"<trkseg>{''.join(f'<trkpt {_place(point)}/>' for point in ring)}</trkseg>"
        yield "</trk>"
    yield "</gpx>"


def _lines(kit: Kit, site: FieldSite) -> list[str]:
    names, facts, cells = fact_names(), kit.facts(site), kit.cells(site)
    known = ["measure", *(key for key in ("area", "slope", "cost", "gain") if cells[key])]
    pairs = [*((names[key], facts[key]) for key in known), *site.details]
    return [*(f"{name}: {value}" for name, value in pairs), *kit.notes(site)]


def _as_html(lines: list[str]) -> str:
    """Viewers read a description as HTML, so its text is escaped for that and again for XML."""
    return f"<description>{escape('<br>'.join(map(escape, lines)))}</description>"


def _in_degrees(kit: Kit, site: FieldSite) -> list[list[list[QgsPointXY]]]:
    outline = QgsGeometry(site.outline)
    outline.transform(kit.found.to_degrees)
    return list(outline.asMultiPolygon())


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
    return f'lat="{point.y():.7f}" lon="{point.x():.7f}"'
