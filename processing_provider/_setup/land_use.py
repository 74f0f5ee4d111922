"""The user's land cover, rain and soil, as the factors and the candidate land of a plan."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingParameterNumber, QgsProcessingParameterString

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._reading import ClassTable, cover_table
from .._running.run import Run, Values
from .cover import (
    ClassMap,
    Cover,
    candidate_parameters,
    check_cover,
    class_codes,
    cover_of,
    read_class_map,
)
from .definitions import advanced, described, number
from .dem import Dem
from .rusle.ls import chosen_ls
from .rusle.reader import FactorReader, warn_unused
from .rusle.soil_loss import check_factors, factor_parameters, known_cells, read_factors, source_of

if TYPE_CHECKING:
    from ...algorithms._erosion.factors import Factors, Measure

__all__ = ["LandUse", "check_land_use", "chosen_ls", "land_use_parameters", "read_land_use"]


@dataclass(frozen=True)
class MeasureRow:
    """One row of MEASURES. Row `i` is `Factors.measures[i]`, and measure `i + 1` of a unit."""

    name: str
    allowed: np.ndarray  # true on the cells that may get it
    cost: float  # per ha
    benefit: float  # per ha; 0 where the table has none
    code: int | None  # of the class that the land becomes


@dataclass(frozen=True)
class LandUse:
    factors: Factors
    cover: Cover
    rivers: np.ndarray | None  # true on the cells of RIVER_CLASSES
    scaled: bool  # False when R or K is missing and counts as 1, so that tonnes mean nothing
    measures: list[MeasureRow] | None = None


def land_use_parameters() -> list[Any]:
    cover, table, *rest = factor_parameters(of_model=True)
    whole = QgsProcessingParameterNumber.Type.Integer
    forest = QgsProcessingParameterNumber(
        "FOREST_CLASS", tr("Class that planted land becomes"), whole, optional=True
    )
    rivers = QgsProcessingParameterString(
        "RIVER_CLASSES", tr("Classes that are river"), optional=True
    )
    own = [
        described(forest, tr("Planted land gets the C and P of this class of the table.")),
        number(
            "FOREST_C",
            tr("C of planted land"),
            tr("Used where no class is given. Planting never raises a cell's C."),
            0.001,
            minValue=0,
            maxValue=1,
        ),
        described(rivers, tr("Under the SDR and capacity models, sediment ends its way there.")),
    ]
    return [cover, table, candidate_parameters()[1], *rest, *map(advanced, own)]


def check_land_use(values: Values) -> None:
    check_factors(values, "C")
    check_cover(values)
    class_codes(values, "RIVER_CLASSES")
    for name in ("R", "K"):
        if source_of(values, name) == name and values.number(name) <= 0:
            raise InputError(name, tr("Enter the value for your region, above 0, or clear it."))


def read_land_use(run: Run, dem: Dem, progress: Progress, part: bool = False) -> LandUse:
    """`part` says that `dem` is one window among several, which may lack some classes."""
    stage = progress.split(cover=(tr("Reading the factors"), 5), factors=18, classes=1)
    reader = FactorReader(run, dem)
    land, table = _read_classes(reader, stage.cover)
    factors = replace(
        read_factors(reader, land, table, stage.factors), measures=[_forest(run, table)]
    )
    codes = class_codes(run, "CANDIDATE_CLASSES")
    cover = cover_of(land, codes, known_cells(factors), stage.classes)
    rivers = class_codes(run, "RIVER_CLASSES")
    scaled = bool(source_of(run, "R") and source_of(run, "K"))
    return LandUse(
        factors, cover, np.isin(land.classes, rivers) if land and rivers else None, scaled
    )


def read_soil_loss(run: Run, dem: Dem, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
    """In t/ha/yr, and the LS in it."""
    from ...algorithms._erosion.ls import ls_factor

    stage = progress.split(cover=(tr("Reading the factors"), 5), factors=17, ls=58)
    reader, grid = FactorReader(run, dem), dem.grid
    if run.given("C_RASTER") and (run.given("LAND_COVER") or run.given("COVER_TABLE")):
        warn_unused(run, "COVER_TABLE", "C_RASTER")
    land, table = (None, None) if run.given("C_RASTER") else _read_classes(reader, stage.cover)
    factors = read_factors(reader, land, table, stage.factors)
    cells, ls = np.count_nonzero(known_cells(factors)), factors.ls
    if ls is None:
        method = run.choice("LS_METHOD")
        ls = ls_factor(dem.elevation, grid.cell_width, grid.cell_height, method, stage.ls)
    loss = factors.soil_loss(ls)
    total = float(np.nansum(loss))
    text = tr("Soil loss: {0:,.4g} t/ha/yr on average, {1:,.0f} t/yr in all.")
    progress.note(text.format(total / cells, total * grid.cell_hectares))
    return loss, ls


def _read_classes(
    reader: FactorReader, progress: Progress
) -> tuple[ClassMap | None, ClassTable | None]:
    run = reader.run
    land = read_class_map(run, reader.grid, progress)
    if land is not None:
        reader.on_dem(land.name, land.classes)
    return land, cover_table(run.inputs, run.text, progress) if run.given("COVER_TABLE") else None


def _forest(run: Run, table: ClassTable | None) -> Measure:
    from ...algorithms._erosion.factors import Measure

    if not run.given("FOREST_CLASS"):
        return Measure(run.number("FOREST_C"))
    code = run.integer("FOREST_CLASS")
    if table is None or code not in table.codes:
        raise InputError("FOREST_CLASS", tr("The table has no class {0}.").format(code))
    row = int(np.searchsorted(table.codes, code))
    p = table.values["P_COLUMN"][row] if "P_COLUMN" in table.values else math.nan
    return Measure(float(table.values["C_COLUMN"][row]), float(p), sets_p=True)
