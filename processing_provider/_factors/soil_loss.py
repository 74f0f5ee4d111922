"""The factors of soil loss, R × K × LS × C × P, each from the best source that is given."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._models.ndr import runoff_input
from .._parameters.cover import FIELD, POLYGONS, check_cover, read_class_map
from .._parameters.definitions import advanced
from .._parameters.dem import Dem
from .._reading.classes.class_map import examined, surveyed
from .._reading.classes.map_facts import place_of
from .._running.run import Run, Values
from .cover_factors import cover_parameters, read_cover_factors
from .erodibility import check_erodibility, erodibility_parameters, read_erodibility
from .erosivity import check_erosivity, erosivity_parameters, read_erosivity
from .legend import Legend, read_legend
from .ls import ls_from_heights, ls_parameters
from .reader import FactorReader, warn_unused

if TYPE_CHECKING:
    from ...algorithms._erosion.factors import Factors

_SOURCES = {  # of each factor, the one that wins first
    "R": ("R_RASTER", "R", "RAINFALL_RASTER", "RAINFALL"),
    "K": ("K_RASTER", "SOIL", "K", "SOIL_TEXTURE"),
    "C": ("C_RASTER", POLYGONS, "LAND_COVER"),
}
_TABLES = {"SOIL": "SOIL_TABLE"}


def factor_parameters(of_model: bool = False) -> list[Any]:
    cover, table, practice, *rest = cover_parameters()
    return [
        cover,
        table,
        *erosivity_parameters(),
        *erodibility_parameters(of_model),
        advanced(practice) if of_model else practice,
        *rest,
        *ls_parameters(of_model),
    ]


def source_of(values: Values, factor: str) -> str | None:
    """The parameter that supplies R, K or C."""
    return next((name for name in _SOURCES[factor] if values.given(name)), None)


def check_factors(values: Values, needed: str) -> None:
    """`needed` has the letters of the factors that must be given."""
    remedies = {
        "R": (
            "R",
            tr("Give the rainfall erosivity as a number or a raster, or else the rainfall."),
        ),
        "K": (
            "K",
            tr("Give the soil erodibility as a number, a raster, a soil map or a texture."),
        ),
        "C": ("LAND_COVER", tr("Give a land-cover map, or a raster of C.")),
    }
    for factor in _SOURCES:
        source = source_of(values, factor)
        if source is None and factor in needed:
            raise InputError(*remedies[factor])
        if source in _TABLES and not values.given(_TABLES[source]):
            raise InputError(_TABLES[source], tr("Give the table that goes with the class map."))
    check_cover(values)


def read_soil_loss(run: Run, dem: Dem, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
    """In t/ha/yr, and the LS in it."""
    stage = progress.split(cover=(tr("Reading the factors"), 5), factors=17, ls=58)
    reader, by_class = FactorReader(run, dem), not run.given("C_RASTER")
    if not by_class and any(map(run.given, ("LAND_COVER", POLYGONS, "COVER_TABLE"))):
        warn_unused(run, "COVER_TABLE", "C_RASTER")
    legend = read_classes(reader, stage.cover) if by_class else None
    factors = read_factors(reader, legend, stage.factors)
    cells = np.count_nonzero(known_cells(factors))
    reader.blanks.warn_of_gaps(~reader.outside, progress)
    reader.blanks.check_zeros(~reader.outside, progress)
    ls = ls_from_heights(run, dem, stage.ls) if factors.ls is None else factors.ls
    loss = factors.soil_loss(ls)
    total = float(np.nansum(loss))
    text = tr("Soil loss: {0:,.4g} t/ha/yr on average, {1:,.0f} t/yr in all.")
    progress.note(text.format(total / cells, total * dem.grid.cell_hectares))
    return loss, ls


def read_classes(reader: FactorReader, progress: Progress, part: bool = False) -> Legend | None:
    """The land cover on the DEM's cells, and what its classes are."""
    run = reader.run
    land = read_class_map(run, reader.grid, progress)
    if land is None:
        return None
    land = land.on(reader.on_dem(land.name, land.classes), progress)
    if part:
        land = surveyed(run.inputs, land, FIELD, run.choice("Z_UNIT"), progress)
    else:
        land = examined(run.inputs, land, reader.elevation, reader.grid)
    return read_legend(run, land, progress)


def read_factors(reader: FactorReader, legend: Legend | None, progress: Progress) -> Factors:
    """An R or a K that is not given counts as 1."""
    from ...algorithms._erosion.factors import Factors

    run, stage = reader.run, progress.split(cover=5, k=7, r=4, ls=2)
    r_source, k_source = source_of(run, "R"), source_of(run, "K")
    _warn_of_unused(run)
    c, p = read_cover_factors(reader, legend, stage.cover)
    k = read_erodibility(reader, k_source, stage.k) if k_source else np.array(1.0)
    r = read_erosivity(reader, r_source, stage.r) if r_source else np.array(1.0)
    if r_source in ("R", "R_RASTER") and k_source and _are_in_german_units(run, r, k):
        text = tr(
            "R is taken to be in N/h and K in t·h/(ha·N), as is usual in central Europe. Their "
            "product is the same as in MJ and mm."
        )
        progress.note(text)
    else:
        for check, values, source in (
            (check_erodibility, k, k_source),
            (check_erosivity, r, r_source),
        ):
            if source:
                check(values, source, progress)
    ls = reader.read("LS_RASTER", stage.ls) if run.given("LS_RASTER") else None
    rk = np.multiply(r, k, dtype=np.float64)
    return Factors(np.broadcast_to(rk, c.shape), c, np.broadcast_to(p, c.shape), ls)


def _are_in_german_units(run: Run, r: np.ndarray, k: np.ndarray) -> bool:
    """Whether R is too low and K too high for central Europe, by the same factor of ten."""
    if not (30 <= np.nanmax(r) <= 250 and 0.101 < np.nanmax(k) <= 1):
        return False
    longitude, latitude = place_of(run.inputs.dem_cells()) or (0, 0)
    return 5 <= longitude <= 20 and 45.5 <= latitude <= 56


def known_cells(factors: Factors) -> np.ndarray:
    """Where the DEM has a height and no factor has a gap."""
    known = ~(np.isnan(factors.c) | np.isnan(factors.p) | np.isnan(factors.rk))
    if factors.ls is not None:
        known &= ~np.isnan(factors.ls)
    if not known.any():
        text = tr("No cell has all five factors. Check that the maps cover the same area.")
        raise InputError("DEM", text)
    return np.asarray(known)


def _warn_of_unused(run: Run) -> None:
    for factor in "RK":
        winner = source_of(run, factor)
        for name in _SOURCES[factor]:
            is_used = winner in (name, None) or name == runoff_input(run)
            if not is_used and (run.given(name) or run.given(_TABLES.get(name, ""))):
                warn_unused(run, _TABLES.get(name, name), str(winner))
