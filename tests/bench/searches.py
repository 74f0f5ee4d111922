"""The search in sweeps, and each mode against the plain search."""

import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import baseline
import numpy as np
import peers
from baseline import fastest
from camf.algorithms._models.camf.model import build_model
from camf.algorithms._models.camf.parameters import Settings
from camf.algorithms._planning.ensemble import run_ensemble
from camf.algorithms._planning.rules import LandRules, options_of
from camf.algorithms._planning.study import Study
from camf.algorithms._plans.evaluator import Spread
from camf.algorithms._plans.limits import GoalKind
from camf.algorithms._plans.results import Outlet
from camf.algorithms._runtime.progress import Listener, Progress
from camf.algorithms._terrain.catchment import Drainage
from camf.algorithms._terrain.depressions import fill_depressions
from camf.algorithms._terrain.routing import Routing, upstream_cells
from camf.algorithms._terrain.surface import bordered, interior
from landforms import delineate
from sites import PLAINS
from solving import Brief, make_plan

VARIANTS = {"SFD": Routing.STEEPEST, "MFD": Routing.FD8}
PRESETS = ("Tabacay", "Maarkebeek")
TARGETS = {
    ("SFD", 5): "≤ 100",
    ("SFD", 30): "≤ 200",
    ("MFD", 5): "≤ 100; 1M-plain 300 / 1000",
    ("MFD", 30): "≤ 150",
}


class Stopwatch(Listener):
    def __init__(self):
        super().__init__()
        self.starts = {}

    def staged(self, name):
        self.starts[name] = time.perf_counter()


def plan_timed(study, brief, observed=None):
    """Seconds for the search (with calibration and first routing), for the bound, and the plan."""
    times = []

    def work():
        watch = Stopwatch()
        watch.staged("start")
        fitted = study.calibrated(observed, Progress(watch))
        plan = make_plan(fitted, brief, Progress(watch), compares=False)
        watch.staged("end")
        first, *_, bounding, end = watch.starts.values()
        times.append((bounding - first, end - bounding))
        return plan

    plan = fastest(work, most=5)[1]
    return *np.min(times, axis=0), plan


def measure(site, note):
    z, width, height, production, candidates = site.arrays()
    surface = bordered(z, width, height)
    fill_depressions(surface, Progress())
    filled = interior(surface, surface.height).astype(np.float32)
    del surface
    for variant, routing in VARIANTS.items():
        catchment = delineate(z, width, height, Drainage(routing), Progress())
        options = options_of(catchment, LandRules(candidates), Progress())
        note("Catchment, cells", f"{len(catchment.cells):,}")
        note("Candidates, cells", f"{options.cells.candidates:,}")
        model = build_model(catchment, production, Settings(), Progress())
        plain = baseline.Sorted(catchment, model.parameters, filled)
        sweep, nodes = plain.seconds, options.units.nodes
        note(f"{variant}: one sweep, ms", f"{1000 * sweep:.1f}")
        papers = {"": baseline.reroute_each}
        if variant == "SFD":
            papers[", path only"] = baseline.follow_each
        for name, evaluate in papers.items():
            sweeps = plain.algorithm_4(nodes, 0.05, evaluate)
            note(f"{variant}: Algorithm 4{name}, 5%, sweeps (extrapolated)", f"{sweeps:.0e}")
        del plain
        for percent in (5,) if site.name in PLAINS else (5, 30):
            brief, rows = Brief(options, GoalKind.PERCENT_OF_CANDIDATES, percent), []
            for preset in range(len(PRESETS)):
                model = build_model(catchment, production, Settings(preset), Progress())
                search, bound, plan = plan_timed(Study(catchment, model), brief)
                gap = 100 * (plan.certificate.bound / plan.reduction - 1)
                rows.append((f"{search / sweep:.0f}", f"{bound / sweep:.0f}", f"{gap:.2f}"))
            search, bound, gap = (" / ".join(column) for column in zip(*rows))
            note(f"**{variant}: search, {percent}%, sweeps**", search, TARGETS[variant, percent])
            note(f"{variant}: certificate, {percent}%, sweeps", bound)
            note(f"{variant}: certificate, {percent}%, gap in %", gap, "≤ 1")
        del catchment, options, model, brief, plan
        name, peer = (
            ("pyflwdir", peers.by_pyflwdir(z))
            if variant == "SFD"
            else ("SAGA", peers.by_saga(site.land()["DEM"]))
        )
        ratio = peers.ours(z, width, height, routing) / peer
        note(f"{variant}: terrain, time over {name}'s", f"{ratio:.2f}", "≤ 1")


