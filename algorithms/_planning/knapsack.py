"""The best set of a few units, if their gains simply added up."""

from __future__ import annotations

import numpy as np

from .._plans.units import Units, sites, sizes
from .aim import Aim

MOST_UNITS = 62  # a set is the bits of one integer
_MOST_SETS = 1024


def best_set(units: Units, worth: np.ndarray, aim: Aim) -> np.ndarray:
    """The numbers of its units, at most one of each site.

    Site by site, it keeps the sets that no cheaper one matches (Nemhauser and Ullmann's method).
    """
    own = np.stack([units.cost, worth, sizes(units)])
    totals, sets = np.zeros((3, 1)), np.zeros(1, np.int64)
    site = sites(units)
    for number in dict.fromkeys(site.tolist()):
        alternatives = np.flatnonzero(site == number).tolist()
        totals = np.hstack([totals, *(totals + own[:, [unit]] for unit in alternatives)])
        sets = np.concatenate([sets, *(sets | np.int64(1 << unit) for unit in alternatives)])
        kept = _unmatched(totals, aim)
        totals, sets = totals[:, kept], sets[kept]
    best = min(int(np.searchsorted(totals[1], aim.target)), len(sets) - 1)
    return np.flatnonzero(sets[best] >> np.arange(len(worth), dtype=np.int64) & 1)


def _unmatched(totals: np.ndarray, aim: Aim) -> np.ndarray:
    """The sets that fit and are worth more than any cheaper one, by rising cost and worth."""
    cost, worth, cells = totals
    order = np.lexsort((-worth, cost))
    order = order[(cost[order] <= max(aim.money, 0)) & (cells[order] <= max(aim.cells, 0))]
    order = order[np.diff(np.maximum.accumulate(worth[order]), prepend=-np.inf) > 0]
    if len(order) > _MOST_SETS:
        order = order[np.linspace(0, len(order) - 1, _MOST_SETS).astype(int)]
    return order
