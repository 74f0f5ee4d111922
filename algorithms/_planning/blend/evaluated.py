"""A scenario to search on, for a model that brings only an evaluator."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from ..._plans.evaluator import Outcome
from ..._plans.limits import Limit
from ..._plans.results import Balance
from ..._plans.search import OwnSearch, Scenario
from ..._plans.units import NOTHING, Selection, Units, node_measures, still_open, subset, units_at
from ..._runtime.progress import Progress
from ..study import Study
from .balancing import BlendSearch
from .scenario import as_blend

_MOST_RUNS = 64  # of the evaluator for one question; more units share their gains by estimate


def scenario_of(study: Study, candidates: np.ndarray, progress: Progress) -> Scenario:
    """The catchment today, with the model's own search if it has one."""
    if isinstance(study.model, OwnSearch):
        return study.model.unplanted(candidates, progress)
    nothing = np.zeros(len(study.catchment.cells), np.uint8)
    return cast(Scenario, _Evaluated(study, nothing, study.under(None, progress)))


@dataclass
class _Evaluated:
    study: Study
    planted: np.ndarray
    outcome: Outcome

    @property
    def monotone(self) -> bool:
        """True unless the evaluator says that planting can do harm."""
        return bool(getattr(self.study.model, "monotone", True))

    @property
    def crowded(self) -> bool:
        """Whether one cell makes its flow line idle, so that first gains rule no cell out."""
        return bool(getattr(self.study.model, "crowded", False))

    def __getattr__(self, name: str) -> Any:
        return getattr(self.outcome, name)

    def copy(self) -> _Evaluated:
        return replace(self)

    def clear(self, progress: Progress) -> None:
        self.planted, self.outcome = (
            0 * self.planted,
            self.study.model.under(NOTHING.units, progress),
        )

    def balance(self, progress: Progress) -> Balance:
        catchment, produced = self.study.catchment, float(self.production(progress).sum())
        outlet = catchment.gather(catchment.sketch.numbers()) - 1 if catchment.sketch else 0
        delivered = np.bincount(outlet + 0 * catchment.cells, self.delivered(progress))
        return Balance(produced, produced - float(delivered.sum()), tuple(delivered.tolist()))

    def plant(self, units: Units, progress: Progress) -> float:
        before, self.planted = self.sediment_yield(progress), self.planted.copy()
        self.planted[units.nodes] = node_measures(units)
        nodes = np.flatnonzero(self.planted)
        plan = units_at(nodes)._replace(measure=self.planted[nodes])
        self.outcome = self.study.model.under(plan, progress.quiet)
        return float(before - self.sediment_yield(progress))

    def reduction_by(self, units: Units, progress: Progress) -> float:
        """Of several measures on a node, the one that is worth most counts."""
        if len(units.site):
            units = subset(units, np.argsort(self.marginal_gains(units, progress)))
        return self.copy().plant(units, progress)

    def plant_in_turn(self, units: Units, progress: Progress) -> np.ndarray:
        gains = np.zeros(len(units.cost))
        for batch in filter(len, np.array_split(np.arange(len(gains)), _MOST_RUNS)):
            own = np.maximum(self.marginal_gains(subset(units, batch), progress.quiet), 1e-200)
            gains[batch] = self.plant(subset(units, batch), progress) * own / own.sum()
        return gains

    def gains(self, units: Units, progress: Progress) -> np.ndarray:
        if len(units.cost) > _MOST_RUNS:
            return self.estimated_gains(units, Limit(), progress)
        each = (subset(units, np.array([unit])) for unit in range(len(units.cost)))
        return np.array([self.reduction_by(unit, progress) for unit in each])

    def estimated_gains(self, units: Units, limit: Limit, progress: Progress) -> np.ndarray:
        return np.asarray(self.marginal_gains(units, progress) * still_open(units, self.planted))

    def ceilings(self, units: Units, progress: Progress) -> np.ndarray:
        return np.full(len(units.cost), self.sediment_yield(progress))

    def bound(self, units: Units, limit: Limit, good: Selection, progress: Progress) -> float:
        all_is_most = self.monotone and not len(units.site)
        most = self.reduction_by(units, progress) if all_is_most else self.sediment_yield(progress)
        return float(most + np.maximum(units.bonus, 0).sum())

    def rank(self, units: Units, progress: Progress) -> Selection:
        return as_blend(cast(Scenario, self), BlendSearch).rank(units, progress)

    def choose(
        self, units: Units, limit: Limit, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        return as_blend(cast(Scenario, self), BlendSearch).choose(units, limit, progress)
