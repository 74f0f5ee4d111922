"""The GeoPackage that the layout draws from.

All text that comes from the user's data is a value in these layers. None is in the layout itself,
where QGIS would run whatever stands between [% and %].
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsGeometry,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._writing.products.table import typed_fields
from .._writing.project.loading import Look
from .._writing.staging.geopackage import embed
from .framing import SHEET_MAP, round_up, sheet_scale
from .looks import (
    dress_corners,
    dress_cover,
    dress_outlines,
    dress_streams,
    dress_waypoints,
    millimetres,
    shortened,
)
from .sites import FieldSite
from .wording import Kit

WIDTH = 186.0  # millimetres between the margins of A4
LIST_POINTS, CELL_MARGIN, ROWS_PER_PAGE = 7.5, 1.0, 44
CORNERS_ON_SHEET, CORNERS_IN_COLUMN = 20, 60
DETAILS_WIDTH, KEY_WIDTH, KEY_CLASSES = 90.0, 32.0, 9
_DETAIL_LINES = 5
_WHOLE = ("page", "site", "place", "has_sheet", "column", "scale", "grid")
_Record = tuple[dict[str, Any], QgsGeometry]


@dataclass(frozen=True)
class KitLayers:
    """From the top of the map down."""

    corners: QgsVectorLayer  # of the sites that have a sheet, with the cells of their tables
    waypoints: QgsVectorLayer
    outlines: QgsVectorLayer
    streams: QgsVectorLayer
    cover: QgsVectorLayer  # on each sheet
    rows: QgsVectorLayer  # of the list
    pages: QgsVectorLayer  # the atlas's coverage: a feature for each page of the PDF


def open_layers(file: Path) -> KitLayers:
    """The kit's layers, named as QGIS would name them."""
    tables = (field.name for field in fields(KitLayers))
    return KitLayers(
        *(QgsVectorLayer(f"{file}|layername={t}", f"{file.stem} — {t}") for t in tables)
    )


def column_widths(kit: Kit) -> dict[str, float]:
    """In millimetres, without the cells' margins. The measure gets what the others leave."""
    headings, rows = kit.headings(), [kit.cells(site) for site in kit.sites]
    widths = {}
    for name, heading in headings.items():
        widest = max(millimetres(text, LIST_POINTS) for text in {row[name] for row in rows})
        title = max(millimetres(word, LIST_POINTS, True) for word in heading.split())
        widths[name] = max(widest, title) + 1
    spare = WIDTH - sum(widths.values()) - 2 * CELL_MARGIN * len(widths) - 1
    if spare < 0 and "measure" in widths:
        return {**widths, "measure": widths["measure"] + spare}
    return {name: width + spare / len(widths) for name, width in widths.items()}


def write_layers(file: Path, kit: Kit, widths: dict[str, float], progress: Progress) -> None:
    outlines: list[_Record] = [({"site": site.number}, site.outline) for site in kit.sites]
    cover: list[_Record] = [
        ({"site": site, "name": patch.name, "colour": patch.colour}, patch.shape)
        for site, patches in kit.around.cover.items()
        for patch in patches
    ]
    pages = _pages(kit)
    streams: list[_Record] = [({}, line) for line in kit.around.streams]
    for table, shape, records, dress in (
        ("outlines", "MultiPolygon", outlines, dress_outlines),
        ("waypoints", "Point", list(_waypoints(kit)), dress_waypoints),
        ("corners", "Point", list(_corners(kit, pages)), dress_corners),
        ("streams", "MultiLineString", streams, dress_streams),
        ("cover", "MultiPolygon", cover, dress_cover),
        ("rows", "Point", list(_rows(kit, widths)), None),
        ("pages", "MultiPolygon", pages, None),
    ):
        progress.check()
        _write(file, table, shape, kit, records, dress)


def has_corner_pages(site: FieldSite) -> bool:
    """Whether its corners are too many for its sheet, and follow on pages of their own."""
    return len(site.corners) > CORNERS_ON_SHEET


def _corners(kit: Kit, pages: list[_Record]) -> Iterator[_Record]:
    sheets = {page["site"]: page["page"] for page, _ in pages if page["kind"] == "sheet"}
    for site in kit.sites[: kit.top]:
        for place, corner in enumerate(site.corners):
            column = (place - CORNERS_ON_SHEET) // CORNERS_IN_COLUMN  # -1 on the sheet itself
            page = sheets[site.number] + 1 + column // 2
            own = {"site": site.number, "place": place, "page": page, "column": column % 2}
            yield {**own, **kit.corner_cells(corner)}, QgsGeometry.fromPointXY(corner.place)


def _waypoints(kit: Kit) -> Iterator[_Record]:
    for place, site in enumerate(kit.sites):
        own = {"site": site.number, "place": place, "has_sheet": int(place < kit.top)}
        yield own, QgsGeometry.fromPointXY(site.waypoint)


def _rows(kit: Kit, widths: dict[str, float]) -> Iterator[_Record]:
    """A page's rows lie in its first site, so that QGIS finds them without reading all others."""
    for place, site in enumerate(kit.sites):
        cells = {name: text or "–" for name, text in kit.cells(site).items()}
        cells["measure"] = shortened(
            cells["measure"], widths.get("measure", WIDTH) - 0.5, LIST_POINTS
        )
        page, row = divmod(place, ROWS_PER_PAGE)
        first = QgsGeometry.fromPointXY(kit.sites[place - row].waypoint)
        yield {"page": 2 + page, "place": place, **cells}, first


