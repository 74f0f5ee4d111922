"""Orders a plan so that its beginning is a good smaller plan.

The best plans of different sizes are not nested, and a strip gains little until it is closed. So
the price is raised step by step, and each step keeps the best part of what the last one kept.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..._runtime.progress import Progress
from .offers import offers_of, set_prices
from .problem import Problem, contracted
from .sweeps import first_sweep, shares_of, sweep
from .trials import HIGHEST_PRICE

_TOP = 8  # units that need no further steps
_LEAST_RISE = 0.1  # of the price's logarithm


def tiers(problem: Problem, plan: np.ndarray, price: float, progress: Progress) -> list[np.ndarray]:
    """The units of `plan`, which is good at `price`, in groups: the last to be given up first.

    In each, those of one slope stand together, from the foot upwards.
    """
    quiet, found, rise = progress.quiet, [], 2 * _LEAST_RISE
    part = replace(problem.of(plan), numbers=plan)
    if not part.single:
        return [plan]
    part, cut_at = part.of(np.argsort(-part.changes.nodes)), math.inf
    while len(part.numbers) > _TOP and price < HIGHEST_PRICE:
        progress.advance(1 - len(part.numbers) / len(plan))
        if 2 * len(part.numbers) <= cut_at:
            part, cut_at = contracted(part, quiet), len(part.numbers)
        kept = _kept(part, price * math.exp(rise), quiet)
        lost = 1 - np.count_nonzero(kept) / len(kept)
        if lost > 0.35 and rise > _LEAST_RISE:
            rise /= 2
            continue
        price *= math.exp(rise)
        rise = min(2 * rise, 32) if lost < 0.08 else rise
        if lost:
            found.append(part.numbers[~kept])
            part = part.of(np.flatnonzero(kept))
    return [part.numbers, *reversed(found)]


def _kept(problem: Problem, price: float, progress: Progress) -> np.ndarray:
    """True for the units that are worth planting at the price."""
    network, offers = problem.network, offers_of(problem, progress)
    set_prices(offers, problem, price)
    most = shares_of(network, np.ones(len(network.inflow)), progress).outflow
    shares = first_sweep(network, offers, most, progress)[1]
    kept = np.zeros(len(problem.numbers), bool)
    kept[sweep(network, offers, shares, progress)] = True
    return kept
