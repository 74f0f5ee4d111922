"""Between the rounds of the site search: the weights of the models, and the size for a target."""

from __future__ import annotations

import math

import numpy as np

from ..._plans.limits import Limit
from ..blend.scenario import BlendScenario
from .sizing import SPARE, resized

_PACE = 3.0  # see `Blend.leaning`
_QUICKER, _SLOWER = 1.25, 0.7  # the pace, while the same model lags and when another one does
_LEAST_WEIGHT = 0.1  # a model that leads can gain much by what costs the others next to nothing
_LEAST_TO_TARGET = 1e-3  # but beyond a target nothing counts
_BY_MEAN = 0.85  # so much of the lag behind the weighted mean is left for the weights to mend
_SAFE = 0.99  # of the reduction: what it counts for, once it is high time to reach the target


class Steering:
    """`reductions` are those of each model, with the `start` and a round's plan planted."""

    def __init__(self, start: BlendScenario, limit: Limit) -> None:
        self._start, self._blend, self._target = start, start.blend, limit.reduction
        self.is_target = limit.allowance == math.inf
        self._pace, self._lagging = _PACE, -1

    @property
    def prices(self) -> np.ndarray:
        return self._blend.prices

    def gain(self, reductions: np.ndarray) -> float:
        """What the plan adds to the blend."""
        start = self._start
        return float(start.blend.value(reductions) - start.blend.value(start.reductions))

    def lean(self, reductions: np.ndarray) -> None:
        """Give more weight to the models that lag."""
        blend, least = self._blend, _LEAST_TO_TARGET if self.is_target else _LEAST_WEIGHT
        before, self._lagging = self._lagging, int(np.argmin(blend.shares(reductions)))
        if before >= 0:
            self._pace *= _QUICKER if self._lagging == before else _SLOWER
        self._blend = blend.leaning(reductions, self._pace * blend.worst, least * blend.worst)

    def resized(self, size: float, reductions: np.ndarray, at_rate: float, is_late: bool) -> float:
        """For the next round. `at_rate` is the plan's worth if all were like its last land."""
        gain = self.gain(reductions)
        mean = max(float(self.prices @ (reductions - self._start.reductions)), 1e-200)
        if self.is_target:
            gain = _SAFE * gain if is_late else gain + _BY_MEAN * (mean - gain)
        return resized(size, gain / self._target, at_rate / mean)

    def needed(self, size: float, reductions: np.ndarray, slopes: np.ndarray) -> float:
        """The size at which the target is reached, if each reduction goes on at its slope."""
        blend, both = self._start.blend, np.column_stack([reductions, slopes])
        if blend.worst:
            counts = np.greater(blend.scales, 0) | (not any(blend.scales))
            reached, slopes = blend.tonnes * blend.shares(both)[counts].T
        else:
            reached, slopes = blend.value(both)[:, None]
        missing = SPARE * self._target + blend.value(self._start.reductions) - reached
        return size + max(float((missing / np.maximum(slopes, 1e-100)).max()), -0.3 * size)
