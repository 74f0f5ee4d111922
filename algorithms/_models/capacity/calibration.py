"""Fits the model to an observed yield by one factor on both transport coefficients."""

from __future__ import annotations

import math

import numpy as np

from ..._runtime.messages import InputError, tr
from ..._runtime.progress import Progress
from .network import CapacityNetwork, route

_TOLERANCE = 1e-10  # of the observed yield
_WIDEST = 1e6  # no factor is above this, or below its inverse


def ktc_factor(network: CapacityNetwork, observed: float, progress: Progress, clamp: bool) -> float:
    """What to multiply the capacities by. An unreachable yield is an error, unless `clamp`."""
    scaled = network._replace(capacity=np.empty_like(network.capacity))

    def excess(factor: float) -> float:
        np.multiply(network.capacity, factor, out=scaled.capacity)
        return route(scaled, progress.quiet) - observed

    low, high, tolerance = 1 / _WIDEST, _WIDEST, _TOLERANCE * observed
    below, above = excess(low), excess(high)
    if not clamp and not (below <= tolerance and above >= -tolerance):
        problem = tr(
            "No transport capacity gives {0:,.6g} t/yr here: the model reaches {1:,.6g} t/yr with "
            "next to none, and {2:,.6g} t/yr when all the soil loss is carried off. Check the "
            "unit, the outlet, R and K."
        ).format(observed, below + observed, above + observed)
        raise InputError("OBSERVED_YIELD", problem)
    if below >= -tolerance or above <= tolerance:
        return low if below >= -tolerance else high
    factor, side = 1.0, 0  # regula falsi in the Illinois form, on the factor's logarithm
    for step in range(200):
        progress.advance(step / (step + 8))
        miss = excess(factor)
        if abs(miss) <= tolerance or high - low < 1e-15 * high:
            break
        if miss < 0:
            low, below, above, side = factor, miss, above / (2 if side < 0 else 1), -1
        else:
            high, above, below, side = factor, miss, below / (2 if side > 0 else 1), 1
        factor = low * math.pow(high / low, below / (below - above))
    return factor
