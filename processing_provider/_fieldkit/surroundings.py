"""The streams and today's land cover around the sites that get a sheet."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._factors.recognition import recognise
from .._grid import Grid
from .._reading import cover_table
from .._reading.classes.map_facts import file_facts
from .._reading.grid.lattice import Lattice
from .._reading.rasters.layer import Raster
from .._reading.rasters.reading import read_classes
from .._reading.tables.key_column import OnMap
from .._running.run import Run
from .._writing.products.polygons import multipolygons
from .framing import sheet_extent
from .sites import FieldSite, FieldSites, plain

_PIXELS = 345  # each way on a sheet: a metre each at the largest scale
_MOST_CLASSES = 250
# The first pattern that a class's name fits gives its shades, so that no field looks like a lake.
_SHADES = (
    (
        r"water|river|lake|\baguas?\b|\br[ií]os?\b|lago|wetland|humedal",
        ("#6baed6", "#9ecae1", "#8fd0cc"),
    ),
    (
        r"urban|built|\broad|hous|industr|develop|camino|constru",
        ("#d6604d", "#555555", "#e7969c", "#a55194"),
    ),
    (
        r"forest|wood|\btree|bosque|selva|[aá]rbol",
        ("#238b45", "#66a61e", "#1b9e77", "#5a7d4a"),
    ),
    (r"grass|pastur|meadow|past[oi]|prad", ("#b8e186", "#d9f0a3", "#a1d99b")),
    (r"", ("#fee391", "#d8a365", "#fdbf9b", "#c9c0b0", "#bdb76b", "#f1b6da", "#a6761d", "#fff7bc")),
)


@dataclass(frozen=True)
class CoverPatch:
    """One class on one sheet."""

    name: str
    colour: str
    shape: QgsGeometry
    share: float  # of the site


@dataclass(frozen=True)
class Landmarks:
    streams: list[QgsGeometry]
    cover: dict[int, list[CoverPatch]]  # by the site's number; the largest on the sheet first


def read_surroundings(run: Run, found: FieldSites, top: int, progress: Progress) -> Landmarks:
    stage = progress.split(streams=1, cover=4)
    if not (run.given("STREAMS") and run.given("LAND_COVER")):
        text = tr("The sheets show streams and land cover if you give STREAMS and LAND_COVER.")
        progress.note(text)
    streams = _streams(run, found, stage.streams)
    return Landmarks(streams, _cover(run, found, found.sites[:top], stage.cover))


def _streams(run: Run, found: FieldSites, progress: Progress) -> list[QgsGeometry]:
    features = run.inputs.features("STREAMS")
    if features is None:
        return []
    box = QgsRectangle(sheet_extent(found.sites[0].outline))
    for site in found.sites:
        box.combineExtentWith(sheet_extent(site.outline))
    box.grow(max(box.width(), box.height()))
    lines = []
    for _, shape in features.placed(found.crs, found.crs, progress):
        if not shape.isEmpty() and shape.constGet().dimension() == 1:
            line = QgsGeometry(shape.constGet().segmentize())
            line.get().dropZValue()
            line.get().dropMValue()
            line.convertToMultiType()
            lines += [line] * line.boundingBox().intersects(box)
    if not lines:
        progress.warn(tr("“{0}” has no line near the sites.").format(features.title))
    return lines


def _cover(
    run: Run, found: FieldSites, sites: list[FieldSite], progress: Progress
) -> dict[int, list[CoverPatch]]:
    raster = run.inputs.raster("LAND_COVER")
    if raster is None or not sites:
        return {}
    shapes = {}
    for site, step in progress.each(sites):
        shapes[site.number] = _classes_around(raster, found, site)
        step.advance(1)
    codes = {code for classes in shapes.values() for code in classes}
    if not codes:
        text = tr(
            "“{0}” has whole-number classes under none of the sites. Check its CRS, or choose "
            "a map of classes."
        )
        raise InputError("LAND_COVER", text.format(raster.title))
    if bare := sum(not classes for classes in shapes.values()):
        text = tr("The land cover does not reach {0:,} of the {1:,} sheets.")
        progress.warn(text.format(bare, len(sites)))
    names = _names(run, raster, codes, progress)
    colours = _colours(names)
    return {
        site.number: [
            CoverPatch(names[code], colours[code], shape, _share(shape, site.outline))
            for code, shape in sorted(shapes[site.number].items(), key=lambda c: -c[1].area())
        ]
        for site in sites
    }


def _classes_around(raster: Raster, found: FieldSites, site: FieldSite) -> dict[int, QgsGeometry]:
    box = sheet_extent(site.outline)
    pixel = box.width() / _PIXELS
    transform = (box.xMinimum(), pixel, 0.0, box.yMaximum(), 0.0, -pixel)
    grid = Grid(found.crs, transform, (_PIXELS, _PIXELS), pixel, pixel)
    try:
        classes = read_classes(raster, Lattice(grid.crs, transform, grid.shape), grid, Progress())
    except InputError:  # the land cover need not reach every site
        return {}
    codes = np.unique(classes[~np.isnan(classes)])
    if len(codes) > _MOST_CLASSES:
        text = tr("“{0}” has {1:,} different values, so it is no map of classes.")
        raise InputError("LAND_COVER", text.format(raster.title, len(codes)))
    numbers = np.where(np.isnan(classes), 0, np.searchsorted(codes, classes) + 1).astype(np.int32)
    shapes = {int(code): QgsGeometry() for code in codes}
    for shape, wkb in zip(shapes.values(), multipolygons(grid, numbers, Progress())):
        shape.fromWkb(wkb)
    return shapes


def _share(shape: QgsGeometry, outline: QgsGeometry) -> float:
    return float(shape.intersection(outline).area() / outline.area())


def _names(run: Run, raster: Raster, codes: set[int], progress: Progress) -> dict[int, str]:
    """Each class's name: from the table, the layer's legend, or a product that is recognised."""
    names = run.inputs.class_names("LAND_COVER")
    if run.given("COVER_TABLE"):
        names.update(cover_table(run.inputs, lambda _: "", progress.quiet, OnMap(codes)).names)
    found = recognise(codes, raster.title, names, file_facts(raster))
    if found.product and not found.warning and not found.by_codes_alone:
        names = {**found.product.table.names, **names}
    return {c: plain(names.get(c)) or tr("Class {0}").format(str(c)) for c in sorted(codes)}


def _colours(names: dict[int, str]) -> dict[int, str]:
    colours, used = {}, Counter[tuple[str, ...]]()
    for code, name in names.items():
        shades = next(shades for words, shades in _SHADES if re.search(words, name.lower()))
        colours[code] = shades[used[shades] % len(shades)]
        used[shades] += 1
    return colours
