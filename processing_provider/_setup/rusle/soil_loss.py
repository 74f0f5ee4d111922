"""The factors of soil loss, R × K × LS × C × P, each from the best source that is given."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..._reading import ClassTable
from ..._running.run import Run, Values
from ..cover import ClassMap
from ..definitions import advanced
from .cover_factors import cover_parameters, read_cover_factors
from .erodibility import erodibility_parameters, read_erodibility
from .erosivity import erosivity_parameters, read_erosivity
from .ls import ls_parameters
from .reader import FactorReader, warn_unused

if TYPE_CHECKING:
    from ....algorithms._erosion.factors import Factors

_SOURCES = {  # of each factor, the one that wins first
    "R": ("R_RASTER", "R"),
    "K": ("K_RASTER", "SOIL", "K"),
    "C": ("C_RASTER", "LAND_COVER"),
}
_TABLES = {"SOIL": "SOIL_TABLE", "LAND_COVER": "COVER_TABLE"}


def factor_parameters(of_model: bool = False) -> list[Any]:
    cover, table, practice, *rest = cover_parameters()
    return [
        cover,
        table,
        *erosivity_parameters(),
        *erodibility_parameters(),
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
        "R": ("R", tr("Give the rainfall erosivity as a number or as a raster.")),
        "K": ("K", tr("Give the soil erodibility as a number, a raster, or a soil map and table.")),
        "C": ("LAND_COVER", tr("Give a land-cover map with a table of C, or a raster of C.")),
    }
    for factor in _SOURCES:
        source = source_of(values, factor)
        if source is None and factor in needed:
            raise InputError(*remedies[factor])
        if source in _TABLES and not values.given(_TABLES[source]):
            raise InputError(_TABLES[source], tr("Give the table that goes with the class map."))


def read_factors(
    reader: FactorReader, land: ClassMap | None, table: ClassTable | None, progress: Progress
) -> Factors:
    """An R or a K that is not given counts as 1."""
    from ....algorithms._erosion.factors import Factors

    run, stage = reader.run, progress.split(cover=5, k=7, r=4, ls=2)
    r_source, k_source = source_of(run, "R"), source_of(run, "K")
    _warn_of_unused(run)
    c, p = read_cover_factors(reader, land, table, stage.cover)
    k = read_erodibility(reader, k_source, stage.k) if k_source else 1.0
    r = read_erosivity(reader, r_source, stage.r) if r_source else 1.0
    ls = reader.read("LS_RASTER", stage.ls) if run.given("LS_RASTER") else None
    rk = np.multiply(r, k, dtype=np.float64)
    return Factors(np.broadcast_to(rk, c.shape), c, np.broadcast_to(p, c.shape), ls)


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
            if winner not in (name, None) and (run.given(name) or run.given(_TABLES.get(name, ""))):
                warn_unused(run, _TABLES.get(name, name), str(winner))
