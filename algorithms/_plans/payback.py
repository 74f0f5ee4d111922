"""What a programme costs and spares, year by year, at today's worth."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Assumptions:
    """Rates are fractions."""

    discount_rate: float
    horizon: int  # years
    overhead: float  # of a site's cost, once
    upkeep: float  # of a site's cost, in each later year
    years_to_work: float


@dataclass(frozen=True)
class Ledger:
    """Discounted sums up to the end of each year."""

    cost: np.ndarray
    tonnes: np.ndarray  # a row for each model

    @property
    def break_even(self) -> np.ndarray:
        """Under each model, the value of a tonne at which the benefit equals the cost."""
        return np.asarray(self.cost[-1] / self.tonnes[:, -1])

    def payback_year(self, value: float) -> int | None:
        """The year from which the benefit stays at or above the cost under every model."""
        behind = (value * self.tonnes < self.cost * (1 - 1e-12)).any(axis=0)
        return None if behind[-1] else int(np.flatnonzero(behind).max(initial=-1)) + 2


def ledger_of(year: np.ndarray, cost: np.ndarray, gains: np.ndarray, terms: Assumptions) -> Ledger:
    """Of sites by their `year`, from 1. `gains` has a row of t/yr for each model."""
    count = terms.horizon
    spent, *started = (np.bincount(year - 1, row, count) for row in (cost, *gains))
    ages = np.arange(1, count + 1)
    grown = np.minimum(ages / max(terms.years_to_work, 1), 1)
    worth = (1 + terms.discount_rate) ** (1.0 - ages)
    yearly = spent * (1 + terms.overhead) + terms.upkeep * (np.cumsum(spent) - spent)
    tonnes = np.array([np.convolve(row, grown)[:count] for row in started])
    return Ledger(np.cumsum(yearly * worth), np.cumsum(tonnes * worth, axis=1))
