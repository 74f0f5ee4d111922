"""camf:rusle: sediment production as the product of the five RUSLE factors."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorLayer,
)

from ..algorithms._messages import InputError, tr
from ..algorithms._progress import Progress
from ._base import Algorithm, Run, Values
from ._grid import Grid
from ._memory import require_memory
from ._parameters import advanced, dem_parameter, described, z_unit_parameter
from ._reading import TEXTURE, ClassTable, cover_table, look_up, soil_table
from ._writing import Kind

Definitions = list[QgsProcessingParameterDefinition]
_BYTES_PER_CELL = 120
_K_UNITS = (1.0, 0.1317, 0.001)  # to t·h/(MJ·mm), in the order of K_UNIT
_SOURCES = {  # of each factor, the one that wins first
    "R": ("R_RASTER", "R"),
    "K": ("K_RASTER", "SOIL", "K"),
    "C": ("C_RASTER", "LAND_COVER"),
}
_TABLES = {"SOIL": "SOIL_TABLE", "LAND_COVER": "COVER_TABLE"}


class Rusle(Algorithm):
    def name(self) -> str:
        return "rusle"

    def displayName(self) -> str:
        return tr("Sediment production (RUSLE)")

    def tags(self) -> list[str]:
        return tr("erosion,soil loss,usle,rusle,ls factor,erodibility,sediment").split(",")

    def shortDescription(self) -> str:
        return tr("Estimates yearly soil loss from a DEM, land cover, rainfall and soil.")

    def shortHelpString(self) -> str:
        return tr(
            "Estimates the soil that each cell loses in a year, in t/ha/yr, as R × K × LS × C × P. "
            "The result is the sediment production that the afforestation algorithms ask for.\n"
            "Give a DEM, a land-cover map with a table of C values, and R and K for your region. "
            "R and K have no defaults, as they differ tenfold between regions; for the sample "
            "catchment use R = 1599 and K = 0.04. LS is computed from the DEM.\n"
            "Each factor can also be a raster, and K can come from a soil map with a table of K "
            "or of texture; see the advanced parameters. A raster wins over a table and a table "
            "over a number, and the log says what was left unused.\n"
            "Rasters may have any extent, cell size and CRS. Where a factor has a gap, the result "
            "is nodata."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        rare = [*_rasters(), *_soil(), *_options(), z_unit_parameter(), *_columns()]
        for parameter in [dem_parameter(), *_basics(), *map(advanced, rare), *_outputs()]:
            self.addParameter(parameter)

    def check(self, values: Values) -> None:
        _sources(values)

    def execute(self, run: Run) -> dict[str, Any]:
        sources = _sources(run)
        reading = run.progress.stage(tr("Reading the DEM"), 0.0, 0.08)
        _warn_of_unused(run, sources)
        grid = run.inputs.grid(reading)
        require_memory(grid, _BYTES_PER_CELL)
        elevation = run.inputs.elevation(grid, run.choice("Z_UNIT"), reading)
        product = _Product(run, grid, np.isnan(elevation))
        step = run.progress.stage(tr("Reading the factors"), 0.08, 0.3)
        _apply_cover(product, sources["C"], step.part(0.0, 0.5))
        _apply_erodibility(product, sources["K"], step.part(0.5, 0.8))
        _apply_erosivity(product, sources["R"], step.part(0.8, 1.0))
        ls = _ls(product, elevation, run.progress.part(0.3, 0.88))
        product.multiply("LS_RASTER", ls)
        step = run.progress.stage(tr("Writing the results"), 0.88, 1.0)
        product.report()
        run.outputs.raster("OUTPUT", grid, product.values, Kind.EROSION, progress=step.part(0, 0.5))
        run.outputs.raster("OUTPUT_LS", grid, ls, Kind.LS, progress=step.part(0.5, 1))
        return {}


def _sources(values: Values) -> dict[str, str]:
    """The parameter that supplies each of R, K and C."""
    remedies = {
        "R": ("R", tr("Give the rainfall erosivity as a number or as a raster.")),
        "K": ("K", tr("Give the soil erodibility as a number, a raster, or a soil map and table.")),
        "C": ("LAND_COVER", tr("Give a land-cover map with a table of C, or a raster of C.")),
    }
    sources = {}
    for factor, names in _SOURCES.items():
        source = next((name for name in names if values.given(name)), None)
        if source is None:
            raise InputError(*remedies[factor])
        if source in _TABLES and not values.given(_TABLES[source]):
            raise InputError(_TABLES[source], tr("Give the table that goes with the class map."))
        sources[factor] = source
    return sources


def _label(run: Run, name: str) -> str:
    return str(run.algorithm.parameterDefinition(name).description())


def _warn_unused(run: Run, unused: str, winner: str) -> None:
    text = tr("“{0}” is not used, because “{1}” is given.")
    run.progress.warn(text.format(_label(run, unused), _label(run, winner)))


def _warn_of_unused(run: Run, sources: dict[str, str]) -> None:
    for factor, winner in sources.items():
        for name in _SOURCES[factor]:
            if name != winner and (run.given(name) or run.given(_TABLES.get(name, ""))):
                _warn_unused(run, _TABLES.get(name, name), winner)


class _Product:
    """The product of the factors so far, NaN where the DEM or a factor has a gap."""

    def __init__(self, run: Run, grid: Grid, outside: np.ndarray) -> None:
        self.run, self.grid, self._outside = run, grid, outside
        self._cells = outside.size - int(np.count_nonzero(outside))
        self.values = np.where(outside, np.nan, 1.0)

    def read(self, name: str, progress: Progress) -> np.ndarray:
        """A factor given as a number or as a raster."""
        if name.endswith("_RASTER"):
            factor = self._on_dem(name, self.run.inputs.quantity(name, self.grid, progress))
        else:
            factor = np.array(self.run.number(name))
        lowest = float(np.nanmin(factor))
        if not 0 <= lowest < math.inf:
            text = tr(
                "It holds {0:g}, but a factor is a number, 0 or more. If that value marks "
                "nodata, add it under the layer's Transparency properties."
            )
            raise InputError(name, text.format(lowest))
        return factor

    def by_class(
        self, name: str, table: ClassTable, values: np.ndarray, progress: Progress
    ) -> np.ndarray:
        inputs = self.run.inputs
        classes = self._on_dem(name, inputs.classes(name, self.grid, progress.part(0, 0.5)))
        return look_up(classes, inputs.class_names(name), table, values, progress.part(0.5, 1))

    def multiply(self, name: str, factor: np.ndarray) -> None:
        self.run.progress.check()
        self.values *= factor
        gaps = int(np.count_nonzero(np.isnan(factor) & ~self._outside)) if factor.ndim else 0
        if gaps:
            text = tr("“{0}” has no value on {1:,} of the DEM's {2:,} cells. They are nodata.")
            self.run.progress.warn(text.format(self.run.inputs.layer_name(name), gaps, self._cells))

    def report(self) -> None:
        cells = int(np.count_nonzero(~np.isnan(self.values)))
        if not cells:
            text = tr("No cell has all five factors. Check that the maps cover the same area.")
            raise InputError("DEM", text)
        total = float(np.nansum(self.values))
        text = tr("Soil loss: {0:,.4g} t/ha/yr on average, {1:,.0f} t/yr in all.")
        self.run.progress.note(text.format(total / cells, total * self.grid.cell_hectares))

    def _on_dem(self, name: str, values: np.ndarray | None) -> np.ndarray:
        if values is not None:
            values[self._outside] = np.nan
            if not np.isnan(values).all():
                return values
        raise InputError(name, tr("It has no value on any cell where the DEM has a height."))


def _apply_cover(product: _Product, source: str, progress: Progress) -> None:
    """C and P. The P of a class is that in the table, or the number where the table has none."""
    run = product.run
    practice = "P_RASTER" if run.given("P_RASTER") else "P"
    if practice == "P_RASTER" and run.optional_number("P") not in (None, 1):
        _warn_unused(run, "P", practice)
    p = product.read(practice, progress.part(0, 0.3))
    _warn_above_one(run, practice, p)
    if source == "C_RASTER":
        c = product.read(source, progress.part(0.3, 1))
        _warn_above_one(run, source, c)
    else:
        table = cover_table(run.inputs, run.text, progress)
        values, own = table.values["C_COLUMN"], table.values.get("P_COLUMN")
        if own is not None and practice == "P_RASTER":
            _warn_unused(run, "P_COLUMN", practice)
        elif own is not None:
            if np.isnan(own).any():
                progress.note(tr("Classes with no P in the table get P = {0:g}.").format(float(p)))
            elif p != 1:
                _warn_unused(run, "P", "COVER_TABLE")
            values, p = values * np.where(np.isnan(own), p, own), np.array(1.0)
        c = product.by_class(source, table, values, progress.part(0.3, 1))
    product.multiply(source, c)
    product.multiply(practice, p)


def _warn_above_one(run: Run, name: str, factor: np.ndarray) -> None:
    if np.nanmax(factor) > 1.5:
        text = tr("“{0}” reaches {1:g}, but this factor is rarely above 1. Is it in percent?")
        run.progress.warn(text.format(_label(run, name), np.nanmax(factor)))


def _apply_erosivity(product: _Product, source: str, progress: Progress) -> None:
    r = product.read(source, progress)
    highest = float(np.nanmax(r))
    if not 100 <= highest <= 40_000:
        text = tr(
            "R reaches {0:g}; outside deserts it is 100 to 40,000 MJ·mm/(ha·h·yr). Multiply an R "
            "in US units by 17.02, and one in N/h by 10."
        )
        progress.warn(text.format(highest))
    product.multiply(source, r)


def _apply_erodibility(product: _Product, source: str, progress: Progress) -> None:
    run = product.run
    unit = _k_unit(run, source)
    if source == "SOIL":
        table = soil_table(run.inputs, run.text, progress)
        k = product.by_class(source, table, _soil_k(table, unit, progress), progress)
    else:
        k = np.asarray(product.read(source, progress).astype(np.float64) * unit)
    _warn_of_k(float(np.nanmax(k)), progress)
    product.multiply(source, k)


def _k_unit(run: Run, source: str) -> float:
    unit = _K_UNITS[run.choice("K_UNIT")]
    if unit == 1:
        return unit
    if source == "K_RASTER" and math.isclose(run.inputs.scale(source), unit, rel_tol=1e-6):
        run.progress.note(tr("The K raster declares that unit itself, so it is applied once."))
        return 1.0
    run.progress.note(tr("K values are multiplied by {0:g} to give t·h/(MJ·mm).").format(unit))
    return unit


def _warn_of_k(highest: float, progress: Progress) -> None:
    if highest > 1:
        cause = tr("It looks multiplied by 1000: if so, set the unit of K, an advanced parameter.")
    elif highest > 0.1:
        cause = tr(
            "It looks to be in US units: if so, set the unit of K, an advanced parameter. "
            "With both K and R in US units, or both in German ones, convert both."
        )
    elif highest < 0.001:
        cause = tr("Check the unit of K, an advanced parameter.")
    else:
        return
    text = tr("K reaches {0:.3g}, but soils have 0.001 to 0.1 t·h/(MJ·mm). {1}")
    progress.warn(text.format(highest, cause))


def _soil_k(table: ClassTable, unit: float, progress: Progress) -> np.ndarray:
    """The K in the table, or else that of the soil's texture."""
    from ..algorithms._rusle import wischmeier_k

    k = table.values.get("K_COLUMN", np.full(len(table.codes), np.nan)) * unit
    if TEXTURE[0] not in table.values or not np.isnan(k).any():
        return k
    silt, sand, _, organic_matter, _, _ = texture = [table.values[name] for name in TEXTURE]
    computed = wischmeier_k(*texture)
    progress.note(tr("K comes from texture, by Wischmeier's equation, where the table has none."))
    doubtful = np.isnan(k) & ((silt + sand > 70) | (organic_matter > 4) | (computed < 0))
    if doubtful.any():
        text = tr(
            "Wischmeier's equation holds up to 70% silt and very fine sand and 4% organic matter, "
            "and a K below 0 counts as 0. Consider giving K itself for the soil classes {0}."
        )
        progress.warn(text.format(", ".join(f"{code:.0f}" for code in table.codes[doubtful])))
    return np.where(np.isnan(k), np.maximum(computed, 0), k)


