"""Keeps the bounds that a search found on its way, so that they need not be found twice."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..._plans.limits import Limit
from ..._plans.units import FREE_OF_CHARGE, Units
from .trials import PriceFindings


@dataclass(frozen=True)
class Proof:
    units: Units
    limit: Limit  # units that did not fit it were left out
    nodes: np.ndarray  # that were planted before the search
    measures: np.ndarray
    findings: PriceFindings

    @staticmethod
    def of(units: Units, limit: Limit, planted: np.ndarray, findings: PriceFindings) -> Proof:
        nodes = np.flatnonzero(planted)
        return Proof(units, limit, nodes, planted[nodes], PriceFindings(lines=findings.lines))

    def bound(self, units: Units, limit: Limit, planted: np.ndarray) -> float | None:
        """The bound found on the way, or None if the search had other units, limit or planting."""
        same = all(np.array_equal(getattr(self.units, f), getattr(units, f)) for f in Units._fields)
        same = same and np.count_nonzero(planted) == len(self.nodes)
        if not (same and np.array_equal(planted[self.nodes], self.measures)):
            return None
        usage = limit.usage_of(units)
        if (self.limit.usage_of(units)[usage <= limit.allowance] > self.limit.allowance).any():
            return None
        if limit.by_cost:
            return self.findings.bound(limit.allowance + len(usage) * FREE_OF_CHARGE)
        rates = np.maximum(units.cost, FREE_OF_CHARGE) / usage
        if rates.max() > rates.min() * (1 + 1e-9):
            return None
        return self.findings.bound(limit.allowance * float(rates.max()))
