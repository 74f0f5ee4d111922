"""The transport-capacity model's answers to `_plans.evaluator` and `_plans.search`."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..._erosion.factors import Factors
from ..._plans.limits import Limit
from ..._plans.results import About, Balance
from ..._plans.search import OwnSearch
from ..._plans.units import (
    FREE_OF_CHARGE,
    Selection,
    Units,
    node_measures,
    sites,
    still_open,
    subset,
    unit_sums,
)
from ..._runtime.messages import tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Catchment
from .about import about_capacity
from .calibration import ktc_factor
from .equations import Equations
from .estimate import rough_plan
from .network import CapacityNetwork, Changes, arriving, fork, lower, outflow, route
from .pricing import find_price
from .problem import Problem, UnitTerms, reach_of
from .proof import Proof
from .rivers import Rivers
from .search import best_draft, margins, ranked
from .trials import lowest_price
from .walk import CapacityTrail, trail_for, walk

_NEGLIGIBLE = 1e-12  # of the yield: what rounding leaves of a gain of 0
_TODAY = 0.3  # the weight of today's gain in an estimate
_WALKED = 0.02  # of the nodes; to plant more at once, routing anew is quicker


@dataclass(frozen=True)
class Capacity(OwnSearch):
    catchment: Catchment
    rivers: Rivers
    equations: Equations
    single: bool  # each cell has one receiver
    factor: float | None = None  # by calibration; already in the equations

    @property
    def about(self) -> About:
        return about_capacity(self.equations.ktc, self.factor, self.single)

    def unplanted(self, candidates: np.ndarray, progress: Progress) -> CapacityScenario:
        stage = progress.split(cells=1, route=1)
        network = self.network(stage.cells)
        total = route(network, stage.route)
        planted = np.zeros(len(network.inflow), np.uint8)
        return CapacityScenario(self, network, planted, _NEGLIGIBLE * total, total)

    def on_land(self, factors: Factors) -> Capacity:
        return replace(self, equations=self.equations.on_land(factors, self.catchment.cells))

    def calibrated(self, observed: float, progress: Progress, clamp: bool = False) -> Capacity:
        factor = ktc_factor(self.network(progress.quiet), observed, progress, clamp)
        ktc = self.equations.ktc.times(factor)
        note = tr(
            "Calibrated to {0:,.6g} t/yr by multiplying ktc by {1:.4g}, to {2:.4g} and {3:.4g} m."
        )
        progress.note(note.format(observed, factor, ktc.low, ktc.high))
        equations = replace(self.equations, ktc=ktc)
        return replace(self, equations=equations, factor=factor * (self.factor or 1))

    def network(self, progress: Progress) -> CapacityNetwork:
        """As it is today, not yet routed."""
        erosion, capacity = self.equations.today(progress)
        direct = self.rivers.direct
        return CapacityNetwork(*self.rivers.graph, direct, erosion, capacity, np.zeros(len(direct)))


@dataclass
class CapacityScenario:
    model: Capacity
    network: CapacityNetwork
    planted: np.ndarray
    negligible: float  # t/yr
    _yield: float | None  # None once planting has lowered the inflows step by step
    _trail: CapacityTrail | None = None
    _proof: Proof | None = None  # from the last search
    _price: float | None = None  # of the last rough plan

    @property
    def monotone(self) -> bool:
        return True

    def copy(self) -> CapacityScenario:
        return replace(self, network=fork(self.network), planted=self.planted.copy(), _trail=None)

    def clear(self, progress: Progress) -> None:
        nodes = np.flatnonzero(self.planted).astype(np.int32)
        self.planted[nodes] = 0
        today = self.model.equations.under(nodes, self.planted[nodes], progress.quiet)
        self.network.erosion[nodes], self.network.capacity[nodes] = today
        self._yield = route(self.network, progress)

    def sediment_yield(self, progress: Progress) -> float:
        """Routes anew after planting, which clears the rounding of the many small steps."""
        if self._yield is None:
            self._yield = route(self.network, progress)
        return self._yield

    def balance(self, progress: Progress) -> Balance:
        rivers, load = self.model.rivers, self._river_load(progress)
        delivered = load[rivers.outlet_nodes] * rivers.outlet_passing
        deposited = float(self._deposition(load).sum())
        return Balance(float(self.network.erosion.sum()), deposited, tuple(delivered.tolist()))

    def reduction_by(self, units: Units, progress: Progress) -> float:
        stage = progress.split(before=1, changes=1, after=2)
        before, network = self.sediment_yield(stage.before), fork(self.network)
        lower(network, self._changes(units, progress.quiet), stage.changes)
        return before - route(network, stage.after)

    def gains(self, units: Units, progress: Progress) -> np.ndarray:
        changes = self._changes(units, progress.quiet)
        return walk(self.network, changes, np.arange(len(units.cost)), self._scratch(), progress)

    def plant(self, units: Units, progress: Progress) -> float:
        if len(units.nodes) <= _WALKED * len(self.planted):
            return float(self.plant_in_turn(units, progress).sum())
        before = self.sediment_yield(progress.quiet)
        lower(self.network, self._changes(units, progress.quiet), progress.quiet)
        self.planted[units.nodes] = node_measures(units)
        self._yield = route(self.network, progress)
        return before - self._yield

    def rank(self, units: Units, progress: Progress) -> Selection:
        if len(units.cost) <= 1:
            return Selection(units, self.plant_in_turn(units, progress))
        problem = self._problem(units._replace(site=units.site[:0]), Limit(), progress)
        price = lowest_price(problem, self.negligible)
        draft = ranked(problem, problem.numbers, price, Limit(), progress)
        self.plant(units, progress.quiet)
        return Selection(subset(units, draft.picks), draft.gains)

    def choose(
        self, units: Units, limit: Limit, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        stage = progress.split(price=6, draft=4)
        numbers, problem = self._open_problem(units, limit, progress)
        if not len(numbers) or limit.reduction <= 0:
            return numbers[:0], np.empty(0)
        findings = find_price(problem, limit, self.negligible, stage.price)
        self._proof = Proof.of(units, limit, self.planted, findings)
        picks, gains = best_draft(problem, findings, limit, self.negligible, stage.draft)
        del problem, findings
        self.plant(subset(units, numbers[picks]), progress.quiet)
        return numbers[picks], gains

    def estimated_gains(self, units: Units, limit: Limit, progress: Progress) -> np.ndarray:
        """A single node is judged today, and beside a rough plan in which strips stand closed."""
        numbers, problem = self._open_problem(units, Limit(by_cost=limit.by_cost), progress)
        estimates, quiet = np.zeros(len(units.cost)), progress.quiet
        if not problem.single:
            changes = problem.changes
            estimates[numbers] = walk(
                self.network, changes, problem.numbers, self._scratch(), progress
            )
        elif len(numbers):
            guess = self._price if limit.rough else None
            self._price, plan = rough_plan(problem, limit, self.negligible, guess, progress)
            later = margins(problem, problem.planted(plan, quiet)[0], quiet)
            estimates[numbers] = (
                _TODAY * margins(problem, self.network, quiet) + (1 - _TODAY) * later
            )
        return estimates

    def marginal_gains(self, units: Units, progress: Progress) -> np.ndarray:
        """As if no node below filled up or came to have capacity to spare."""
        network, under = self.network, self.model.equations.under
        nodes = units.nodes.astype(np.intp)
        spare = network.erosion + network.inflow
        np.less(spare, network.capacity, out=spare)
        share, inflow = arriving(network, spare, progress)[nodes], network.inflow[nodes]
        planted = np.flatnonzero(self.planted[nodes])
        before = network.erosion[nodes], network.capacity[nodes]
        bare = under(nodes[planted], np.zeros(len(planted), np.uint8), progress.quiet)
        before[0][planted], before[1][planted] = bare
        after = under(nodes, node_measures(units), progress.quiet)
        fall = np.minimum(before[0] + inflow, before[1]) - np.minimum(after[0] + inflow, after[1])
        return unit_sums(units, fall * share)

    def ceilings(self, units: Units, progress: Progress) -> np.ndarray:
        if not len(units.cost):
            return np.empty(0)
        return reach_of(self._problem(units, Limit(), progress), progress.quiet).ceilings

    def bound(self, units: Units, limit: Limit, good: Selection, progress: Progress) -> float:
        everything = self.reduction_by(units, progress.quiet)
        everything += float(np.maximum(units.bonus, 0).sum())
        if limit.allowance == math.inf:
            return everything
        known = self._proof.bound(units, limit, self.planted) if self._proof else None
        if known is None:
            size = Limit(limit.allowance, limit.by_cost)
            by_room = units._replace(cost=limit.usage_of(units).astype(float))
            numbers, problem = self._open_problem(by_room, size, progress)
            if not len(numbers):
                return 0.0
            findings = find_price(problem, size, self.negligible, progress)
            known = findings.bound(limit.allowance + len(numbers) * FREE_OF_CHARGE)
        return min(everything, known + self.negligible)

    def production(self, progress: Progress) -> np.ndarray:
        return self.network.erosion.copy()

    def accumulation(self, progress: Progress) -> np.ndarray:
        load, land = self._river_load(progress), self.network.erosion + self.network.inflow
        land[self.model.rivers.nodes] = 0
        return np.add(load, land, out=load)

    def deposition(self, progress: Progress) -> np.ndarray:
        return self._deposition(self._river_load(progress))

    def delivered(self, progress: Progress) -> np.ndarray:
        """Each cell mixes its load well, so its own soil settles like the rest."""
        self.sediment_yield(progress.quiet)
        load, passing = self.network.erosion + self.network.inflow, outflow(self.network)
        np.divide(passing, load, out=passing, where=load > 0)
        arriving(self.network, passing, progress)
        return np.multiply(passing, self.network.erosion, out=passing)

    def _river_load(self, progress: Progress) -> np.ndarray:
        self.sediment_yield(progress.quiet)
        rivers = self.model.rivers
        return rivers.carried(self.network.inflow[rivers.nodes], progress)

    def _deposition(self, river_load: np.ndarray) -> np.ndarray:
        """What the land cannot carry, and what dams and closed hollows keep."""
        catchment, out = self.model.catchment, outflow(self.network)
        stays = self.network.erosion + self.network.inflow
        stays -= out
        stays[self.model.rivers.nodes] = 0
        out += river_load
        hollows = catchment.graph.start[1:] == catchment.graph.start[:-1]
        hollows[catchment.outlet_nodes] = False
        stays[catchment.dam_nodes] += out[catchment.dam_nodes] * catchment.trapping
        out[catchment.dam_nodes] *= 1 - catchment.trapping
        stays[hollows] += out[hollows]
        return stays

    def _changes(self, units: Units, progress: Progress) -> Changes:
        """A measure never undoes one that stands."""
        nodes = np.ascontiguousarray(units.nodes, np.int32)
        erosion, capacity = self.model.equations.under(nodes, node_measures(units), progress)
        np.minimum(erosion, self.network.erosion[nodes], out=erosion)
        np.minimum(capacity, self.network.capacity[nodes], out=capacity)
        return Changes(np.ascontiguousarray(units.first, np.int32), nodes, erosion, capacity)

    def _problem(self, units: Units, limit: Limit, progress: Progress) -> Problem:
        total = self.sediment_yield(progress.quiet)
        numbers = np.arange(len(units.cost), dtype=np.int32)
        cost = units.cost if units.cost.all() else np.maximum(units.cost, FREE_OF_CHARGE)
        terms = UnitTerms(
            np.ascontiguousarray(cost, float),
            np.ascontiguousarray(limit.usage_of(units), float),
            np.ascontiguousarray(units.bonus) if len(units.bonus) else np.zeros(len(numbers)),
            sites(units).astype(np.int32, copy=False) if len(units.site) else numbers,
        )
        return Problem(self.network, self._changes(units, progress.quiet), terms, numbers, total)

    def _open_problem(
        self, units: Units, limit: Limit, progress: Progress
    ) -> tuple[np.ndarray, Problem]:
        """The units that are free and fit the allowance, and the choice among them."""
        usable = limit.usage_of(units) <= limit.allowance
        if len(usable):
            usable &= still_open(units, self.planted)
        if usable.all():
            problem = self._problem(units, limit, progress)
            return problem.numbers, problem
        numbers = np.flatnonzero(usable)
        return numbers, self._problem(subset(units, numbers), limit, progress)

    def plant_in_turn(self, units: Units, progress: Progress) -> np.ndarray:
        """Return the gain of each unit once the earlier ones stand."""
        changes, every = self._changes(units, progress.quiet), np.arange(len(units.cost))
        if len(every):
            self.planted[units.nodes], self._yield = node_measures(units), None
        return walk(self.network, changes, every, self._scratch(), progress, keep=True)

    def _scratch(self) -> CapacityTrail:
        self._trail = self._trail or trail_for(self.network)
        return self._trail
