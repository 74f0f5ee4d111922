"""Soil loss as R × K × LS × C × P, each factor from the best source that is given."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..._running.run import Run, Values
from ..dem import Dem
from .cover_factors import apply_cover, cover_parameters
from .erodibility import apply_erodibility, erodibility_parameters
from .erosivity import apply_erosivity, erosivity_parameters
from .ls import ls_parameters, read_ls
from .product import Product, warn_unused

_SOURCES = {  # of each factor, the one that wins first
    "R": ("R_RASTER", "R"),
    "K": ("K_RASTER", "SOIL", "K"),
    "C": ("C_RASTER", "LAND_COVER"),
}
_TABLES = {"SOIL": "SOIL_TABLE", "LAND_COVER": "COVER_TABLE"}


def factor_parameters() -> list[Any]:
    cover, table, practice, *rest = cover_parameters()
    return [
        cover,
        table,
        *erosivity_parameters(),
        *erodibility_parameters(),
        practice,
        *rest,
        *ls_parameters(),
    ]


def read_soil_loss(run: Run, dem: Dem, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
    """In t/ha/yr, and the LS in it."""
    stage = progress.split(cover=(tr("Reading the factors"), 11), k=7, r=4, ls=58)
    sources = factor_sources(run)
    _warn_of_unused(run, sources)
    product = Product(run, dem.grid, np.isnan(dem.elevation))
    apply_cover(product, sources["C"], stage.cover)
    apply_erodibility(product, sources["K"], stage.k)
    apply_erosivity(product, sources["R"], stage.r)
    ls = read_ls(product, dem.elevation, stage.ls)
    product.multiply("LS_RASTER", ls)
    product.report()
    return product.values, ls


def factor_sources(values: Values) -> dict[str, str]:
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


def _warn_of_unused(run: Run, sources: dict[str, str]) -> None:
    for factor, winner in sources.items():
        for name in _SOURCES[factor]:
            if name != winner and (run.given(name) or run.given(_TABLES.get(name, ""))):
                warn_unused(run, _TABLES.get(name, name), winner)
