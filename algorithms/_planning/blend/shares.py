"""How the reductions under several models count as one."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np


def priced(prices: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """`prices @ rows`, but not by BLAS: its threads spin on, and keep a core from the models."""
    return np.asarray(np.einsum("m,m...->...", prices, rows))


@dataclass(frozen=True)
class Blend:
    """A model's share is its reduction over its scale. The first axis of arrays is the models'."""

    scales: tuple[float, ...]  # t/yr; 0 for a model under which nothing can be gained
    tonnes: float  # that a share of 1 counts for, against the worth of a co-benefit
    weights: tuple[float, ...]  # of the shares, in a search
    worst: bool = True  # a plan is worth its worst share; otherwise their weighted mean
    most_pace: float = math.inf  # of `leaning`, where a higher one would swing between models

    def shares(self, reductions: np.ndarray) -> np.ndarray:
        """A model with nothing to gain never lags."""
        counts = np.greater(self.scales, 0)
        shares = (np.transpose(reductions) / np.where(counts, self.scales, 1)).T
        if counts.any():
            shares[~counts] = shares[counts].max(axis=0)
        return np.asarray(shares)

    def value(self, reductions: np.ndarray) -> np.ndarray:
        if self.worst:
            return np.asarray(self.tonnes * self.shares(reductions).min(axis=0))
        return priced(self.prices, reductions)

    @property
    def prices(self) -> np.ndarray:
        """What a tonne counts for under each model, in a search."""
        weights = np.multiply(self.weights, np.greater(self.scales, 0))
        return np.asarray(
            self.tonnes * weights / (weights.sum() or 1) / np.maximum(self.scales, 1e-100)
        )

    def leaning(self, reductions: np.ndarray, pace: float, least: float = 0.0) -> Blend:
        """With more weight on the models that lag, the more so the higher the `pace`.

        None gets under `least` of the highest weight.
        """
        shares = self.shares(reductions)
        lead = (shares - shares.min()) / max(abs(shares).mean(), 1e-200)
        weights = self.weights * np.exp(-min(pace, self.most_pace) * np.minimum(lead, 1))
        weights = np.maximum(weights / weights.max(), max(least, 1e-4))
        return replace(self, weights=tuple(weights.tolist()))

    def leaning_between(
        self, reductions: np.ndarray, pace: float, known: list[np.ndarray]
    ) -> Blend:
        """`leaning`, cut short at the weights under which the best `known` plan is worth least.

        Beyond those, the next search would only find one of the known plans again.
        """
        steps = [self.leaning(reductions, pace * step / 16) for step in range(16, 0, -1)]
        return min(steps, key=lambda blend: max(blend.prices @ plan for plan in known))
