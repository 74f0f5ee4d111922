"""The price at which an allowance is just spent, if the units' values add up."""

from __future__ import annotations

import math

import numpy as np

from .._runtime.kernels import Floats, Ints, kernel, spans
from .._runtime.progress import Progress

_SAMPLE = 4096
_BISECTIONS = 60


def clearing_price(
    values: np.ndarray,
    usage: np.ndarray,
    site: np.ndarray | None,
    allowance: float,
    precision: float = 1e-4,
) -> tuple[float, float]:
    """That value per usage, and a bound on the value of any plan within the allowance.

    At a price, each site takes the unit with the largest surplus. Any price gives a true bound.
    """
    ratios, best = values / usage, (math.inf, 0.0)
    if (high := float(ratios.max(initial=0))) <= 0:
        return 0.0, 0.0
    sample = np.sort(ratios[:: len(ratios) // _SAMPLE + 1])[::-1]
    steps = sample[2 ** np.arange(len(sample).bit_length()) - 1]
    steps, low = steps[steps > 0].tolist(), 0.0  # from the top, where few units have a surplus
    for _ in range(len(steps) + _BISECTIONS):
        if not (low or steps):
            low = float(ratios[ratios > 0].min()) * 1e-9 + 1e-150
        price = math.sqrt(low) * math.sqrt(high) if low else steps.pop(0)
        gainful = np.flatnonzero(ratios > price)
        surplus = values[gainful] - price * usage[gainful]
        taken = np.s_[:] if site is None else leaders(surplus, site[gainful])
        best = min(best, (price * allowance + float(surplus[taken].sum()), price))
        if usage[gainful[taken]].sum() > allowance:
            low, values, usage, ratios = price, values[gainful], usage[gainful], ratios[gainful]
            site = None if site is None else site[gainful]
        else:
            high = price
        if high < low * (1 + precision):
            break
    return best[1], best[0]


def leaders(merit: np.ndarray, site: np.ndarray) -> np.ndarray:
    """The place of each site's highest merit, in order; of equals, the first."""
    best = np.full(site.max(initial=0) + 1, -1, np.int32)
    merit, site = np.ascontiguousarray(merit, float), np.ascontiguousarray(site, np.int32)
    for start, stop in spans(len(site), Progress()):
        _lead(merit, site, best, start, stop)
    return np.flatnonzero(best.take(site) == np.arange(len(site), dtype=np.int32))


@kernel
def _lead(merit: Floats, site: Ints, best: Ints, start: int, stop: int) -> None:
    for place in range(start, stop):
        leader = best[site[place]]
        if leader < 0 or merit[place] > merit[leader]:
            best[site[place]] = place
