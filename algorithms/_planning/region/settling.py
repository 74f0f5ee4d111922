"""A catchment's share of the plan: judged, bounded and mapped."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..._plans.goal import Aim, Choice
from ..._plans.limits import ROUNDING, Limit
from ..._plans.results import Plan, SimpleRule
from ..._plans.units import Selection, with_bonus
from ..._runtime.progress import Progress
from ..._terrain.sketch import Sketch
from ..catchment.planner import CatchmentPlanner
from ..tile import Basin
from .questions import Replan

RATES = (1.0, 1.5, 2.5)  # times the going rate: where a bound is loose, a higher one may tighten it
_TIGHT = 0.1  # of the reduction: a bound within this is not sought at a higher rate


@dataclass(frozen=True)
class Settlement:
    """Cells are those of the window."""

    plan: Plan  # its `catchment` has the right length, but lists no cells
    replanned: Selection | None
    surplus: tuple[float, ...]  # at each of `RATES`, no plan's reduction less its price is higher
    sketch: Sketch
    cover: np.ndarray  # the class of each picked cell; empty without a land cover
    maps: dict[str, np.ndarray]  # on the window


@dataclass(frozen=True)
class Settle:
    taken: Selection | Replan
    rule_sizes: dict[SimpleRule, Aim]
    rate: float  # the region's going rate, in t/yr for a unit of cost
    money: float  # that the region's bound allows
    maps: tuple[str, ...] = ()  # those of `CatchmentPlanner.map_of`, and `cover`

    def __call__(self, basin: Basin, progress: Progress) -> Settlement:
        planner, cover, taken = basin.planner, basin.tile.cover, self.taken
        given = taken.taken if isinstance(taken, Replan) else taken
        chosen = taken(basin, progress) if isinstance(taken, Replan) else taken
        plan = planner.judged(Choice(chosen.units, chosen.gains), self.rule_sizes, progress)
        names = [name for name in self.maps if name != "cover"]
        maps = {n: planner.map_of(n, plan.picks, progress) for n in names}
        if "cover" in self.maps and cover is not None:
            maps["cover"] = np.where(basin.sketch.numbers() > 0, cover, np.nan)
        return Settlement(
            replace(plan, catchment=np.broadcast_to(-1, len(plan.catchment))),
            None if chosen is given else chosen,
            self._surplus(planner, chosen, progress),
            basin.sketch,
            np.empty(0) if cover is None else cover.reshape(-1)[plan.picks.cells],
            maps,
        )

    def _surplus(
        self, planner: CatchmentPlanner, chosen: Selection, progress: Progress
    ) -> tuple[float, ...]:
        """At each rate λ, a bound on reduction − λ × cost over all plans for this catchment.

        However the region's money M is shared, its reduction is at most λ M plus the sum of these.
        """
        if not self.rate:
            return (math.inf,) * len(RATES)
        units, locked = planner.options.units, float(planner.options.locked.cost.sum())
        limit = Limit(min(self.money, planner.counts.offered_cost * (1 + ROUNDING)), True)
        own, bounds, tight = replace(chosen, units=planner.on_nodes(chosen.units)), [], False
        for rate in (self.rate * times for times in RATES):
            if not tight:
                good, charged = _charged(own, rate), units._replace(bonus=-rate * units.cost)
                bound = planner.bound(charged, limit, good, progress)
                tight = bound - rate * locked - good.worth <= _TIGHT * own.reduction
            bounds.append(bound - rate * locked)
        return tuple(bounds)


def _charged(chosen: Selection, rate: float) -> Selection:
    """Each pick pays for itself at `rate`. The last just does, as it would at the going rate."""
    units, gains = chosen.units._replace(bonus=-rate * chosen.units.cost), chosen.gains.copy()
    gains[-1:] -= np.maximum(with_bonus(units, gains)[-1:], 0)
    return Selection(units, gains)
