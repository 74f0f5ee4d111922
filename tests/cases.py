"""Seeded catchments with pits, flats and holes, each for the product and for the reference."""

from dataclasses import dataclass

import numpy as np
import reference
from camf.algorithms._models.camf.model import build_model
from camf.algorithms._models.camf.parameters import Settings
from camf.algorithms._planning.rules import LandRules, options_of
from camf.algorithms._planning.study import Study
from camf.algorithms._plans.limits import GoalKind
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Drainage
from camf.algorithms._terrain.routing import Routing
from landforms import delineate
from solving import Brief, make_plan

WIDTH, HEIGHT = 30.0, 20.0
HECTARES = WIDTH * HEIGHT / 10_000
KINDS = ("tabacay", "maarkebeek", "falling", "arbitrary")
# The paper's Tables 3 and 6: retention and saturation before, then production and both after.
TABLES = {"tabacay": (0.37, 0.96, 0.83, 0.61, 0.98), "maarkebeek": (0.55, 1, 0.83, 0.73, 1.02)}


def rough_valley(seed, rows=14, columns=13):
    """Slopes to the middle of its last row. Whole metres make flats, and the noise makes pits."""
    random = np.random.default_rng(seed)
    row, column = np.mgrid[:rows, :columns]
    z = 0.7 * (rows - row) + 0.9 * abs(column - columns // 2) + random.normal(0, 0.9, row.shape)
    z = np.round(z) if seed % 2 else z
    z[[0, -1], :] += 4
    z[:, [0, -1]] += 4
    z[random.random(z.shape) < 0.03] = np.nan
    z[-1, columns // 2] = -5
    return z


def flows_of(catchment):
    graph, cells = catchment.graph, catchment.cells.tolist()
    return {
        cell: {
            cells[graph.receiver[edge]]: graph.fraction[edge]
            for edge in range(graph.start[node], graph.start[node + 1])
        }
        for node, cell in enumerate(cells)
    }


@dataclass
class Case:
    study: Study
    truth: reference.Catchment
    production: np.ndarray
    plantable: np.ndarray
    random: np.random.Generator

    @property
    def candidates(self):
        return sorted(set(np.flatnonzero(self.plantable).tolist()) & set(self.truth.flows))

    def brief(self, goal, amount, progress=None, **land):
        land = LandRules(self.plantable, **land)
        return Brief(options_of(self.study.catchment, land, progress or Progress()), goal, amount)

    def plan(self, goal=GoalKind.CELLS, amount=20, progress=None, **land):
        brief = self.brief(goal, amount, progress, **land)
        return make_plan(self.study, brief, progress or Progress())


def make_case(seed, routing=0, kind="tabacay", fill=True, shape=(14, 13), outlets=(), share=0.6):
    random, z = np.random.default_rng([seed, 1]), rough_valley(seed, *shape)
    drainage = Drainage(Routing(routing), fill, outlets, snap_cells=1)
    catchment = delineate(z, WIDTH, HEIGHT, drainage, Progress())
    production = random.lognormal(0, 2, z.shape) * (random.random(z.shape) > 0.05)
    gamma = np.zeros(z.shape)
    gamma.flat[catchment.cells] = (catchment.slope - catchment.slope.min()) / np.ptp(
        catchment.slope
    )
    before, after = _parameters(kind, production, gamma, random)
    settings = Settings(preset=KINDS.index(kind)) if kind in TABLES else _as_rasters(before, after)
    truth = reference.Catchment(
        flows_of(catchment),
        *(
            [values.ravel() * unit for values, unit in zip(state, (HECTARES,) * 3 + (1,))]
            for state in (before, after)
        ),
        {outlet.cell: outlet.weight for outlet in catchment.outlets},
    )
    study = Study(catchment, build_model(catchment, production, settings, Progress()))
    return Case(study, truth, production, random.random(z.shape) < share, random)


def _parameters(kind, alpha, gamma, random):
    def even(high=1.0):
        return random.uniform(0, high, alpha.shape)

    def state(alpha):
        rho = even(1.2) * alpha + even(0.5)
        return alpha, rho, rho + even(1.0) * alpha + even(8), even()

    if kind in TABLES:
        rho, sigma, *after = (ratio * alpha for ratio in TABLES[kind])
        return (alpha, rho, sigma, gamma), (*after, 0.75 * gamma)
    before = state(alpha)
    if kind == "arbitrary":
        return before, state(alpha * even(1.3))
    more = even(1.0)
    return before, (
        alpha * even(),
        before[1] + more,
        before[2] + more + even(3),
        before[3] * even(),
    )


def _as_rasters(before, after):
    names = ("PRODUCTION", "RETENTION", "SATURATION", "FLOW_FACTOR")
    rasters = {f"{name}_AFTER": values for name, values in zip(names, after)}
    rasters.update({f"{name}_BEFORE": values for name, values in zip(names[1:], before[1:])})
    return Settings(rasters=rasters)


def units_of(plan):
    return [part.tolist() for part in np.split(plan.picks.cells, plan.picks.first[1:])[:-1]]


def assert_greedy(case, plan, units, cost=None, room=np.inf, by_cost=False, skip=0):
    """Each pick after the first `skip` is the brute-force best that fits; then none is left."""
    cost = np.ones(case.truth.size) if cost is None else cost.ravel() * HECTARES
    tolerance = 1e-9 * plan.yield_before
    left, planted = [sorted(unit) for unit in units], []

    def size(unit):
        return cost[unit].sum() if by_cost else len(unit)

    for step, unit in enumerate([*map(sorted, units_of(plan)), None]):
        left = [other for other in left if size(other) <= room * (1 + 1e-9)]
        if step >= skip and left:
            gains = case.truth.gains(planted, left)
            if unit is None:
                assert gains.max() <= tolerance, "it stopped with something left to gain"
                return
            gain, costs = gains[left.index(unit)], np.array([cost[other].sum() for other in left])
            assert (gains - gain * costs / cost[unit].sum()).max() <= tolerance, f"step {step}"
            assert abs(plan.picks.gain[step] - gain) <= tolerance
            left.remove(unit)
        else:
            assert unit is None or step < skip, "it picked what does not fit"
        if unit:
            planted, room = planted + unit, room - size(unit)
