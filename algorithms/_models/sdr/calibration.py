"""Fits the model to an observed yield by k alone, as InVEST's guide advises."""

from __future__ import annotations

import math

import numpy as np

from ..._runtime.messages import InputError, tr
from ..._runtime.progress import Progress
from .export import SdrNetwork, pieces, state_under

K_RANGE = 0.1, 100.0
_STEPS = 24
_TOLERANCE = 1e-10  # of the observed yield


def fitted_k(
    network: SdrNetwork, k: float, observed: float, progress: Progress, clamp: bool = False
) -> float:
    """The k that gives the observed yield. The yield need not rise with k: take the nearest."""
    stage = progress.split(route=2, scan=3, refine=1)
    state = state_under(network, np.zeros(len(network.c), np.uint8), stage.route)
    loss, shortfall = (
        state.loss[state.ic_term > 0],
        k * np.log(state.ic_term[state.ic_term > 0]),
    )  # IC0 - IC
    del state

    def excess(log_k: float) -> float:
        parts, scale = pieces(len(loss), progress.quiet), math.exp(-log_k)
        exports = (loss[part] / (1 + np.exp(shortfall[part] * scale)) for part in parts)
        return math.fsum(map(np.sum, exports)) - observed

    tried = np.unique(
        np.append(np.log(np.geomspace(K_RANGE[0], K_RANGE[1], _STEPS + 1)), math.log(k))
    )
    misses = np.empty(len(tried))
    for step, log_k in enumerate(tried):
        stage.scan.advance(step / len(tried))
        misses[step] = excess(log_k)
    closest = int(np.argmin(abs(misses)))
    crossings = np.flatnonzero((misses[:-1] > 0) != (misses[1:] > 0))
    if abs(misses[closest]) <= _TOLERANCE * observed or (clamp and not len(crossings)):
        return math.exp(tried[closest])
    if not len(crossings):
        problem = tr(
            "No calibration gives {0:,.6g} t/yr here: with k from {1:g} to {2:g} the SDR model "
            "reaches {3:,.6g} to {4:,.6g} t/yr. Check the unit, the outlet, R and K."
        ).format(observed, *K_RANGE, misses.min() + observed, misses.max() + observed)
        raise InputError("OBSERVED_YIELD", problem)
    step = crossings[np.argmin(abs(tried[crossings] + tried[crossings + 1] - 2 * math.log(k)))]
    low, high = tried[step : step + 2]
    for done in range(50):
        stage.refine.advance(done / 35)
        middle = (low + high) / 2
        miss = excess(middle)
        if abs(miss) <= _TOLERANCE * observed:
            break
        low, high = (middle, high) if (miss > 0) == (misses[step] > 0) else (low, middle)
    return math.exp(middle)
