"""The GeoPackage that the layout draws from.

All text that comes from the user's data is a value in these layers. None is in the layout itself,
where QGIS would run whatever stands between [% and %].
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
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
from .looks import dress_outlines, dress_waypoints, millimetres, shortened
from .sites import FieldSite
from .wording import Kit

WIDTH = 186.0  # millimetres between the margins of A4
SHEET_MAP = (176.0, 150.0)  # millimetres
LIST_POINTS, CELL_MARGIN, ROWS_PER_PAGE = 7.5, 1.0, 44
DETAILS_WIDTH = 130.0
_DETAIL_LINES = 5
_SCALES = (1, 1.5, 2, 2.5, 4, 5, 7.5, 10)
_LARGEST_SCALE = 2500  # a sheet shows some 400 m at least, so that there are landmarks on it
_WHOLE = ("page", "site", "has_sheet", "list_page", "scale", "grid")
_Record = tuple[dict[str, Any], QgsGeometry]


@dataclass(frozen=True)
class KitLayers:
    outlines: QgsVectorLayer
    waypoints: QgsVectorLayer  # with the cells of the list
    pages: QgsVectorLayer  # the atlas's coverage: a feature for each page of the PDF


def open_layers(file: Path) -> KitLayers:
    """The kit's three layers, named as QGIS would name them."""
    tables = ("outlines", "waypoints", "pages")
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
    outlines = [({"site": site.number}, site.outline) for site in kit.sites]
    for table, shape, records, dress in (
        ("outlines", "MultiPolygon", outlines, dress_outlines),
        ("waypoints", "Point", list(_waypoints(kit, widths)), dress_waypoints),
        ("pages", "MultiPolygon", _pages(kit), None),
    ):
        progress.check()
        _write(file, table, shape, kit, records, dress)


def round_up(value: float, steps: tuple[float, ...] = (1, 2, 5, 10)) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return min(step * power for step in steps if step * power >= value * (1 - 1e-9))


def _waypoints(kit: Kit, widths: dict[str, float]) -> Iterator[_Record]:
    for place, site in enumerate(kit.sites):
        cells = {name: text or "–" for name, text in kit.cells(site).items()}
        cells["measure"] = shortened(
            cells["measure"], widths.get("measure", WIDTH) - 0.5, LIST_POINTS
        )
        own = {
            "site": site.number,
            "has_sheet": int(place < kit.top),
            "list_page": 2 + place // ROWS_PER_PAGE,
        }
        yield {**own, **cells}, QgsGeometry.fromPointXY(site.waypoint)


def _pages(kit: Kit) -> list[_Record]:
    """Pages that are no sheet still get a place and a scale, or QGIS warns in its preview."""
    first = kit.sites[0].outline
    pages: list[_Record] = [
        ({"kind": "overview", "name": tr("Overview"), "remarks": kit.summary()}, first)
    ]
    for start in range(0, len(kit.sites), ROWS_PER_PAGE):
        listed = kit.sites[start : start + ROWS_PER_PAGE]
        name = tr("Sites {0} to {1}").format(str(listed[0].number), str(listed[-1].number))
        note = tr("* The outline is not the plan's. Only the area was measured anew.")
        remarks = note if any(site.is_changed for site in listed) else ""
        pages.append(({"kind": "list", "name": name, "remarks": remarks}, first))
    pages += [(_sheet(kit, site), site.outline) for site in kit.sites[: kit.top]]
    shared = {
        **_framing(kit.sites[0]),
        "title": shortened(kit.title, WIDTH - 30, 10),
        "coordinates": kit.on_coordinates(),
        "notices": f"{kit.credit}\n{' '.join(f'{text}.' for text in kit.notices)}".strip(),
    }
    return [({"page": n, **shared, **own}, shape) for n, (own, shape) in enumerate(pages, 1)]


def _framing(site: FieldSite) -> dict[str, int]:
    """A round scale at which the site has some land around it, and the grid's spacing."""
    box, (width, height) = site.outline.boundingBox(), SHEET_MAP
    needed = 1300 * max(box.width() / width, box.height() / height)
    scale = round_up(max(needed, _LARGEST_SCALE), _SCALES)
    return {"scale": int(scale), "grid": int(round_up(scale * width / 7000))}


def _sheet(kit: Kit, site: FieldSite) -> dict[str, Any]:
    facts, details = kit.facts(site), [f"{name}: {value}" for name, value in site.details]
    if len(details) > _DETAIL_LINES:
        details[_DETAIL_LINES - 1 :] = ["; ".join(details[_DETAIL_LINES - 1 :])]
    return {
        "kind": "sheet",
        "name": tr("Site {0}").format(str(site.number)),
        "site": site.number,
        **_framing(site),
        **facts,
        "measure": shortened(facts["measure"], DETAILS_WIDTH - 1, 10, True),
        "details": "\n".join(shortened(line, DETAILS_WIDTH - 1, 8) for line in details),
        "remarks": " ".join(kit.notes(site)),
    }


def _write(
    file: Path,
    table: str,
    shape: str,
    kit: Kit,
    records: list[_Record],
    dress: Callable[[QgsVectorLayer], None] | None,
) -> None:
    names = list(dict.fromkeys(name for values, _ in records for name in values))
    fields = typed_fields(names, whole=_WHOLE, text=[n for n in names if n not in _WHOLE])
    layer = QgsVectorLayer(f"{shape}?crs=EPSG:4326", table, "memory")
    layer.setCrs(kit.found.crs)
    layer.dataProvider().addAttributes(fields.toList())
    layer.updateFields()
    features = [QgsFeature(fields) for _ in records]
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
