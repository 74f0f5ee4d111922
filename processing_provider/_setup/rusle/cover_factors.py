"""C and P: the cover and the support practice."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....algorithms._runtime.messages import tr
from ....algorithms._runtime.progress import Progress
from ..._reading import (
    ClassTable,
    look_up,
)
from ..._running.run import Run
from ..cover import ClassMap
from ..definitions import (
    advanced,
    optional_raster,
    table,
)
from .reader import FactorReader, column_parameters, factor_number, label_of, warn_unused


def cover_parameters() -> list[Any]:
    return [
        optional_raster(
            "LAND_COVER",
            tr("Land cover"),
            tr("Whole-number class codes. Needed, with its table, unless C is given as a raster."),
        ),
        table(
            "COVER_TABLE",
            tr("Table of C for each land-cover class"),
            tr(
                "A row per class, with its code (a column named code, lucode, lc_value or value), "
                "C (c, c_factor or usle_c) and, if you wish, P (p, p_factor or usle_p)."
            ),
        ),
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
        *column_parameters(
            {
                "COVER_CODE_COLUMN": tr("Cover table: column of class codes"),
                "C_COLUMN": tr("Cover table: column of C"),
                "P_COLUMN": tr("Cover table: column of P"),
            }
        ),
    ]


def read_cover_factors(
    reader: FactorReader, land: ClassMap | None, table: ClassTable | None, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """C and P. The P of a class is that in the table, or the number where the table has none."""
    run, stage = reader.run, progress.split(p=3, c=4, own_p=3)
    practice = "P_RASTER" if run.given("P_RASTER") else "P"
    if practice == "P_RASTER" and run.optional_number("P") not in (None, 1):
        warn_unused(run, "P", practice)
    p = reader.read(practice, stage.p)
    _warn_above_one(run, practice, p)
    if run.given("C_RASTER") or land is None or table is None:
        c = reader.read("C_RASTER", stage.c)
        _warn_above_one(run, "C_RASTER", c)
        return c, p
    reader.warn_of_gaps(land.name, land.classes)
    c = look_up(land.classes, land.names, table, table.values["C_COLUMN"], stage.c)
    own = table.values.get("P_COLUMN")
    if own is not None and practice == "P_RASTER":
        warn_unused(run, "P_COLUMN", practice)
    elif own is not None:
        if np.isnan(own).any():
            progress.note(tr("Classes with no P in the table get P = {0:g}.").format(float(p)))
        elif p != 1:
            warn_unused(run, "P", "COVER_TABLE")
        p = look_up(land.classes, land.names, table, np.where(np.isnan(own), p, own), stage.own_p)
    return c, p


def _warn_above_one(run: Run, name: str, factor: np.ndarray) -> None:
    if np.nanmax(factor) > 1.5:
        text = tr("“{0}” reaches {1:g}, but this factor is rarely above 1. Is it in percent?")
        run.progress.warn(text.format(label_of(run, name), np.nanmax(factor)))
