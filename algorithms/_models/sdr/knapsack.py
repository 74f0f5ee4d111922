"""The best fractions of units within a limit, when each unit has a fixed value."""

from __future__ import annotations

import numpy as np

from ..._plans.limits import Limit
from ..._plans.pricing import clearing_price
from ..._plans.units import FREE_OF_CHARGE, Units, sites

_LOG_ODDS = -30.0, 6.0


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
        price, worth = clearing_price(values, self.usage, self.site, self.capacity)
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
        return clearing_price(values, self.usage, self.site, self.capacity, 0.01)[0]

    def _by_site(self, amounts: np.ndarray) -> np.ndarray:
        return amounts if self.site is None else np.bincount(self.site, amounts)[self.site]
