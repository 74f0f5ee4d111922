"""A catchment with a sediment model on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from .._plans.evaluator import Evaluator, Fittable, Outcome
from .._plans.units import NOTHING, Units, node_measures, units_at
from .._runtime.messages import tr
from .._runtime.progress import Progress
from .._terrain.catchment import Catchment


@dataclass(frozen=True)
class Study:
    catchment: Catchment
    model: Evaluator
    soil_loss: np.ndarray | None = None  # for the simple rules, where the model's own is not it
    today: Evaluator | None = None  # where `model` has the land to be expected after clearing
    undone: Evaluator | None = None  # as `model`, without the work that is done

    def calibrated(self, observed: float | None, progress: Progress, clamp: bool = False) -> Study:
        if observed is None:
            return self
        progress.titled(tr("Calibrating"))
        return replace(self, model=cast(Fittable, self.model).calibrated(observed, progress, clamp))

    def as_today(self) -> Study:
        return self if self.today is None else Study(self.catchment, self.today)

    def other_yields(self, before: float, progress: Progress) -> tuple[float, float]:
        """Today's, and that without the work that is done. `before` is the model's own."""
        today, undone = (
            model.under(NOTHING.units, progress).sediment_yield(progress) if model else before
            for model in (self.today, self.undone)
        )
        return today, undone

    def under(
        self, planted: np.ndarray | None, progress: Progress, measure: np.ndarray | None = None
    ) -> Outcome:
        """With these nodes planted by `measure`."""
        plan = NOTHING.units if planted is None else units_at(planted)
        if measure is not None:
            plan = plan._replace(measure=measure.astype(np.uint8))
        return self.model.under(plan, progress)

    def reductions(self, plans: Sequence[Units], progress: Progress) -> np.ndarray:
        """The yield, and then the reduction by each of `plans`, which hold cells of the DEM."""
        node_of, quiet = self.catchment.node_grid(), progress.quiet
        yields = [self.under(None, quiet).sediment_yield(quiet)]
        for plan, step in progress.each(plans):
            step.advance(0)
            nodes = node_of[plan.nodes]
            inside = nodes[nodes >= 0], quiet, node_measures(plan)[nodes >= 0]
            yields.append(self.under(*inside).sediment_yield(quiet))
        return np.append(yields[0], yields[0] - np.array(yields[1:]))
