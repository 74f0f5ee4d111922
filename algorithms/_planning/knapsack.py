"""The best set of a few units, if their gains simply added up."""

from __future__ import annotations

import numpy as np

from .._plans.goal import Aim

_MOST_SETS = 1024


def best_set(offers: np.ndarray, site: np.ndarray, aim: Aim) -> np.ndarray:
    """The numbers of its offers, at most one of each site. Rows hold cost, worth and cells.

    Site by site, it keeps the sets that no cheaper one matches (Nemhauser and Ullmann's method).
    """
    totals, steps = np.zeros((3, 1)), []
    for number in dict.fromkeys(site.tolist()):
        alternatives, count = np.flatnonzero(site == number), totals.shape[1]
        totals = np.hstack([totals, *(totals + offers[:, [offer]] for offer in alternatives)])
        kept = _unmatched(totals, aim)
        totals = totals[:, kept]
        steps.append((np.append(-1, alternatives)[kept // count], kept % count))
    place, chosen = min(int(np.searchsorted(totals[1], aim.target)), totals.shape[1] - 1), []
    for offer, earlier in reversed(steps):
        chosen.append(offer[place])
        place = earlier[place]
    return np.array(sorted(offer for offer in chosen if offer >= 0), int)


def _unmatched(totals: np.ndarray, aim: Aim) -> np.ndarray:
    """The sets that fit and are worth more than any cheaper one, by rising cost and worth."""
    cost, worth, cells = totals
    order = np.lexsort((-worth, cost))
    order = order[(cost[order] <= max(aim.money, 0)) & (cells[order] <= max(aim.cells, 0))]
    order = order[np.diff(np.maximum.accumulate(worth[order]), prepend=-np.inf) > 0]
    if len(order) > _MOST_SETS:
        order = order[np.linspace(0, len(order) - 1, _MOST_SETS).astype(int)]
    return order
