"""Fits the model to an observed yield by shifting all four thresholds together."""

from __future__ import annotations

import numpy as np

from ..._runtime.messages import InputError, tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Catchment
from .parameters import Parameters, network_of
from .transport import route

_TOLERANCE = 1e-10  # of the observed yield


def threshold_shift(
    catchment: Catchment,
    parameters: Parameters,
    observed: float,
    progress: Progress,
    clamp: bool = False,
) -> float:
    """The shift for `Parameters.shifted`. An unreachable yield is an error, unless `clamp`."""

    def excess(shift: float) -> float:
        return route(network_of(catchment, parameters.shifted(shift)), progress.quiet) - observed

    # At `low` every threshold is 0; at 1 every cell retains at least what it produces.
    low, high = -_largest_saturation_ratio(parameters), 1.0
    above, below = excess(low), excess(high)
    tolerance = _TOLERANCE * observed
    if not clamp and not (above >= -tolerance and below <= tolerance):
        problem = tr(
            "No calibration gives {0:,.6g} t/yr here: the model reaches {1:,.6g} to {2:,.6g} "
            "t/yr. Check the unit, the outlet and the soil loss."
        ).format(observed, below + observed, above + observed)
        raise InputError("OBSERVED_YIELD", problem)
    if above <= tolerance or below >= -tolerance:
        return low if above <= tolerance else high
    shift, side = 0.0, 0  # regula falsi in the Illinois form, from the uncalibrated model
    for step in range(200):
        progress.advance(step / (step + 5))
        miss = excess(shift)
        if abs(miss) <= tolerance or high - low < 1e-15:
            break
        if miss > 0:
            low, above, below, side = shift, miss, below / (2 if side > 0 else 1), 1
        else:
            high, below, above, side = shift, miss, above / (2 if side < 0 else 1), -1
        shift = low + (high - low) * above / (above - below)
    return shift


def _largest_saturation_ratio(parameters: Parameters) -> float:
    if parameters.column[2] == 0:
        return max(parameters.scale[1:3]) / parameters.scale[0]
    production = parameters.values(0)
    ratios = np.divide(
        parameters.values(2), production, np.zeros_like(production), where=production > 0
    )
    return float(ratios.max())
