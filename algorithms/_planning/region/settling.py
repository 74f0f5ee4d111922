"""A catchment's share of the plan: improved if it can be, then judged, bounded and mapped."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..._plans.limits import ROUNDING, Limit
from ..._plans.model import Scenario
from ..._plans.results import About, Balance, Picks
from ..._plans.units import NOTHING, Selection, with_bonus
from ..._runtime.progress import Progress
from ..._terrain.sketch import Sketch
from ..aim import Aim, Draft
from ..options import Options
from ..selection import select
from ..silence import silenced
from .curves import is_greedy
from .ranking import Ranking, ranking_of
from .tile import Basin

RATES = (1.0, 1.5, 2.5)  # times the going rate: where a bound is loose, a higher one may tighten it
_TIGHT = 0.1  # of the reduction: a bound within this is not sought at a higher rate


@dataclass(frozen=True)
class Outcome:
    """Cells are those of the window."""

    picks: Picks
    fixed: int  # the first so many are locked in
    locked_cells: int
    rankings: tuple[Ranking, Ranking]  # of the fixed picks, and of the others
    yield_after: float
    before: Balance
    after: Balance
    surplus: tuple[float, ...]  # at each of `RATES`, no plan's reduction less its price is higher
    replanned: bool
    about: About
    sketch: Sketch
    soil_loss: np.ndarray  # t/ha/yr on each picked cell, before planting
    cover: np.ndarray  # its class; empty without a land cover
    maps: dict[str, np.ndarray]  # on the window; see `Settle.maps`


@dataclass(frozen=True)
class Settle:
    taken: Selection  # on the window's cells
    fixed: int
    by_area: bool  # the goal counts cells
    reached: bool  # it ended at a reduction
    rate: float  # the region's going rate, in t/yr for a unit of cost
    money: float  # that the region's bound allows
    maps: tuple[str, ...] = ()  # of production, delivered, before and after (t/yr), and cover

    def __call__(self, basin: Basin, progress: Progress) -> Outcome:
        study, options = basin.study, basin.options
        candidates = options.candidates if options else NOTHING.units
        scenario = study.model.unplanted(candidates.nodes, silenced(progress))
        before, maps = scenario.balance(progress), self._maps_before(basin, scenario, progress)
        soil_loss = scenario.production(progress) / study.catchment.cell_hectares
        given = chosen = Selection(basin.on_nodes(self.taken.units), self.taken.gains)
        surplus = (0.0,) * len(RATES)
        if options is not None:
            if len(given.gains) > self.fixed and (options.parcels or not is_greedy(basin)):
                chosen = self._replanned(scenario, options, given, progress)
            surplus = self._surplus(scenario, options, chosen, progress)
            scenario.clear(progress)
            scenario.plant(chosen.units, progress)
        if "after" in self.maps:
            maps["after"] = _spread(basin, scenario.accumulation(progress))
        on_cells, cover = basin.on_cells(chosen), basin.tile.cover
        frame, greedy = basin.tile.frame, is_greedy(basin)
        return Outcome(
            _picks(on_cells, chosen, options),
            self.fixed,
            len(options.locked.nodes) if options else 0,
            (
                ranking_of(on_cells.part(0, self.fixed), frame, greedy),
                ranking_of(on_cells.part(self.fixed), frame, greedy),
            ),
            scenario.sediment_yield(progress),
            before,
            scenario.balance(progress),
            surplus,
            chosen is not given,
            study.model.about,
            basin.sketch,
            soil_loss[chosen.units.nodes].astype(np.float32),
            np.empty(0) if cover is None else cover.reshape(-1)[on_cells.units.nodes],
            maps,
        )

    def _maps_before(
        self, basin: Basin, scenario: Scenario, progress: Progress
    ) -> dict[str, np.ndarray]:
        sources = {
            "production": scenario.production,
            "delivered": scenario.delivered,
            "before": scenario.accumulation,
        }
        wanted = (name for name in sources if name in self.maps)
        maps = {name: _spread(basin, sources[name](progress)) for name in wanted}
        if "cover" in self.maps and basin.tile.cover is not None:
            maps["cover"] = np.where(basin.sketch.numbers() > 0, basin.tile.cover, np.nan)
        return maps

    def _replanned(
        self, scenario: Scenario, options: Options, given: Selection, progress: Progress
    ) -> Selection:
        """Where plans are not nested, one made for this size can beat the start of a larger one."""
        old = Draft(given.units, given.reduction).totals
        money, cells = old.cost * (1 + ROUNDING), old.cells if self.by_area else math.inf
        if self.reached:
            aim, limit = Aim(money, cells, old.reduction), Limit(cells, False, old.reduction)
        else:
            aim = Aim(money, cells, math.inf, old.cells * self.by_area)
            limit = aim.limit
        found = select(scenario, options, limit, silenced(progress))
        better = aim.prefers(Draft(found.units, found.reduction).totals, old)
        return Selection(found.units, found.gains) if better else given

    def _surplus(
        self, scenario: Scenario, options: Options, chosen: Selection, progress: Progress
    ) -> tuple[float, ...]:
        """At each rate λ, a bound on reduction − λ × cost over all plans for this catchment.

        However the region's money M is shared, its reduction is at most λ M plus the sum of these.
        """
        locked, units = options.locked, options.units
        scenario.clear(progress)
        sure, price = scenario.plant(locked, progress), float(locked.cost.sum())
        room = Limit(min(self.money - price, float(units.cost.sum()) * (1 + ROUNDING)), True)
        own, bounds = chosen.part(len(locked.cost)), []
        bound, tight = 0.0, not len(units.cost) or room.allowance < 0
        for rate in (self.rate * times for times in RATES):
            if not rate:
                return (math.inf,) * len(RATES)
            if not tight:
                good = _charged(own, rate)
                charged = units._replace(bonus=-rate * units.cost)
                bound = max(scenario.bound(charged, room, good, progress), 0.0)
                tight = bound - good.worth <= _TIGHT * own.reduction or not bound
            bounds.append(sure - rate * price + bound)
        return tuple(bounds)


def _charged(chosen: Selection, rate: float) -> Selection:
    """Each pick pays for itself at `rate`. The last just does, as it would at the going rate."""
    units, gains = chosen.units._replace(bonus=-rate * chosen.units.cost), chosen.gains.copy()
    gains[-1:] -= np.maximum(with_bonus(units, gains)[-1:], 0)
    return Selection(units, gains)


def _picks(on_cells: Selection, chosen: Selection, options: Options | None) -> Picks:
    units, none = chosen.units, np.empty(0)
    return Picks(
        on_cells.units.nodes,
        units.first,
        chosen.gains,
        units.cost,
        units.measure,
        options.cost.of_cells(units) if options and len(units.nodes) > len(units.cost) else none,
        options.benefit.of_cells(units) if options and options.benefit else none,
    )


def _spread(basin: Basin, values: np.ndarray) -> np.ndarray:
    grid = np.full(basin.tile.frame.shape, np.nan, np.float32)
    grid.reshape(-1)[basin.study.catchment.cells] = values
    return grid
