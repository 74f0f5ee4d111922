"""Small seeded farmland under each sediment model, and exhaustive search over its plans.

The search shares nothing with planning: it lists every plan, and routes each one afresh.
"""

from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np
from camf.algorithms._erosion.factors import Factors, Measure
from camf.algorithms._models.camf.model import build_model
from camf.algorithms._models.camf.parameters import Settings
from camf.algorithms._models.capacity.recipe import CapacityRecipe
from camf.algorithms._models.sdr.recipe import SdrRecipe
from camf.algorithms._planning.blend.model import blended_planner
from camf.algorithms._planning.blend.planner import solve_under
from camf.algorithms._planning.catchment.planner import CatchmentPlanner
from camf.algorithms._planning.rules import LandRules, MeasureTerms, options_of
from camf.algorithms._planning.study import Study
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Drainage, prepare_terrain
from camf.algorithms._terrain.ground import prepare_ground
from camf.algorithms._terrain.routing import Routing
from cases import rough_valley
from scipy import ndimage
from solving import Brief, make_plan

MODELS = ("camf", "sdr", "capacity")
SIDE = 20.0
HECTARES = SIDE**2 / 10_000
MEASURES = (Measure(0.003), Measure(0.08), Measure(np.nan, 0.4))  # forest, grass, terraces
COSTS, BENEFITS = (900.0, 350.0, 150.0), (5.0, 1.0, 0.0)


@dataclass
class Farmland:
    study: Study
    plantable: np.ndarray
    random: np.random.Generator

    @property
    def shape(self):
        return self.plantable.shape

    def parcels(self, rows, columns):
        """Blocks of so many cells."""
        row, column = np.indices(self.shape)
        return (row // rows * self.shape[1] + column // columns).astype(np.int32)

    def terms(self):
        """Forest may go anywhere, and the other two on some of the land."""
        allowed = (self.plantable & (self.random.random(self.shape) < s) for s in (1, 0.8, 0.7))
        return list(map(MeasureTerms, allowed, COSTS, BENEFITS))

    def keep(self, count):
        """Leave only so many candidates."""
        cells = self.random.permutation(np.flatnonzero(self.plantable))
        self.plantable.flat[cells[count:]] = False

    def brief(self, goal, amount, tolerance=0.0, progress=None, **land):
        land = LandRules(self.plantable, **land)
        options = options_of(self.study.catchment, land, progress or Progress())
        return Brief(options, goal, amount, tolerance)

    def plan(self, goal, amount, tolerance=0.0, progress=None, **land):
        brief = self.brief(goal, amount, tolerance, progress, **land)
        return make_plan(self.study, brief, progress or Progress())

    def yield_under(self, measures):
        """With that map of measures."""
        at_nodes = self.study.catchment.gather(measures)
        nodes = np.flatnonzero(at_nodes)
        return self.study.under(nodes, Progress(), at_nodes[nodes]).sediment_yield(Progress())

    def map_of(self, plan, picks=None):
        """The measures of a plan's first picks."""
        measures, stop = (
            np.zeros(self.shape, np.uint8),
            plan.picks.first[-1 if picks is None else picks],
        )
        measures.flat[plan.picks.cells[:stop]] = plan.picks.measures[:stop]
        return measures

    def every_plan(self, budget=np.inf, cells=np.inf, **land):
        """Rows of reduction, benefit, cost and cells, for all plans within the rules."""
        rules, rows = LandRules(self.plantable, **land), []
        before = self.yield_under(np.zeros(self.shape, np.uint8))
        locked = self.plantable & (False if rules.locked_in is None else rules.locked_in)
        for parts in product(*self._alternatives(rules, locked)):
            measures = sum(parts, locked.astype(np.uint8))
            cost, size = cost_of(measures, rules), np.count_nonzero(measures)
            if cost <= budget * (1 + 1e-12) and size <= cells and in_patches(measures, rules):
                reduction = before - self.yield_under(measures)
                rows.append((reduction, benefit_of(measures, rules), cost, size))
        return np.array(rows).T

    def _alternatives(self, rules, locked):
        sites = (
            np.arange(locked.size).reshape(self.shape) if rules.parcels is None else rules.parcels
        )
        free, allowed = self.plantable & ~locked, [t.allowed for t in rules.measures] or [True]
        for site in np.unique(sites[free]):
            maps = (np.uint8(m) * (free & (sites == site) & a) for m, a in enumerate(allowed, 1))
            yield [np.uint8(0), *(measures for measures in maps if measures.any())]


def plan_for_all(farms, *goal, **land):
    """`farms` are one piece of land under each model."""
    briefs, quiet = {key: farm.brief(*goal, **land) for key, farm in farms.items()}, Progress()
    own = {key: CatchmentPlanner(farms[key].study, briefs[key].options, quiet) for key in farms}
    goal = next(iter(briefs.values())).goal
    blended = partial(blended_planner, list(own.values()), progress=quiet)
    return solve_under(own, blended, {key: key for key in farms}, goal, Progress())


def cost_of(measures, rules):
    own = [terms.cost for terms in rules.measures] or [float(rules.cost is None)]
    price = np.array([0, *own])[measures] + (0 if rules.cost is None else rules.cost)
    return HECTARES * price[measures > 0].sum()


def benefit_of(measures, rules):
    own = np.array([0, *([terms.benefit for terms in rules.measures] or [0])])[measures]
    return HECTARES * (own + (0 if rules.benefit is None else rules.benefit))[measures > 0].sum()


def in_patches(measures, rules):
    """Whether every patch of one measure is large enough."""
    if not rules.min_patch:
        return True
    patches = (ndimage.label(measures == m)[0] for m in np.unique(measures[measures > 0]))
    return all(np.bincount(p.ravel())[1:].min() * HECTARES >= rules.min_patch for p in patches)


def make_farmland(model, seed, shape=(12, 12), several=False, erodible=1.0, **drainage):
    """Odd seeds have single flow directions."""
    random, progress, single = np.random.default_rng([seed, 2]), Progress(), bool(seed % 2)
    ground = prepare_ground(2 * rough_valley(seed // 2 * 2, *shape), SIDE, SIDE, progress)
    drainage = Drainage(snap_cells=1, stream_cells=shape[0] * shape[1] // 5, **drainage)
    terrain = prepare_terrain(ground, drainage, progress)
    rk, c = erodible * random.lognormal(4, 0.7, shape), random.choice([0.15, 0.25, 0.4], shape)
    if model == "camf":
        catchment = terrain.routed(Routing.STEEPEST if single else Routing.FD8, progress)
        built = build_model(catchment, rk * c, Settings(preset=seed // 2 % 2), progress)
    else:
        factors = Factors(rk, c, np.ones(shape), None, MEASURES if several else MEASURES[:1])
        recipe = {"sdr": SdrRecipe, "capacity": CapacityRecipe}[model](single)
        built = recipe.build(terrain, factors, progress)
    plantable = np.zeros(shape, bool)
    plantable.flat[built.catchment.cells] = True
    return Farmland(Study(built.catchment, built), plantable & (random.random(shape) < 0.9), random)
