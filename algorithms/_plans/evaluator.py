"""The questions that a sediment model answers. Planning, outputs and reports ask no others.

Arrays have a value for each node of the catchment that the model was built on. Sediment is in
t/yr, and the yield is the weighted sum over the outlets. Yields, reductions and gains are sediment
alone. A unit's `bonus` counts only in what `rank` and `choose` prefer, and in `bound`.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from .._runtime.progress import Progress
from .limits import Limit
from .results import About, Balance
from .units import Selection, Units

CLOSE_ENOUGH = 0.002  # of a plan's reduction: a bound so near it need not be lowered further
NEGLIGIBLE = 1e-14  # of the yield: what rounding leaves of a gain of 0


class Scenario(Protocol):
    """A catchment with some nodes planted. `plant`, `rank`, `choose` and `clear` change it."""

    @property
    def planted(self) -> np.ndarray:
        """Bytes: the measure at each node, from 1; 0 where nothing is planted."""

    @property
    def monotone(self) -> bool:
        """Whether planting a candidate can never raise the yield."""

    def copy(self) -> Scenario:
        """One that can be planted without touching this."""

    def clear(self, progress: Progress) -> None:
        """Take all planting away."""

    # The yield under a plan

    def sediment_yield(self, progress: Progress) -> float:
        """As things stand."""

    def balance(self, progress: Progress) -> Balance:
        """As things stand."""

    def reduction_by(self, units: Units, progress: Progress) -> float:
        """The fall in yield if all of `units` were planted too.

        A node that is in several gets the strongest of their effects, which no plan surpasses.
        """

    def gains(self, units: Units, progress: Progress) -> np.ndarray:
        """The fall in yield if each unit alone were planted too."""

    def plant(self, units: Units, progress: Progress) -> float:
        """Plant all of `units` at once, and return the fall in yield."""

    def plant_in_turn(self, units: Units, progress: Progress) -> np.ndarray:
        """Plant all of `units` in their order, and return the gain of each."""

    # The best units within a limit

    def rank(self, units: Units, progress: Progress) -> Selection:
        """Plant all of `units`, the best for its cost first, whatever each gains."""

    def choose(
        self, units: Units, limit: Limit, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        """Plant the best `units` for their cost up to `limit`; return their numbers and gains.

        They come in an order whose beginning is a good smaller plan. Units with a planted node are
        passed over. `limit` may hold both an allowance and a reduction; the first reached ends it.
        """

    def estimated_gains(self, units: Units, limit: Limit, progress: Progress) -> np.ndarray:
        """A quick guess at what each unit would add to a good plan within `limit`; 0 if planted."""

    def marginal_gains(self, units: Units, progress: Progress) -> np.ndarray:
        """A quick estimate of what each unit is worth beside all the other planting.

        That is its gain if it is not planted, and what taking it away would lose if it is.
        """

    # Bounds

    def ceilings(self, units: Units, progress: Progress) -> np.ndarray:
        """At least the gain of each unit alone, and far quicker to find."""

    def bound(self, units: Units, limit: Limit, good: Selection, progress: Progress) -> float:
        """No choice of `units` within the allowance removes more. `good` is one such choice."""

    # Maps, as things stand

    def production(self, progress: Progress) -> np.ndarray:
        """The soil that each node loses."""

    def accumulation(self, progress: Progress) -> np.ndarray:
        """What each node produces and receives."""

    def deposition(self, progress: Progress) -> np.ndarray:
        """What stays in each node."""

    def delivered(self, progress: Progress) -> np.ndarray:
        """The part of each node's own production that reaches the outlets."""


def diminishes(scenario: Scenario) -> bool:
    """Whether planting one unit never raises another's gain, so that gains add up to a bound.

    A scenario may promise that with a property `diminishing`. Proofs of optimality then go faster.
    """
    return bool(getattr(scenario, "diminishing", False))


class Model(Protocol):
    """A sediment model's parameters on one catchment. It never changes, and can be pickled."""

    @property
    def about(self) -> About:
        """What to tell the user of it."""

    def unplanted(self, candidates: np.ndarray, progress: Progress) -> Scenario:
        """The catchment today. Only the nodes in `candidates` may go to a search or a bound."""

    def calibrated(self, observed: float, progress: Progress, clamp: bool = False) -> Model:
        """With that yield today. One out of reach is an `InputError`, unless `clamp` is set."""


@dataclass(frozen=True)
class Spread:
    """Each uncertain value is multiplied by a factor drawn evenly within so many percent of 1."""

    ratios: float
    production: float
    seed: int


class UncertainModel(Model, Protocol):
    """What the ensemble asks besides."""

    def perturbed(self, spread: Spread, run: int, progress: Progress) -> Model:
        """With the parameters drawn for that run."""
