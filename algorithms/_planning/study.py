"""A catchment with a sediment model on it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .._plans.evaluator import Model, Scenario
from .._plans.units import units_at
from .._runtime.messages import tr
from .._runtime.progress import Progress
from .._terrain.catchment import Catchment


@dataclass(frozen=True)
class Study:
    catchment: Catchment
    model: Model

    def calibrated(self, observed: float | None, progress: Progress, clamp: bool = False) -> Study:
        if observed is None:
            return self
        progress.titled(tr("Calibrating"))
        return Study(self.catchment, self.model.calibrated(observed, progress, clamp))

    def under(
        self, planted: np.ndarray | None, progress: Progress, measure: np.ndarray | None = None
    ) -> Scenario:
        """With these nodes planted by `measure`: for yields and maps, not for a search."""
        stage = progress.split(route=1, plant=1)
        scenario = self.model.unplanted(np.empty(0, np.int32), stage.route)
        if planted is not None:
            units = units_at(planted)
            if measure is not None:
                units = units._replace(measure=measure.astype(np.uint8))
            scenario.plant(units, stage.plant)
        return scenario


def single_gains(scenario: Scenario, progress: Progress) -> np.ndarray:
    """The fall in yield from planting each node alone; 0 for those already planted."""
    free = scenario.planted == 0
    gains = np.zeros(len(free))
    gains[free] = scenario.gains(units_at(np.flatnonzero(free)), progress)
    return gains
