"""What the core hands back. A cell is a row-major index into the grid; sediment is in t/yr."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum

import numpy as np

from .limits import ROUNDING, Limit
from .units import Draft, Units


def _empty() -> np.ndarray:
    return np.empty(0)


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
    measure: np.ndarray = field(default_factory=_empty)  # of each of `cells`; see `measures`
    cell_cost: np.ndarray = field(default_factory=_empty)  # of each of `cells`; see `cell_costs`
    cell_benefit: np.ndarray = field(default_factory=_empty)  # empty without a co-benefit
    soil_loss: np.ndarray = field(default_factory=_empty)  # t/ha/yr on each, before planting
    slope: np.ndarray = field(default_factory=_empty)  # degrees
    site_number: np.ndarray = field(default_factory=_empty)  # that each of `cells` keeps, or 0

    @property
    def measures(self) -> np.ndarray:
        """The measure on each of `cells`, from 1."""
        return self.measure if len(self.measure) else np.ones(len(self.cells), np.uint8)

    @property
    def cell_costs(self) -> np.ndarray:
        """The cost of each of `cells`."""
        if len(self.cell_cost):
            return self.cell_cost
        return np.repeat(self.cost / self.sizes, self.sizes)

    @property
    def benefit(self) -> np.ndarray:
        """The co-benefit of each pick, unweighted."""
        if not len(self.cell_benefit):
            return np.zeros(len(self.gain))
        return np.add.reduceat(self.cell_benefit, self.first[:-1])

    @property
    def units(self) -> Units:
        return Units(self.first, self.cells, self.cost, measure=self.measure)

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

    @staticmethod
    def of(bound: float, size: Limit) -> Certificate:
        return Certificate(bound, size.allowance / (1 + ROUNDING * size.by_cost), size.by_cost)


class Method(Enum):
    """How a plan was found."""

    GREEDY = "greedy"  # each pick is the best one left
    HEURISTIC = "heuristic"  # patches, or the search that the model's `About.search` describes
    EXCHANGED = "exchanged"  # one of those two, then improved by exchanges
    OPTIMAL = "optimal"  # none under the same rules is better, but for what `Plan.spared` forgoes


class SimpleRule(Enum):
    """What a rule of thumb plants first."""

    HIGHEST_EROSION = "highest_erosion"
    STEEPEST_SLOPE = "steepest_slope"
    AT_RANDOM = "at_random"
    HIGHEST_DELIVERED = "highest_delivered"
    NEAREST_STREAMS = "nearest_streams"


@dataclass(frozen=True)
class Spared:
    """What was left of the goal because planting it would have removed next to nothing."""

    hectares: float  # under a budget, at the mean price of the land that is left
    money: float  # 0 unless the goal is a budget
    reduction: float  # the most that planting on could have removed


@dataclass(frozen=True)
class About:
    """What a model says of itself, for the log and the report."""

    name: str  # with its preset, if it has one
    tonnes: str  # how far to trust them: what calibration did, or that there was none
    fitted: dict[str, float]  # what calibration found, by output name; empty if uncalibrated
    search: str = ""  # how it chooses; empty for exact greedy, where each pick is the best left


@dataclass(frozen=True)
class ModelVerdict:
    """A plan for all models, under one of them."""

    key: str
    yield_before: float
    gain: np.ndarray  # of each pick
    own_best: float  # the reduction by this model's own plan of that size
    by_rules: dict[SimpleRule, float]

    @property
    def reduction(self) -> float:
        return float(self.gain.sum())

    @property
    def percent(self) -> float:
        return 100 * self.reduction / self.yield_before if self.yield_before else 0.0

    @property
    def share(self) -> float:
        return min(max(self.reduction / self.own_best, 0.0), 1.0) if self.own_best > 0 else 1.0


@dataclass(frozen=True)
class Phosphorus:
    """What a plan does to it, in kg/yr."""

    verdict: ModelVerdict  # with no `own_best` unless the plan was made for it too
    sediment_share: float | None  # if it was: the least that it keeps of a sediment model's best
    by_strip: float  # what a streamside strip of its size removes
    strip_tonnes: float  # and of the sediment, under the model that is shown
    caveat: str  # how far to trust the kilograms


@dataclass(frozen=True)
class ErrorTrials:
    """What a plan and the simple rules remove on DEMs with a random error."""

    metres: float
    rules: tuple[SimpleRule, ...]
    percent: np.ndarray  # by run, by model, and for the plan and then each of `rules`
    shown: int = 0  # the place of the model that the plan's figures are given in

    @property
    def expected(self) -> np.ndarray:
        """What the plan removes in each run, under the model that its figures are given in."""
        return np.asarray(self.percent[:, self.shown, 0])


@dataclass(frozen=True)
class Baseline:
    """Under one model: what a plan starts from, in t/yr."""

    before: float  # the yield to be expected without the plan
    today: float
    undone: float  # as `before`, without the work that is done
    reduction: float
    removed: float  # of today's yield; the rest of the `reduction` is only avoided

    @property
    def done_percent(self) -> float:
        return 100 * (1 - self.before / self.undone) if self.undone else 0.0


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
    method: Method = Method.GREEDY
    priced: bool = False  # whether costs are money; otherwise they are hectares
    spared: Spared | None = None
    benefit_weight: float | None = None  # None without a co-benefit; 0 if it is only counted
    by_rules: dict[SimpleRule, Draft] = field(default_factory=dict)  # at its size, on cells
    by_sites: bool = False  # each pick is one whole site
    steep_cells: int = 0  # that the slope limit took out of the candidates
    verdicts: tuple[ModelVerdict, ...] = ()  # of a plan for all models
    error_trials: ErrorTrials | None = None
    baselines: dict[str, Baseline] = field(default_factory=dict)  # by the models' keys
    done_cells: int = 0
    phosphorus: Phosphorus | None = None  # it has no part in any other figure
    year: np.ndarray = field(default_factory=_empty)  # of each pick; see `years`

    @property
    def years(self) -> np.ndarray:
        """The year of each pick, from 1."""
        return self.year if len(self.year) else np.ones(len(self.picks.gain), np.int64)

    @property
    def pick_shares(self) -> dict[str, np.ndarray]:
        """Each pick's share of the yield, by the models' keys. A lone model's key is empty."""
        shares = {one.key: one.gain / (one.yield_before or 1) for one in self.verdicts}
        return shares or {"": self.picks.gain / (self.yield_before or 1)}

    @property
    def is_much_locked(self) -> bool:
        """Then any rival with the same locks comes near it, which says nothing of its merit."""
        return 3 * self.locked_cells > len(self.picks.cells)

    @property
    def worst_share(self) -> float:
        return min(verdict.share for verdict in self.verdicts)

    @property
    def reduction(self) -> float:
        return self.yield_before - self.yield_after

    @property
    def total_benefit(self) -> float:
        return float(self.picks.cell_benefit.sum())


@dataclass(frozen=True)
class TradeOff:
    """The plan that one weight of the co-benefit leads to."""

    weight: float  # t/yr for a unit of benefit
    reduction: float
    benefit: float
    cost: float
    chosen: bool = False  # it is the plan of this run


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
