"""The planner of one catchment under one model."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ..._plans.goal import Aim, Choice
from ..._plans.limits import Limit
from ..._plans.results import Certificate, Method, Picks, Plan, SimpleRule
from ..._plans.search import CLOSE_ENOUGH
from ..._plans.units import FREE_OF_CHARGE, Draft, Selection, Units, still_open, subset
from ..._runtime.progress import Progress
from ..._runtime.together import meanwhile
from ..._terrain.surface import spots_of
from ..blend.evaluated import scenario_of
from ..rules import Options, counts_of
from ..silence import silenced
from ..study import Study
from ..verify import verify_land
from .picker import Picker
from .selection import first_selection, plant_locked, select
from .simple_rules import follow_rules

_NEARLY = 0.995  # of an allowance: its bound serves for so much, with no loss that would show


class _Bounding(NamedTuple):
    limit: Limit
    result: Callable[[Progress], float]


class CatchmentPlanner:
    """It replants one scenario for every answer. `on_cells` and `on_nodes` convert its units."""

    def __init__(
        self, study: Study, options: Options, progress: Progress, compares: bool = True
    ) -> None:
        """Without `compares`, an exact search is not set beside the simple rules."""
        stage, candidates = progress.split(route=5, most=3), options.candidates
        self.study, self.options = study, options
        self.scenario = scenario = scenario_of(study, candidates.nodes, stage.route)
        before = scenario.sediment_yield(progress.quiet)
        most = scenario.reduction_by(candidates, stage.most) if len(candidates.cost) else 0.0
        self.fixed = plant_locked(scenario, options, progress.quiet)
        self.counts = counts_of(study, options, self.fixed, before, most, scenario.monotone)
        self._rules = list(SimpleRule) if compares or not self.counts.exact else []
        self._last: tuple[Limit | None, Choice] | None = None  # a comparison asks twice
        self._begun: _Bounding | None = None

    def on_cells(self, units: Units) -> Units:
        return units._replace(nodes=self.study.catchment.cells[units.nodes].astype(np.int32))

    def on_nodes(self, units: Units) -> Units:
        catchment, layout = self.study.catchment, self.options.layout
        if layout is None:
            return units._replace(nodes=catchment.node_grid()[units.nodes])
        return units._replace(nodes=layout.node[spots_of(units.nodes, catchment.shape[1])])

    def replant(self, units: Units | None, progress: Progress) -> None:
        """Leave the scenario with these units alone, which are on its nodes."""
        if self.scenario.planted.any():
            self.scenario.clear(progress.quiet)
        if units is not None and len(units.cost):
            self.scenario.plant(units, progress.quiet)

    def best(self, limit: Limit, progress: Progress, start: Units | None = None) -> Choice:
        serving = limit, replace(limit, total_only=False)
        if start is not None or self._last is None or self._last[0] not in serving:
            found = self._search(self.options, self.fixed, limit, progress, start)
            self._last = None if start else limit, replace(found, units=self.on_cells(found.units))
        return self._last[1]

    def extended(self, first: Units, limit: Limit, progress: Progress) -> Choice:
        fixed = Selection(self.on_nodes(first), self.in_turn(first, progress.quiet).gains)
        free = still_open(self.options.units, self.scenario.planted)
        options = replace(self.options, units=subset(self.options.units, np.flatnonzero(free)))
        found = self._search(options, fixed, limit, progress)
        return Choice(self.on_cells(found.units), found.gains, None, found.unbought)

    def rough(self, limit: Limit, progress: Progress) -> Selection:
        """As the model's own search leaves it, without exchanges."""
        self.replant(self.fixed.units, progress)
        picker = Picker(self.options, self.options.units, self.fixed.units)
        found = self.fixed.then(
            first_selection(self.scenario, picker, limit.less(self.fixed), progress)
        )
        return replace(found, units=self.on_cells(found.units))

    def reductions(self, plans: list[Units], progress: Progress) -> np.ndarray:
        self.replant(None, progress)
        by = self.scenario.reduction_by
        return np.array(
            [by(self.on_nodes(one), progress) if len(one.cost) else 0.0 for one in plans]
        )

    def removed_today(self, plan: Units, progress: Progress) -> float:
        """Of today's yield, as if no land were to be cleared."""
        return float(self.study.as_today().reductions([plan], progress)[1])

    def in_turn(self, units: Units, progress: Progress) -> Selection:
        if not len(units.cost):
            return Selection(units, np.empty(0))
        self.replant(None, progress)
        return Selection(units, self.scenario.plant_in_turn(self.on_nodes(units), progress))

    def verify(self, units: Units) -> None:
        verify_land(units, self.options.land, self.study.catchment, self.counts.fixed_picks)

    def assess(
        self, chosen: Choice, size: Aim, progress: Progress, better: Selection | None = None
    ) -> Plan:
        limit, sizes = size.spending, dict.fromkeys(self._rules, size)
        with self.bounding(chosen, better or chosen, limit, progress) as (_, result):
            stage = progress.split(judge=8, bound=22)
            plan = self.judged(chosen, sizes, stage.judge)
            return replace(plan, certificate=Certificate.of(result(stage.bound), limit))

    @contextmanager
    def bounding(
        self, chosen: Choice, guide: Selection, limit: Limit, progress: Progress
    ) -> Iterator[_Bounding]:
        """Begin the bound that `assess` will need for this limit, or for a slightly smaller one."""
        if (begun := self._begun) and begun.limit.by_cost == limit.by_cost:
            if _NEARLY * begun.limit.allowance <= limit.allowance <= begun.limit.allowance:
                yield begun
                return
        apart, twin = self.options.in_patches, copy(self)  # single cells leave little to do beside
        twin.scenario = self.scenario.copy() if apart else self.scenario
        job = partial(twin._bound_for, chosen, guide, limit)
        with meanwhile(job, self.counts.nodes * apart, progress) as result:
            self._begun = _Bounding(limit, result)
            try:
                yield self._begun
            finally:
                self._begun = begun

    def _bound_for(
        self, chosen: Choice, guide: Selection, limit: Limit, progress: Progress
    ) -> float:
        stage, options = progress.split(free=1, bound=21), self.options
        good = Selection(self.on_nodes(guide.units), guide.gains)
        bound = min(self.counts.ceiling, np.inf if options.in_patches else chosen.proven)
        if options.benefit_weight or (options.in_patches and self.counts.is_small):
            # The bound knows no patches.
            options = replace(options.weighted(0), min_patch=1, is_shaped=False)
            self.replant(None, progress)
            locked = self.scenario.rank(options.locked, progress.quiet)
            good = self._search(options, locked, limit, silenced(stage.free))
            bound = min(bound, good.proven)
        if bound > (1 + CLOSE_ENOUGH) * chosen.reduction:
            bound = min(bound, self.bound(options.units, limit, good, stage.bound))
        return bound

    def judged(self, chosen: Choice, sizes: Mapping[SimpleRule, Aim], progress: Progress) -> Plan:
        """With no bound yet. Each simple rule gets its own size."""
        scenario, options, catchment = self.scenario, self.options, self.study.catchment
        units, quiet, drafts = self.on_nodes(chosen.units), progress.quiet, {}
        self.verify(chosen.units)
        self.replant(None, quiet)
        before, soil_loss = scenario.balance(quiet), scenario.production(quiet)[units.nodes]
        if sizes:
            found = follow_rules(scenario, self.study, options, self.fixed.units, sizes, progress)
            drafts = {rule: Draft(self.on_cells(d.units), d.reduction) for rule, d in found.items()}
        self.replant(units, quiet)
        numbers = options.land.locked_site
        are_whole = bool((np.diff(units.first) >= options.min_patch).all())  # none leans on another
        picks = Picks(
            chosen.units.nodes,
            units.first,
            chosen.gains,
            units.cost,
            units.measure,
            options.cost.of_cells(units),
            options.benefit.of_cells(units) if options.benefit else np.empty(0),
            (soil_loss / catchment.cell_hectares).astype(np.float32),
            catchment.slope[units.nodes].astype(np.float32),
            np.empty(0) if numbers is None else numbers.reshape(-1)[chosen.units.nodes],
        )
        return Plan(
            picks=picks,
            outlets=catchment.outlets,
            catchment=catchment.cells[catchment.own()],
            candidate_cells=options.cells.candidates,
            steep_cells=options.cells.not_locked_out - options.cells.not_too_steep,
            locked_cells=options.cells.locked_in,
            yield_before=self.counts.yield_before,
            yield_after=scenario.sediment_yield(quiet),
            max_reduction=self.counts.most,
            before=before,
            after=scenario.balance(quiet),
            certificate=Certificate(np.inf, 0, False),
            exact=not options.in_patches,
            by_sites=options.in_patches and not options.parcels and are_whole,
            about=self.study.model.about,
            method=chosen.method or (Method.GREEDY if self.counts.greedy else Method.HEURISTIC),
            priced=options.priced,
            benefit_weight=options.benefit_weight if options.benefit else None,
            by_rules=drafts,
        )

    def bound(self, units: Units, limit: Limit, good: Selection, progress: Progress) -> float:
        """On the locked-in areas and any of `units` within `limit`. `good` is on the nodes."""
        locked = self.options.locked
        self.replant(None, progress)
        sure, left = self.scenario.plant(locked, progress.quiet), limit.after(locked, 0)
        if left.allowance < 0 or not len(units.cost):
            return sure
        unlocked, for_free = good.part(len(locked.cost)), 2 * len(units.cost) * FREE_OF_CHARGE
        left = replace(left, allowance=left.allowance + for_free)
        return sure + max(self.scenario.bound(units, left, unlocked, progress), 0.0)

    def map_of(self, name: str, picks: Picks, progress: Progress) -> np.ndarray:
        """`production` or `delivered` in t/ha/yr, or the load `before` or `after` in t/yr."""
        self.replant(self.on_nodes(picks.units) if name == "after" else None, progress)
        catchment, is_load = self.study.catchment, name in ("before", "after")
        values = getattr(self.scenario, "accumulation" if is_load else name)(progress.quiet)
        grid = np.full(catchment.shape, np.nan, np.float32)
        grid.reshape(-1)[catchment.cells] = values if is_load else values / catchment.cell_hectares
        grid.reshape(-1)[catchment.cells[~catchment.own()]] = np.nan
        return grid

    def _search(
        self,
        options: Options,
        fixed: Selection,
        limit: Limit,
        progress: Progress,
        start: Units | None = None,
    ) -> Choice:
        self.replant(fixed.units, progress)
        picker, left = Picker(options, options.units, fixed.units), limit.less(fixed)
        found = select(
            self.scenario,
            picker,
            left,
            progress,
            start and self.on_nodes(start),
            self.counts.greedy,
        )
        whole, proven = fixed.then(found), fixed.reduction + found.proven
        return replace(found, units=whole.units, gains=whole.gains, proven=proven)
