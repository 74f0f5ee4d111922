"""The observed yield that a model is fitted to."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterNumber

from ...algorithms._runtime.messages import InputError, tr
from .._running.run import Values
from .definitions import advanced, number


def calibration_parameter() -> QgsProcessingParameterNumber:
    return advanced(
        number(
            "OBSERVED_YIELD",
            tr("Observed yield to calibrate to (t/yr)"),
            tr("One number of the model is fitted, so that the yield before planting equals this."),
        )
    )


def observed_yield(values: Values) -> float | None:
    observed = values.optional_number("OBSERVED_YIELD")
    if observed is not None and not observed > 0:
        raise InputError("OBSERVED_YIELD", tr("Give a yield above 0, or leave it unset."))
    return observed
