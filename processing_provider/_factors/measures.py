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
from .._parameters.programme import has_risk
from .._reading.tables.lookup import listed
from .._reading.tables.measures_table import MeasureEntry, measures_table
from .._running.run import Run
from .cover_factors import class_p
from .legend import Legend
from .reader import warn_unused

if TYPE_CHECKING:
    from ...algorithms._erosion.factors import Measure


def measure_parameters() -> list[Any]:
    whole = QgsProcessingParameterNumber.Type.Integer
    label = tr("Class that planted land becomes")
    parameters = [
        described(
            QgsProcessingParameterNumber("FOREST_CLASS", label, whole, optional=True),
            tr(
                "Under the SDR and capacity models, planted land gets the C and P of this class. "
                "Unset, the forest of the table or of the land-cover product."
            ),
        ),
        number(
            "FOREST_C",
            tr("C of planted land"),
            tr(
                "Under the SDR and capacity models, in place of a class. Planting never raises a "
                "cell's C."
            ),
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


def read_forest(run: Run, legend: Legend | None, is_needed: bool) -> tuple[Measure, int | None]:
    """Plain planting, and the class that it makes of the land if there is one."""
    from ...algorithms._erosion.factors import Measure

    likely = legend.likely_forest if legend else None
    if run.given("FOREST_C") and not run.given("FOREST_CLASS"):
        _warn_if_below_forest(run, legend, likely if is_needed else None)
        return Measure(run.number("FOREST_C")), None
    if run.given("FOREST_C"):
        warn_unused(run, "FOREST_C", "FOREST_CLASS")
    code = run.integer("FOREST_CLASS") if run.given("FOREST_CLASS") else likely
    if legend is None or code is None:
        if is_needed:
            raise _no_forest(legend)
        return Measure(_for_invest(run, legend)), None
    c, p = class_factors(run, legend, "FOREST_CLASS", code)
    text = tr("Under the SDR and capacity models, planted land becomes class {0}, with C = {1:g}.")
    run.progress.note(text.format(listed([code], legend.land.names), c))
    return Measure(c, p, sets_p=True), code


def class_factors(run: Run, legend: Legend, name: str, code: int) -> tuple[float, float]:
    """The C and the P of the class that the parameter `name` gives."""
    classes = legend.require_table()
    if math.isnan(c := classes.value("C_COLUMN", code)):
        text = tr("The table has no C for class {0}. Add that, or choose one of its classes: {1}.")
        usable = classes.codes[~np.isnan(classes.values["C_COLUMN"])]
        raise InputError(name, text.format(code, listed(usable, legend.land.names)))
    return c, class_p(run, classes, code)


def _warn_if_below_forest(run: Run, legend: Legend | None, forest: int | None) -> None:
    """Planted land that holds soil better than the map's own forest flatters the plan."""
    if legend is None or legend.table is None or forest is None:
        return
    if (given := run.number("FOREST_C")) < (own := legend.table.value("C_COLUMN", forest)):
        text = tr(
            "Planted land gets C = {0:g}, less than the {1:g} of class {2}, so the reduction may "
            "be too high. Clear that C [FOREST_C] to use the class."
        )
        run.progress.warn(text.format(given, own, listed([forest], legend.land.names)))


def _for_invest(run: Run, legend: Legend | None) -> float:
    """The C of planted land where only the files for InVEST need one, and no forest is known."""
    if legend is None or not any(
        map(run.outputs.wanted, ("OUTPUT_LAND_COVER", "OUTPUT_COVER_TABLE"))
    ):
        return 1.0
    listed_c = legend.require_table().values["C_COLUMN"]
    lowest = float(np.min(listed_c, where=listed_c > 0, initial=1.0))
    text = tr("In the files for InVEST, planted land would get the table's lowest C, {0:g}.")
    run.progress.doubt(
        "classes", "FOREST_CLASS", f"{text.format(lowest)} {_no_forest(legend).message}"
    )
    return lowest


def _no_forest(legend: Legend | None) -> InputError:
    if legend is None or legend.table is None:
        text = tr("Give the C that planted land will have, such as that of a forest on your map.")
        return InputError("FOREST_C", text)
    text = tr(
        "No class of the table is known to be forest. Give the class that planted land becomes, "
        "or its C [FOREST_C]. The table has: {0}."
    )
    return InputError("FOREST_CLASS", text.format(listed(legend.table.codes, legend.land.names)))


def read_measures(
    run: Run, legend: Legend, progress: Progress
) -> list[tuple[MeasureEntry, list[int]]]:
    """Each row, with the classes that it lists."""
    if run.given("FOREST_CLASS") and not has_risk(run):
        warn_unused(run, "FOREST_CLASS", "MEASURES")
    return [(entry, _classes(entry, legend)) for entry in measures_table(run.inputs, progress)]


def check_gains(entry: MeasureEntry, c: np.ndarray, p: np.ndarray) -> None:
    """Refuse a measure that lowers neither the C nor the P of any land that it may go on."""
    known = ~np.isnan(c + p)
    c, p = c[known] * (1 - 1e-6), p[known] * (1 - 1e-6)
    if len(c) and not (entry.benefit > 0 or (entry.c < c).any() or ((entry.p < p) & (c > 0)).any()):
        text = tr(
            "Row {0}, “{1}”, lowers neither the C nor the P of its classes, so it can never gain. "
            "Correct or remove it. To protect standing forest, give a risk of clearing "
            "[CLEARING_RISK] in its place."
        )
        raise InputError("MEASURES", text.format(entry.row, entry.name))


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
