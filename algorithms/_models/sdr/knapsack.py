"""The best fractions of units within a limit, when each unit has a fixed value."""

from __future__ import annotations

import math

import numpy as np

from ..._plans.limits import Limit
from ..._plans.units import FREE_OF_CHARGE, Units, sites

_LOG_ODDS = -30.0, 6.0
_BISECTIONS = 60


class Knapsack:
    """A plan of fractions of units, which add up to less than 1 on each site."""

    def __init__(self, units: Units, limit: Limit, fractions: np.ndarray) -> None:
        self.usage = np.maximum(limit.usage_of(units), FREE_OF_CHARGE)
        self.capacity = min(limit.allowance, float(self.usage.sum()))
        self.site = sites(units) if len(units.site) and units.site.max() >= 0 else None
        fractions = fractions + (1 - fractions.max()) * 0.99 * self.capacity / self.usage.sum()
        self.log_odds = np.log(np.maximum(fractions, 1e-13) / (1 - fractions))

    def fractions(self) -> np.ndarray:
        odds = np.exp(self.log_odds)
        return odds / (1 + self._by_site(odds))

    def lean_toward(self, values: np.ndarray, step: float) -> float:
        """Move the plan toward the best for these `values`. Return at least that one's worth."""
        price, worth = self._best(values)
        odds = np.exp(self.log_odds)
        outlay = price * self._by_site(odds * self.usage) / self._by_site(odds) + 1e-200
        profit = np.clip(1 + (values - price * self.usage) / outlay, 0.1, 10)
        self.log_odds += step * np.log(profit)
        if self.site is not None:  # keep the order among a site's alternatives
            self.log_odds -= np.maximum(
                np.log(self._by_site(np.exp(self.log_odds))) - _LOG_ODDS[1], 0
            )
        np.clip(self.log_odds, *_LOG_ODDS, out=self.log_odds)
        return worth

    def price(self, values: np.ndarray) -> float:
        """What a unit must be worth for its usage, to be taken."""
        return self._best(values)[0]

    def _by_site(self, amounts: np.ndarray) -> np.ndarray:
        return amounts if self.site is None else np.bincount(self.site, amounts)[self.site]

    def _best(self, values: np.ndarray) -> tuple[float, float]:
        """The price of the allowance, and the bound that it gives. Any price gives a true one."""
        live = np.flatnonzero(values > 0)
        if not len(live):
            return 0.0, 0.0
        if self.site is not None and (np.diff(self.site[live]) < 0).any():
            live = live[np.argsort(self.site[live], kind="stable")]
        values, usage = values[live], self.usage[live]
        site = None if self.site is None else self.site[live]
        ratios = values / usage
        low, high, best = float(ratios.min()) * 1e-9 + 1e-150, float(ratios.max()), (math.inf, 0.0)
        for _ in range(_BISECTIONS):
            price = math.sqrt(low) * math.sqrt(high)
            profit = values - price * usage
            gainful = np.flatnonzero(profit > 0)
            taken = gainful if site is None else gainful[_leaders(profit[gainful], site[gainful])]
            best = min(best, (price * self.capacity + float(profit[taken].sum()), price))
            if usage[taken].sum() > self.capacity:
                low, values, usage = price, values[gainful], usage[gainful]
                site = None if site is None else site[gainful]
            else:
                high = price
            if high < low * (1 + 1e-4):
                break
        return best[1], best[0]


def _leaders(profit: np.ndarray, site: np.ndarray) -> np.ndarray:
    """The place of the largest profit of each site, where the sites are in order."""
    if not len(site):
        return site
    starts = np.flatnonzero(np.diff(site, prepend=-1))
    largest = np.repeat(np.maximum.reduceat(profit, starts), np.diff(starts, append=len(site)))
    best = np.flatnonzero(profit == largest)
    return best[np.diff(site[best], prepend=-1) != 0]
