"""Forest at risk of clearing, and the measures that protect it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._parameters.cover import cells_of, described_classes, listed_classes, names_classes
from .._parameters.measure_row import MeasureRow
from .._parameters.programme import RISK, RISK_RASTER
from .._parameters.site_columns import planting_name, protection_name, protects
from .._reading.tables.lookup import listed
from .._running.run import Run
from .land_use import LandUse
from .legend import Legend
from .measures import class_factors
from .reader import warn_unused


def with_protection(
    run: Run, use: LandUse, legend: Legend, grid: Grid, progress: Progress
) -> LandUse:
    """With the risk, and one more measure for each class at risk: it restores that class."""
    from ...algorithms._erosion.factors import Clearing, Measure
    from .soil_loss import known_cells

    land, factors, known = legend.land, use.factors, known_cells(use.factors)
    codes, cleared = _threatened(run, legend, progress), run.integer("CLEARED_CLASS")
    c, p = class_factors(run, legend, "CLEARED_CLASS", cleared)
    at_risk = known & cells_of(land, codes)
    risk = np.where(at_risk, _risk(run, grid, at_risk, progress), 0).astype(float)
    price = run.optional_number("PROTECTION_COST")
    planting = planting_name(), use.cover.plantable, float(price is None), 0.0, use.forest_class
    rows, measures = list(use.measures or [MeasureRow(*planting)]), list(factors.measures)
    if clash := next((row.name for row in rows if protects(row.name)), ""):
        text = tr("The name “{0}” is kept for forest that is protected. Rename that measure.")
        raise InputError("MEASURES", text.format(clash))
    for code in codes:
        own_c, own_p = class_factors(run, legend, "THREATENED_CLASSES", code)
        if c < own_c or c * p <= own_c * own_p:
            text = tr(
                "Class {0} erodes no more than class {1}, which is at risk, so protection would "
                "gain nothing. Give the class that cleared forest becomes, such as cropland."
            )
            names = (listed([one], land.names) for one in (cleared, code))
            raise InputError("CLEARED_CLASS", text.format(*names))
        name = protection_name(listed([code], land.names) if len(codes) > 1 else "")
        allowed = (risk > 0) & cells_of(land, [code])
        rows.append(MeasureRow(name, allowed, 1.0 if price is None else price, 0.0, code, True))
        measures.append(Measure(own_c, own_p, sets_p=True))
    text = tr("At risk of becoming class {0}, unless protected: {1}.")
    progress.note(text.format(listed([cleared], land.names), described_classes(land, codes)))
    return replace(
        use,
        factors=replace(factors, measures=measures, clearing=Clearing(risk, c, p)),
        cover=replace(use.cover, plantable=use.cover.plantable | (risk > 0)),
        measures=rows,
    )


def _threatened(run: Run, legend: Legend, progress: Progress) -> list[int]:
    land, name = legend.land, "THREATENED_CLASSES"
    if names_classes(run, name):
        codes = [code for code in listed_classes(run, name, land, progress) if code in land.codes]
        if len(codes) > 100:
            raise InputError(name, tr("List at most 100 classes."))
        return codes
    code = run.integer("FOREST_CLASS") if run.given("FOREST_CLASS") else legend.likely_forest
    if code is None or code not in land.codes:
        text = tr("Say which classes are at risk of clearing. The land cover has: {0}.")
        raise InputError(name, text.format(described_classes(land, land.codes)))
    return [code]


def _risk(run: Run, grid: Grid, at_risk: np.ndarray, progress: Progress) -> np.ndarray | float:
    if (risk := run.inputs.quantity(RISK_RASTER, grid, progress)) is None:
        return run.number(RISK)
    if run.given(RISK):
        warn_unused(run, RISK, RISK_RASTER)
    if (bad := at_risk & ((risk < 0) | (risk > 1 + 1e-6))).any():
        text = tr(
            "It holds {0:g} on land at risk, but a chance lies from 0 to 1. If it is in percent, "
            "divide it by 100. If that value means no data, set it as the layer's nodata."
        )
        raise InputError(RISK_RASTER, text.format(risk[bad][np.argmax(np.abs(risk[bad]))]))
    if gaps := np.count_nonzero(at_risk & np.isnan(risk)):
        text = tr(
            "The risk has no data on {0:,} of {1:,} cells of the classes at risk. It is 0 there."
        )
        progress.warn(text.format(gaps, np.count_nonzero(at_risk)))
    return np.asarray(np.minimum(np.nan_to_num(risk), 1))