def _prepare(
    arrays, routing, outlets=(), ratios=None, goal=GoalKind.PERCENT_OF_CANDIDATES, amount=5, **land
):
    z, width, height, production, candidates = arrays
    catchment = delineate(z, width, height, Drainage(routing, outlets=outlets), Progress())
    model = build_model(catchment, production, Settings(ratios=ratios or {}), Progress())
    options = options_of(catchment, LandRules(candidates, **land), Progress())
    return Study(catchment, model), Brief(options, goal, amount)


def measure_modes(site, note):
    arrays = site.arrays()
    z, prepare = arrays[0], partial(_prepare, arrays)
    rows, columns = np.indices(z.shape)
    cost = np.random.default_rng(0).uniform(500, 1500, z.shape)
    fields = (rows // 8 * z.shape[1] + columns // 8).astype(np.int32)
    results = {}
    for routing in VARIANTS.values():
        study, brief = prepare(routing)
        plain, _, plan = plan_timed(study, brief)
        upstream = upstream_cells(study.catchment.graph, Progress())
        gauges = [np.argmin(abs(upstream - share * len(upstream))) for share in (1, 0.5, 0.1)]
        outlets = [Outlet(study.catchment.cells[node], 1 + i) for i, node in enumerate(gauges)]
        modes = {
            "budget and costs": {
                "cost": cost,
                "goal": GoalKind.BUDGET,
                "amount": 1000 * plan.picks.cost.sum(),
            },
            "locked areas": {"locked_in": fields % 197 == 0, "locked_out": fields % 197 > 170},
            "parcels of 64 cells": {"parcels": fields},
            "three nested outlets": {"outlets": outlets},
            "patches of 1 ha": {"min_patch": 1.0},
            "gains that rise a little": {"ratios": {"SATURATION_BEFORE": 1.18}},
            "gains that rise much": {"ratios": {"SATURATION_BEFORE": 1.3}},
        }
        times = {name: plan_timed(*prepare(routing, **mode))[0] for name, mode in modes.items()}
        times["calibrated"] = plan_timed(study, brief, 0.7 * plan.yield_before)[0]
        if routing == Routing.FD8:
            times["D-infinity"] = plan_timed(*prepare(Routing.D_INFINITY))[0]
        for name, seconds in times.items():
            results.setdefault(name, []).append(f"{seconds / plain:.1f}")
    for name, ratios in results.items():
        target = "≤ 20" if "patch" in name else "≤ 50" if "rise" in name else "≤ 5"
        variants = "SFD / MFD" if len(ratios) > 1 else "MFD"
        note(f"Time over the plain search, {variants}: {name}", " / ".join(ratios), target)


def measure_ensemble(site, note):
    """One worker and two take turns, so that a busy spell of the machine slows both."""
    medians = []
    for routing in VARIANTS.values():
        study, brief = _prepare(site.arrays(), routing)
        central = make_plan(study, brief, Progress())
        pairs = [[_ensemble(study, brief, central, n) for n in (1, 2)] for _ in range(7)]
        medians.append(f"{np.median([one / two for one, two in pairs]):.2f}")
    note("Ensemble, two cores' speed over one's, SFD / MFD", " / ".join(medians), "≥ 1.7")


def _ensemble(study, brief, central, workers):
    with ThreadPoolExecutor(workers) as executor:
        arguments = (
            study,
            None,
            brief.options,
            brief.goal,
            central,
            Spread(10, 25, 1),
            24,
            executor,
            workers,
        )
        return fastest(lambda: run_ensemble(*arguments, Progress()), most=1)[0]
