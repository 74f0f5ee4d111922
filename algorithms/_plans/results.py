"""What the core hands back. A cell is a row-major index into the grid; sediment is in t/yr."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Picks:
    """What to plant, in order. A pick is a cell, a parcel, a patch or a locked-in area.

    Pick `i` has rank `i + 1` and plants `cells[first[i]:first[i + 1]]`. Its `gain` is the fall in
    yield once all earlier picks stand.
    """

    cells: np.ndarray
    first: np.ndarray
    gain: np.ndarray
    cost: np.ndarray

    @property
    def sizes(self) -> np.ndarray:
        return np.diff(self.first)

    @property
    def ranks(self) -> np.ndarray:
        """The rank of each of `cells`."""
        return np.repeat(np.arange(1, len(self.gain) + 1, dtype=np.int32), self.sizes)


@dataclass(frozen=True)
class Balance:
    """Where a year's sediment goes: `produced` is `deposited` plus the sum of `delivered`."""

    produced: float
    deposited: float
    delivered: tuple[float, ...]  # at each outlet, unweighted


@dataclass(frozen=True)
class Outlet:
    """An outlet after snapping."""

    cell: int
    weight: float


@dataclass(frozen=True)
class Certificate:
    """No plan within the limit, under the same locks and parcels, removes more than `bound`."""

    bound: float
    limit: float  # money if `by_cost`, otherwise cells
    by_cost: bool


@dataclass(frozen=True)
class About:
    """What a model says of itself, for the log and the report."""

    name: str  # with its preset, if it has one
    tonnes: str  # how far to trust them: what calibration did, or that there was none
    fitted: dict[str, float]  # what calibration found, by output name; empty if uncalibrated
    search: str = ""  # how it chooses; empty for exact greedy, where each pick is the best left


@dataclass(frozen=True)
class Plan:
    """The answer of one search. Yields are weighted sums over the outlets."""

    picks: Picks
    outlets: tuple[Outlet, ...]
    catchment: np.ndarray  # its cells, in flow order
    candidate_cells: int
    locked_cells: int  # the first of `picks.cells`
    yield_before: float
    yield_after: float
    max_reduction: float  # with every candidate planted
    before: Balance
    after: Balance
    certificate: Certificate
    exact: bool  # the model's own search made it; False for patches, which are a heuristic
    about: About
    free_reduction: float | None = None  # the same spending with no minimum patch size

    @property
    def reduction(self) -> float:
        return self.yield_before - self.yield_after


@dataclass(frozen=True)
class Comparison:
    """The reduction from planting as many cells as the plan by a simple rule instead."""

    highest_erosion: float
    steepest_slope: float
    at_random: float


@dataclass(frozen=True)
class Ensemble:
    """Many searches under perturbed parameters, beside the unperturbed (central) plan."""

    central: Plan
    share: np.ndarray  # of the runs that pick each of `central.catchment`
    reductions: np.ndarray  # of the central plan, under each run's parameters
    own_reductions: np.ndarray  # of each run's own plan
    seed: int
    ratio_spread: float  # percent
    production_spread: float  # percent
