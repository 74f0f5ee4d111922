"""The planner for sediment and one more pollutant, to which a target does not apply."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..._plans.goal import Aim, Choice
from ..._plans.limits import ROUNDING, Limit
from ..._plans.results import Plan
from ..._plans.units import Selection, Units
from ..._runtime.progress import Progress
from ..silence import silenced
from .planner import AllModelsPlanner


class BesidePlanner(AllModelsPlanner):
    """Its last model is that pollutant. Within an area or a budget it is one more share.

    With a target it only steers the search: toward what its own best plan removes for the cost
    at which sediment alone reaches the target. Both then give up about the same.
    """

    _most_pace = 2.0
    _steering = 0.0  # the pollutant's scale in a search for a target

    def _target_scales(self, before: np.ndarray) -> np.ndarray:
        return np.append(super()._target_scales(before)[:-1], 0.0)

    def _balanced(
        self, limit: Limit, progress: Progress, start: Units | None, keeps: bool
    ) -> Choice:
        if not self._goal.is_target:
            return super()._balanced(limit, progress, start, keeps)
        has_target, alone = limit.reduction < math.inf, None
        stage = progress.split(alone=2 * has_target, other=has_target, both=2)
        if has_target:
            alone = super()._balanced(limit, stage.alone, start, keeps)
            if (reached := min(alone.reduction, limit.reduction)) <= 0:
                return alone
            cost = Limit(float(alone.units.cost.sum()) * (1 + ROUNDING), True, total_only=True)
            best = list(self.own.values())[-1].best(cost, silenced(stage.other))
            self._steering = max(best.reduction, 0) * self.blend.tonnes / reached
        judge, even = self.blend, (1.0,) * len(self.own)
        self.blend = replace(judge, scales=(*judge.scales[:-1], self._steering), weights=even)
        both = super()._balanced(limit, stage.both, start, keeps)
        self.blend = judge
        both = replace(both, gains=self.in_turn(both.units, progress.quiet).gains)
        return alone if alone is not None and both.reduction < reached else both

    def assess(
        self, chosen: Choice, size: Aim, progress: Progress, better: Selection | None = None
    ) -> Plan:
        """A simple rule that reaches the target sooner is no rival, as it serves sediment alone."""
        plan = super().assess(chosen, size, progress, better)
        return replace(plan, by_rules={}) if self._goal.is_target else plan