def _ls(product: _Product, elevation: np.ndarray, progress: Progress) -> np.ndarray:
    if product.run.given("LS_RASTER"):
        return product.read("LS_RASTER", progress)
    from ..algorithms._rusle import ls_factor

    grid, method = product.grid, product.run.choice("LS_METHOD")
    return ls_factor(elevation, grid.cell_width, grid.cell_height, method, progress)


def _raster(name: str, label: str, help_text: str) -> QgsProcessingParameterDefinition:
    return described(QgsProcessingParameterRasterLayer(name, label, optional=True), help_text)


def _table(name: str, label: str, help_text: str) -> QgsProcessingParameterDefinition:
    any_table = [QgsProcessing.SourceType.TypeVector]
    formats = tr("A CSV, text, Excel, ODS or DBF file, or a table in the project.")
    parameter = QgsProcessingParameterVectorLayer(name, label, any_table, optional=True)
    return described(parameter, f"{help_text} {formats}")


def _number(
    name: str, label: str, help_text: str, default: float | None = None
) -> QgsProcessingParameterDefinition:
    kind = QgsProcessingParameterNumber.Type.Double
    parameter = QgsProcessingParameterNumber(name, label, kind, default, default is None, 0.0)
    return described(parameter, help_text)


def _basics() -> Definitions:
    return [
        _raster(
            "LAND_COVER",
            tr("Land cover"),
            tr("Whole-number class codes. Needed, with its table, unless C is given as a raster."),
        ),
        _table(
            "COVER_TABLE",
            tr("Table of C for each land-cover class"),
            tr(
                "A row per class, with its code (a column named code, lucode, lc_value or value), "
                "C (c, c_factor or usle_c) and, if you wish, P (p, p_factor or usle_p)."
            ),
        ),
        _number(
            "R",
            tr("Rainfall erosivity R, MJ·mm/(ha·h·yr)"),
            tr(
                "One value for the whole DEM; needed unless R is given as a raster. Some hundreds "
                "in northern Europe, several thousand in the humid tropics."
            ),
        ),
        _number(
            "K",
            tr("Soil erodibility K, t·h/(MJ·mm)"),
            tr(
                "One value for the whole DEM; needed unless K is given as a raster or by a soil "
                "map. About 0.01 for sand and 0.05 for silt loam."
            ),
        ),
        _number(
            "P",
            tr("Support practice P"),
            tr(
                "1 without terraces or contouring, less with them. A P in the table or a raster "
                "of P is used in its place."
            ),
            1.0,
        ),
    ]


