"""What may be done to the land: planting, or the measures of a table."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingParameterNumber

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._parameters.cover import class_codes, described_classes
from .._parameters.definitions import advanced, described, number, table
from .._reading.lookup import listed
from .._reading.measures_table import MeasureEntry, measures_table
from .._running.run import Run
from .cover_factors import class_p
from .legend import Legend
from .reader import warn_unused

if TYPE_CHECKING:
    from ...algorithms._erosion.factors import Measure

_FOREST_C = 0.001


def measure_parameters() -> list[Any]:
    whole = QgsProcessingParameterNumber.Type.Integer
    label = tr("Class that planted land becomes")
    parameters = [
        described(
            QgsProcessingParameterNumber("FOREST_CLASS", label, whole, optional=True),
            tr(
                "Under the SDR and capacity models, planted land gets the C and P of this class. "
                "Where C comes from a known product, the default is that product's forest."
            ),
        ),
        number(
            "FOREST_C",
            tr("C of planted land"),
            tr(
                "Under the SDR and capacity models, where no class is given. Another value than "
                "0.001 also replaces a product's forest. Planting never raises a cell's C."
            ),
            _FOREST_C,
            minValue=0,
            maxValue=1,
        ),
        table(
            "MEASURES",
            tr("Table of measures"),
            tr(
                "In place of planting alone, under the SDR and capacity models. A row per measure, "
                "with its name, the classes that may get it, its c and p (empty leaves a factor "
                "as it is) and its cost per hectare; if you wish, also a benefit per hectare and "
                "the code of the class that the land becomes."
            ),
        ),
    ]
    return [advanced(parameter) for parameter in parameters]


def read_forest(run: Run, legend: Legend | None) -> tuple[Measure, int | None]:
    """Plain planting, and the class that it makes of the land if there is one."""
    from ...algorithms._erosion.factors import Measure

    own_c = run.given("FOREST_C") and not math.isclose(run.number("FOREST_C"), _FOREST_C)
    code = legend.forest if legend and not own_c and not run.given("C_RASTER") else None
    if run.given("FOREST_CLASS"):
        code = run.integer("FOREST_CLASS")
        if own_c:
            warn_unused(run, "FOREST_C", "FOREST_CLASS")
    if legend is None or code is None:
        if legend is not None and not own_c:
            _warn_of_default(run, legend)
        return Measure(run.number("FOREST_C") if own_c else _FOREST_C), None
    classes = legend.require_table()
    if math.isnan(c := classes.value("C_COLUMN", code)):
        text = tr("The table has no C for class {0}. Add that, or choose one of its classes: {1}.")
        usable = classes.codes[~np.isnan(classes.values["C_COLUMN"])]
        raise InputError("FOREST_CLASS", text.format(code, listed(usable, legend.land.names)))
    text = tr("Under the SDR and capacity models, planted land becomes class {0}, with C = {1:g}.")
    run.progress.note(text.format(listed([code], legend.land.names), c))
    return Measure(c, class_p(run, classes, code), sets_p=True), code


def _warn_of_default(run: Run, legend: Legend) -> None:
    """Planted land that holds soil better than any of the user's classes flatters the plan."""
    ignores_c = run.given("MODEL") and run.choice("MODEL") == 0  # CAMF has its own parameters
    if legend.table is None or ignores_c or run.given("C_RASTER"):
        return
    c = legend.table.values["C_COLUMN"]
    if not _FOREST_C < (least := float(c[c > 0].min(initial=math.inf))) < math.inf:
        return
    text = tr(
        "Planted land gets C = {0:g}, less than any class of your table (the least is {1:g}), so "
        "the reduction may be too high. Give the class that it becomes [FOREST_CLASS], or its C "
        "[FOREST_C]."
    ).format(_FOREST_C, least)
    if (code := legend.likely_forest) is not None:
        hint = tr("The table's forest seems to be class {0}, with C = {1:g}.")
        text += " " + hint.format(
            listed([code], legend.land.names), legend.table.value("C_COLUMN", code)
        )
    run.progress.warn(text)


def read_measures(
    run: Run, legend: Legend, progress: Progress
) -> list[tuple[MeasureEntry, list[int]]]:
    """Each row, with the classes that it lists."""
    if run.given("FOREST_CLASS"):
        warn_unused(run, "FOREST_CLASS", "MEASURES")
    return [(entry, _classes(entry, legend)) for entry in measures_table(run.inputs, progress)]


def _classes(entry: MeasureEntry, legend: Legend) -> list[int]:
    land, where = legend.land, tr("Row {0}, “{1}”:").format(entry.row, entry.name)
    try:
        codes = class_codes("MEASURES", entry.classes, land)
    except InputError as error:
        raise InputError("MEASURES", f"{where} {error.message}") from None
    known = land.codes | land.names.keys() | set(legend.table.codes if legend.table else ())
    if unknown := set(codes) - known:
        text = tr("Neither the land cover nor its table has class {0}. The land cover has: {1}.")
        problem = text.format(listed(unknown), described_classes(land, land.codes))
        raise InputError("MEASURES", f"{where} {problem}")
    return codes
