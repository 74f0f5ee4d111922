"""The time of a choice among three measures over that of one, for the same budget."""

import csv
import time

import numpy as np
from camf.algorithms._erosion.factors import Factors, Measure
from camf.algorithms._models.capacity.recipe import CapacityRecipe
from camf.algorithms._models.sdr.recipe import SdrRecipe
from camf.algorithms._planning.rules import LandRules, MeasureTerms, options_of
from camf.algorithms._planning.study import Study
from camf.algorithms._plans.limits import GoalKind
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Drainage, prepare_terrain
from camf.algorithms._terrain.ground import prepare_ground
from sites import read
from solving import Brief, make_plan

MEASURES = (Measure(0.001), Measure(0.0435), Measure(np.nan, 0.25))  # forest, grass, strips
COSTS = (3000, 1200, 500)
SHARE = 0.05  # of the candidates that the budget would turn into forest


def measure(site, note):
    terrain, factors, candidates = land_of(site)
    for name, recipe in (("SDR", SdrRecipe()), ("capacity", CapacityRecipe())):
        model = recipe.build(terrain, factors, Progress())
        study = Study(model.catchment, model)
        (one, forest), (three, mixed) = (_timed(study, candidates, count) for count in (1, 3))
        note(f"Three measures over one, {name}: time", f"{three / one:.1f}", "≤ 4")
        note(f"Three measures over one, {name}: reduction", f"{mixed / forest:.2f}", "> 1")


def land_of(site):
    (z, transform), (cover, _) = (read(path) for path in site.land().values())
    c, p = np.full((2, *z.shape), np.nan)
    with open(site.folder / "cover.csv", encoding="utf-8-sig") as lines:
        for row in csv.DictReader(lines):
            here = cover == int(row.get("code") or row.get("lucode") or row["lc_value"])
            c[here] = float(row.get("c") or row.get("usle_c") or row["c_factor"])
            p[here] = float(row.get("usle_p", 1))
    ground = prepare_ground(z, transform[1], -transform[5], Progress())
    factors = Factors(np.broadcast_to(1599 * 0.04, z.shape), c, p, None, MEASURES)
    return prepare_terrain(ground, Drainage(), Progress()), factors, np.isin(cover, site.classes)


def _timed(study, candidates, count):
    """CPU seconds for the whole plan with its bound, and its reduction."""
    start = time.process_time()
    land = LandRules(
        candidates, measures=[MeasureTerms(candidates, cost) for cost in COSTS[:count]]
    )
    options = options_of(study.catchment, land, Progress())
    budget = SHARE * options.cells.candidates * study.catchment.cell_hectares * COSTS[0]
    plan = make_plan(study, Brief(options, GoalKind.BUDGET, budget), Progress())
    return time.process_time() - start, plan.reduction