def _rasters() -> Definitions:
    return [
        _raster("R_RASTER", tr("R as a raster, MJ·mm/(ha·h·yr)"), tr("Used in place of R.")),
        _raster(
            "K_RASTER", tr("K as a raster, t·h/(MJ·mm)"), tr("Used in place of K and the soil map.")
        ),
        _raster(
            "C_RASTER", tr("C as a raster"), tr("Used in place of the land cover and its table.")
        ),
        _raster("P_RASTER", tr("P as a raster"), tr("Used in place of P and of the table's P.")),
        _raster("LS_RASTER", tr("LS as a raster"), tr("Used in place of the LS of the DEM.")),
    ]


def _soil() -> Definitions:
    return [
        _raster(
            "SOIL",
            tr("Soil map"),
            tr("Whole-number class codes. With its table, it is used in place of the number K."),
        ),
        _table(
            "SOIL_TABLE",
            tr("Table of K or texture for each soil class"),
            tr(
                "A row per class, with its code and K (k, k_factor or usle_k). Where K is absent "
                "it is computed from the columns silt, very_fine_sand, clay and organic_matter, "
                "in percent, with structure (1 to 4) and permeability (1 to 6)."
            ),
        ),
    ]


def _options() -> Definitions:
    units = [
        tr("t·h/(MJ·mm), as in 0.04"),
        tr("US customary, as in 0.30"),
        tr("kg·h/(MJ·mm), or times 1000, as in 40"),
    ]
    methods = [tr("As in the CAMF paper"), tr("Desmet & Govers, as published")]
    return [
        described(
            QgsProcessingParameterEnum("K_UNIT", tr("Unit of K"), units, defaultValue=0),
            tr("Applies to K as a number, a raster or a column. R is never converted."),
        ),
        described(
            QgsProcessingParameterEnum("LS_METHOD", tr("LS method"), methods, defaultValue=0),
            tr(
                "The paper takes the upslope area per metre of contour, as SAGA does. Desmet & "
                "Govers take the area at the cell's inlet, here capped so that rivers do not "
                "count as hillslopes."
            ),
        ),
    ]


