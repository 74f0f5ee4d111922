"""camf:covertable: the classes of a land cover, as a table to edit."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFeatureSink,
)

from ...algorithms._runtime.messages import InputError, tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._factors.legend import (
    Legend,
    product_parameter,
    read_legend,
    table_column_parameters,
    table_parameter,
)
from .._parameters.cover import (
    FIELD,
    POLYGONS,
    check_cover,
    has_land_cover,
    land_cover_parameters,
    read_class_map,
)
from .._parameters.definitions import (
    accept_parameter,
    advanced,
    described,
    optional_raster,
    polygons,
)
from .._parameters.dem import cell_size_parameter, read_dem
from .._reading.classes.areas import polygon_areas, raster_areas
from .._reading.classes.class_map import ClassMap, examined, field_place, own_facts
from .._reading.tables.class_table import FactorTable
from .._reading.tables.factor_tables import (
    LOAD_TYPE,
    LOAD_TYPES,
    names_phosphorus,
    phosphorus_table,
)
from .._reading.tables.lookup import listed
from .._running.algorithm import Algorithm
from .._running.run import Run, Values
from .._writing.products.table import Table, typed_fields
from .._writing.styles.xml import table_style

_MOST_CLASSES = 5000
_BYTES_PER_CELL = 40


class Covertable(Algorithm):
    def name(self) -> str:
        return "covertable"

    def displayName(self) -> str:
        return tr("Table of land-cover classes")

    def tags(self) -> list[str]:
        return tr("land cover,classes,legend,c factor,worldcover,corine,nlcd").split(",")

    def shortDescription(self) -> str:
        return tr(
            "Lists the classes of a land cover, with their area and their C, for you to edit."
        )

    def shortHelpString(self) -> str:
        return tr(
            "Makes a table with a row for each class of a land cover: its code, name and area, its "
            "cover factor C, and whether it may be planted.\n"
            "The common land-cover products are recognised, and come with names and "
            "usual values. For any other map, fill in the column c, and put 1 under plant for the "
            "classes that may be planted.\n"
            "Save the table as a .csv or .xlsx file, edit it, and give it to a plan."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in [*_parameters(), accept_parameter()]:
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputString("PRODUCT", tr("Land-cover product")))
        self.addOutput(QgsProcessingOutputNumber("PRODUCT_NUMBER", tr("Number of the product")))
        self.addOutput(QgsProcessingOutputString("PRODUCT_DOUBT", tr("Doubt about the product")))
        self.addOutput(QgsProcessingOutputNumber("LIKELY_FOREST", tr("Likely class of forest")))

    def check(self, values: Values) -> None:
        if not has_land_cover(values):
            raise InputError("LAND_COVER", tr("Give a land cover, as a raster or as polygons."))
        if values.given("CELL_SIZE") and not values.given("DEM"):
            raise InputError("CELL_SIZE", tr("Give the DEM too, or clear the cell size."))
        check_cover(values)

    def execute(self, run: Run) -> dict[str, Any]:
        stage = run.progress.split(read=(tr("Reading the land cover"), 9), write=1)
        land, areas = (_on_dem if run.given("DEM") else _as_it_is)(run, stage.read)
        if not 0 < len(areas) <= _MOST_CLASSES:
            text = tr("“{0}” has {1:,} different values, so it is no map of classes.")
            raise InputError(land.name, text.format(land.title, len(areas)))
        legend = read_legend(run, land, stage.write, to_list=True)
        hectares = {int(c): a for c, a in zip(legend.land.classes[0], areas) if not math.isnan(c)}
        _warn_of_empty_cells(legend, stage.write)
        _write(run, legend, hectares, stage.write)
        return {
            "PRODUCT": legend.product.title if legend.product else "",
            "PRODUCT_NUMBER": legend.product.choice if legend.product else 0,
            "PRODUCT_DOUBT": legend.warning if legend.from_product or not legend.table else "",
            "LIKELY_FOREST": legend.likely_forest,
        }


def _parameters() -> list[Any]:
    raster, *other_forms = land_cover_parameters(tr("Whole-number class codes."))
    table = QgsProcessing.SourceType.TypeVector
    return [
        raster,
        product_parameter(),
        optional_raster(
            "DEM",
            tr("Elevation (DEM)"),
            tr("With it, only the classes on the DEM are listed, which is quick for a large map."),
        ),
        advanced(polygons("CATCHMENT", tr("Catchment"), tr("Areas are counted inside it."))),
        advanced(table_parameter()),
        *other_forms,
        *table_column_parameters(),
        cell_size_parameter(),
        described(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Land-cover classes"), table),
            tr("A row per class. A plan takes it as its table of C."),
        ),
    ]


def _on_dem(run: Run, progress: Progress) -> tuple[ClassMap, list[float]]:
    """As a plan will see it."""
    stage = progress.split(dem=1, cover=2, catchment=1)
    dem = read_dem(run, _BYTES_PER_CELL, stage.dem)
    land = read_class_map(run, dem.grid, stage.cover)
    if land is None:
        raise InputError("LAND_COVER", tr("Give a land cover, as a raster or as polygons."))
    land = examined(run.inputs, land, dem.elevation, dem.grid)
    counted = ~(np.isnan(dem.elevation) | np.isnan(land.classes))
    areas = dict.fromkeys(np.unique(land.classes[counted]).tolist(), 0.0)
    if catchment := run.inputs.polygons("CATCHMENT", dem.grid, stage.catchment):
        counted &= catchment.index >= 0
    codes, cells = np.unique(land.classes[counted], return_counts=True)
    areas.update(zip(codes.tolist(), (cells * dem.grid.cell_hectares).tolist()))
    return land.on(np.array([list(areas)]), progress) if areas else land, list(areas.values())


def _as_it_is(run: Run, progress: Progress) -> tuple[ClassMap, list[float]]:
    """A map with one cell for each class, and the hectares that those stand for."""
    inputs, within = run.inputs, run.inputs.features("CATCHMENT")
    features, raster = inputs.features(POLYGONS), inputs.raster("LAND_COVER")
    areas: dict[int, float] = {}
    name, names = "LAND_COVER", inputs.class_names("LAND_COVER")
    if features is not None:
        name, place = POLYGONS, field_place(features, FIELD, inputs.field(FIELD))
        areas, names = polygon_areas(features, FIELD, place, within, progress)
    elif raster is not None:
        areas = raster_areas(raster, within, progress)
    by_name, cells = features is not None and bool(names), np.array([list(areas)], float)
    total = sum(areas.values())
    shares = {code: area / total for code, area in areas.items() if total}
    facts = replace(own_facts(inputs, name), shares=shares)
    land = ClassMap(name, inputs.layer_name(name), cells, set(areas), names, by_name, facts)
    return land, list(areas.values())


def _warn_of_empty_cells(legend: Legend, progress: Progress) -> None:
    if legend.table is None:
        text = tr("The land cover was not recognised. {0} Choose its product, or fill in C.")
        progress.warn(text.format(legend.warning))
    elif empty := [c for c in legend.land.codes if math.isnan(legend.table.value("C_COLUMN", c))]:
        text = tr_n("Fill in C for class {0}.", "Fill in C for the classes {0}.", len(empty))
        progress.warn(text.format(listed(empty, legend.land.names)))


def _phosphorus(run: Run, legend: Legend, progress: Progress) -> FactorTable | None:
    """That of the user's table. A fault in it must not keep anyone from planning for sediment."""
    if not (run.given("COVER_TABLE") and names_phosphorus(run.inputs, progress)):
        return None
    try:
        return phosphorus_table(run.inputs, run.text, progress, legend.land.on_map)
    except InputError as error:
        progress.warn(tr("The table's phosphorus is left out. {0}").format(error.message))
        return None