def _pages(kit: Kit) -> list[_Record]:
    """Pages that are no sheet still get a place and a scale, or QGIS warns in its preview."""
    first = kit.sites[0].outline
    pages: list[_Record] = [
        ({"kind": "overview", "name": tr("Overview"), "remarks": kit.summary()}, first)
    ]
    for start in range(0, len(kit.sites), ROWS_PER_PAGE):
        listed = kit.sites[start : start + ROWS_PER_PAGE]
        name = tr("The sites in order: {0:,} to {1:,}").format(start + 1, start + len(listed))
        note = tr("* The outline is not the plan's. Only the area was measured anew.")
        remarks = note if any(site.is_changed for site in listed) else ""
        pages.append(({"kind": "list", "name": name, "remarks": remarks}, listed[0].outline))
    for site in kit.sites[: kit.top]:
        box = QgsGeometry.fromRect(site.outline.boundingBox().buffered(1))  # holds its corners
        box.convertToMultiType()
        pages.append((_sheet(kit, site), box))
        name = tr("Site {0}: more corners").format(str(site.number))
        further = range(CORNERS_ON_SHEET, len(site.corners), 2 * CORNERS_IN_COLUMN)
        pages += [({"kind": "corners", "name": name}, box) for _ in further]
    shared = {
        **_framing(kit.sites[0]),
        "title": shortened(kit.title, WIDTH - 30, 10),
        "coordinates": kit.on_coordinates(),
        "notices": f"{kit.credit}\n{' '.join(f'{text}.' for text in kit.notices)}".strip(),
    }
    return [({"page": n, **shared, **own}, shape) for n, (own, shape) in enumerate(pages, 1)]


def _framing(site: FieldSite) -> dict[str, int]:
    """The scale of its sheet, and the grid's spacing."""
    scale = sheet_scale(site.outline)
    return {"scale": scale, "grid": int(round_up(scale * SHEET_MAP / 7000))}


def _key(kit: Kit, site: FieldSite) -> dict[str, str]:
    """The name and the colour of the largest classes of land cover on its sheet."""
    patches, key = kit.around.cover.get(site.number, []), {}
    for place in range(KEY_CLASSES):
        name, colour = (patches[place].name, patches[place].colour) if patches[place:] else ("", "")
        key.update({f"class_{place}": shortened(name, KEY_WIDTH - 1, 7), f"colour_{place}": colour})
    return key


def _sheet(kit: Kit, site: FieldSite) -> dict[str, Any]:
    facts, details = kit.facts(site), [f"{name}: {value}" for name, value in site.details]
    if len(details) > _DETAIL_LINES:
        details[_DETAIL_LINES - 1 :] = ["; ".join(details[_DETAIL_LINES - 1 :])]
    more = [tr("More corners are on the next page.")] * has_corner_pages(site)
    return {
        "kind": "sheet",
        "name": tr("Site {0}").format(str(site.number)),
        "site": site.number,
        **_framing(site),
        **facts,
        **_key(kit, site),
        "cover": shortened(facts["cover"], DETAILS_WIDTH - 1, 8),
        "measure": shortened(facts["measure"], DETAILS_WIDTH - 1, 9, True),
        "details": "\n".join(shortened(line, DETAILS_WIDTH - 1, 8) for line in details),
        "remarks": " ".join([*kit.notes(site), *more]),
    }


def _write(
    file: Path,
    table: str,
    shape: str,
    kit: Kit,
    records: list[_Record],
    dress: Callable[[QgsVectorLayer], None] | None,
) -> None:
    names = list(dict.fromkeys(name for values, _ in records for name in values)) or ["site"]
    columns = typed_fields(names, whole=_WHOLE, text=[n for n in names if n not in _WHOLE])
    layer = QgsVectorLayer(f"{shape}?crs=EPSG:4326", table, "memory")
    layer.setCrs(kit.found.crs)
    layer.dataProvider().addAttributes(columns.toList())
    layer.updateFields()
    features = [QgsFeature(columns) for _ in records]
    for feature, (values, geometry) in zip(features, records):
        # A translated text may be of a subclass of str, which Qt does not take for text.
        feature.setAttributes([str(v) if isinstance(v, str) else v for v in map(values.get, names)])
        feature.setGeometry(geometry)
    if not layer.dataProvider().addFeatures(features)[0]:
        raise RuntimeError(layer.dataProvider().lastError())
    options, actions = (
        QgsVectorFileWriter.SaveVectorOptions(),
        QgsVectorFileWriter.ActionOnExistingFile,
    )
    options.driverName, options.layerName = "GPKG", table
    if file.exists():
        options.actionOnExistingFile = actions.CreateOrOverwriteLayer
    context = QgsCoordinateTransformContext()
    error, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        layer, str(file), context, options
    )
    if error != QgsVectorFileWriter.WriterError.NoError:
        raise RuntimeError(message)
    if dress is not None:
        dress(layer)
        style = QDomDocument()
        layer.exportNamedStyle(style)
        embed(file, table, Look(table, style.toString(), "\n".join(kit.notices), False), {})
