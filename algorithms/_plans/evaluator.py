"""All that a model must answer: what a plan removes, and what each cell is worth beside it.

Arrays have a value for each node of the model's catchment. Sediment is in t/yr, and the yield is
the weighted sum over the outlets. A model may also bring a search of its own: `search.py`.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from .._runtime.progress import Progress
from .results import About
from .units import Units


class Outcome(Protocol):
    """A catchment under one plan."""

    def sediment_yield(self, progress: Progress) -> float:
        """What reaches the outlets."""

    def marginal_gains(self, units: Units, progress: Progress) -> np.ndarray:
        """A quick estimate of what each unit is worth beside all the other planting.

        That is its gain if it is not planted, and what taking it away would lose if it is.
        """

    def production(self, progress: Progress) -> np.ndarray:
        """The soil that each node loses."""

    def delivered(self, progress: Progress) -> np.ndarray:
        """The part of each node's own production that reaches the outlets."""

    def accumulation(self, progress: Progress) -> np.ndarray:
        """What each node produces and receives."""


class Evaluator(Protocol):
    """A model's parameters on one catchment. It never changes."""

    @property
    def about(self) -> About:
        """What to tell the user of it."""

    def under(self, plan: Units, progress: Progress) -> Outcome:
        """The catchment with the plan's nodes planted, each by its measure."""


class Fittable(Evaluator, Protocol):
    """A model with a parameter of its own to fit. Any other is fitted by a factor on R × K."""

    def calibrated(self, observed: float, progress: Progress, clamp: bool = False) -> Evaluator:
        """With that yield today. One out of reach is an `InputError`, unless `clamp` is set."""


@dataclass(frozen=True)
class Spread:
    """Each uncertain value is multiplied by a factor drawn evenly within so many percent of 1."""

    ratios: float
    production: float
    seed: int


class UncertainModel(Evaluator, Protocol):
    """What the ensemble asks besides."""

    def perturbed(self, spread: Spread, run: int, progress: Progress) -> Evaluator:
        """With the parameters drawn for that run."""
