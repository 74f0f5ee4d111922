"""What a model may bring besides its evaluator: a search and a bound of its own.

A unit's `bonus` counts only in what `rank` and `choose` prefer, and in `bound`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Protocol

import numpy as np

from .._runtime.progress import Progress
from .evaluator import Outcome
from .limits import Limit
from .results import Balance
from .units import Selection, Units

CLOSE_ENOUGH = 0.002  # of a plan's reduction: a bound so near it need not be lowered further
NEGLIGIBLE = 1e-14  # of the yield: what rounding leaves of a gain of 0


class Scenario(Outcome, Protocol):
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

    def balance(self, progress: Progress) -> Balance:
        """As things stand."""

    def deposition(self, progress: Progress) -> np.ndarray:
        """What stays in each node."""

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

    # Bounds

    def ceilings(self, units: Units, progress: Progress) -> np.ndarray:
        """At least the gain of each unit alone, and far quicker to find."""

    def bound(self, units: Units, limit: Limit, good: Selection, progress: Progress) -> float:
        """No choice of `units` within the allowance removes more. `good` is one such choice."""


def diminishes(scenario: Scenario) -> bool:
    """Whether planting one unit never raises another's gain, so that gains add up to a bound.

    A scenario may promise that with a property `diminishing`. Proofs of optimality then go faster.
    """
    return bool(getattr(scenario, "diminishing", False))


class OwnSearch(ABC):
    """An evaluator whose outcomes can be planted on, searched and bounded."""

    @abstractmethod
    def unplanted(self, candidates: np.ndarray, progress: Progress) -> Scenario:
        """The catchment today. Only the nodes in `candidates` may go to a search or a bound."""

    def under(self, plan: Units, progress: Progress) -> Scenario:
        stage = progress.split(route=1, plant=1)
        scenario = self.unplanted(np.empty(0, np.int32), stage.route)
        if len(plan.cost):
            scenario.plant(plan, stage.plant)
        return scenario