def _write(run: Run, legend: Legend, hectares: dict[int, float], progress: Progress) -> None:
    def factor(column: str, code: int, table: FactorTable | None = legend.table) -> float | None:
        value = table.value(column, code) if table else math.nan
        return None if math.isnan(value) else value

    def source(code: int) -> str:
        from_product = legend.product and code in legend.from_product
        return legend.product.rows[code]["source"] if legend.product and from_product else ""

    names, usual = legend.land.names, legend.usual or []
    rows: list[list[Any]] = [
        [
            code,
            names.get(code, ""),
            round(area, 4),
            factor("C_COLUMN", code),
            factor("P_COLUMN", code),
        ]
        + [int(code in usual), int(code == legend.forest), source(code)]
        for code, area in sorted(hectares.items())
    ]
    columns = {
        "code": tr("Class code"),
        "name": tr("Name"),
        "area_ha": tr("Area (ha)"),
        "c": tr("Cover factor C"),
        "p": tr("Support practice P"),
        "plant": tr("May be planted (1 or 0)"),
        "new_forest": tr("Planted land becomes this class (1 or 0)"),
        "source": tr("Source of C"),
    }
    if phosphorus := _phosphorus(run, legend, progress.quiet):
        columns.update({name: name for name in phosphorus.values})
        for row, name in itertools.product(rows, phosphorus.values):
            value = factor(name, row[0], phosphorus)
            row.append(LOAD_TYPES[int(value)] if name == LOAD_TYPE and value is not None else value)
    fields = typed_fields(columns, ("code", "plant", "new_forest"), ("name", "source", LOAD_TYPE))
    table = Table(fields, ((row, None) for row in rows), len(rows), QgsCoordinateReferenceSystem())
    title = tr("Land-cover classes")
    run.outputs.layer("OUTPUT", table, title, table_style(columns), columns, progress)
