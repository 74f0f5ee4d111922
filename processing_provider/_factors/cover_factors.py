"""C and P: the cover and the support practice."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._parameters.cover import land_cover_parameters
from .._parameters.definitions import advanced, optional_raster
from .._reading import FactorTable, look_up
from .._running.run import Run
from .legend import Legend, product_parameter, table_column_parameters, table_parameter
from .reader import FactorReader, factor_number, label_of, warn_unused

_SEALED = 0.001  # the C of water, rock and towns is no more than this


def cover_parameters() -> list[Any]:
    raster, *other_forms = land_cover_parameters(
        tr(
            "Whole-number class codes. The common land-cover products are "
            "recognised; any other needs a table of C."
        )
    )
    return [
        raster,
        table_parameter(),
        factor_number(
            "P",
            tr("Support practice P"),
            tr(
                "1 without terraces or contouring, less with them. A P in the table or a raster "
                "of P is used in its place."
            ),
            1.0,
        ),
        advanced(
            optional_raster(
                "C_RASTER",
                tr("C as a raster"),
                tr("Used in place of the land cover and its table."),
            )
        ),
        advanced(
            optional_raster(
                "P_RASTER", tr("P as a raster"), tr("Used in place of P and of the table's P.")
            )
        ),
        advanced(product_parameter()),
        *other_forms,
        *table_column_parameters(),
    ]


def read_cover_factors(
    reader: FactorReader, legend: Legend | None, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """C and P. The P of a class is that in the table, or the number where the table has none."""
    run, stage = reader.run, progress.split(c=4, p=3, own_p=3)
    practice = "P_RASTER" if run.given("P_RASTER") else "P"
    if practice == "P_RASTER" and run.optional_number("P") not in (None, 1):
        warn_unused(run, "P", practice)

    def practice_on(c: np.ndarray) -> np.ndarray:
        reader.erodible = c > _SEALED
        p = reader.read(practice, stage.p)
        _check_at_most_one(run, practice, p)
        return p

    if run.given("C_RASTER") or legend is None:
        c = reader.read("C_RASTER", stage.c)
        _check_at_most_one(run, "C_RASTER", c)
        return c, practice_on(c)
    land, table = legend.land, legend.require_table()
    reader.keep_gaps(land.name, land.classes)
    reader.sources.extend(filter(None, [legend.source]))
    c = look_up(land.classes, land.names, table, table.values["C_COLUMN"], stage.c)
    p = practice_on(c)
    if "P_COLUMN" in table.values and practice == "P_RASTER":
        warn_unused(run, "P_COLUMN", practice)
    elif "P_COLUMN" in table.values:
        own = table.values["P_COLUMN"]
        used = np.isin(table.codes, list(land.codes))
        if np.isnan(own[used]).any():
            progress.note(tr("Classes with no P in the table get P = {0:g}.").format(float(p)))
        elif p != 1:
            warn_unused(run, "P", "COVER_TABLE")
        own = np.where(np.isnan(own), p, own)
        if len(set(own[used])) == 1:  # spares a grid
            return c, np.array(own[used][0])
        p = look_up(land.classes, land.names, table, own, stage.own_p)
    return c, p


def class_p(run: Run, table: FactorTable, code: int) -> float:
    """NaN where P is a raster, and so not a matter of class."""
    if run.given("P_RASTER"):
        return math.nan
    own = table.value("P_COLUMN", code)
    return run.number("P") if math.isnan(own) else own


def _check_at_most_one(run: Run, name: str, factor: np.ndarray) -> None:
    if np.nanmax(factor) > 1.5:
        text = tr(
            "“{0}” reaches {1:g}, but this factor is rarely above 1. If it is in percent, divide "
            "it by 100."
        )
        run.progress.doubt("units", name, text.format(label_of(run, name), np.nanmax(factor)))