def _columns() -> Definitions:
    silt, sand, clay, organic_matter, structure, permeability = TEXTURE
    codes = {
        structure: tr("1 very fine granular, 2 fine granular, 3 coarse granular, 4 blocky."),
        permeability: tr("From 1, rapid, to 6, very slow."),
    }
    labels = {
        "COVER_CODE_COLUMN": tr("Cover table: column of class codes"),
        "C_COLUMN": tr("Cover table: column of C"),
        "P_COLUMN": tr("Cover table: column of P"),
        "SOIL_CODE_COLUMN": tr("Soil table: column of class codes"),
        "K_COLUMN": tr("Soil table: column of K"),
        silt: tr("Soil table: column of silt, %"),
        sand: tr("Soil table: column of very fine sand, %"),
        clay: tr("Soil table: column of clay, %"),
        organic_matter: tr("Soil table: column of organic matter, %"),
        structure: tr("Soil table: column of structure codes"),
        permeability: tr("Soil table: column of permeability codes"),
    }
    usual = tr("Leave it empty to find the column by its usual names.")
    return [
        described(
            QgsProcessingParameterString(name, label, optional=True),
            f"{codes.get(name, '')} {usual}".strip(),
        )
        for name, label in labels.items()
    ]


def _outputs() -> Definitions:
    return [
        described(
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Sediment production, t/ha/yr")),
            tr("Soil loss on the DEM's grid; nodata where the DEM or a factor has none."),
        ),
        described(
            QgsProcessingParameterRasterDestination(
                "OUTPUT_LS", tr("LS factor"), optional=True, createByDefault=False
            ),
            tr("The slope length and steepness factor that was used."),
        ),
    ]
