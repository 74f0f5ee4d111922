"""The figures of docs/capacity.md: time, memory, the gap to the bound, and the gain over a rule.

Run it alone, with the names of catchments, or let the benchmark call `measure`.
"""

import resource
import sys
from pathlib import Path

sys.path.insert(1, str(Path(__file__).parents[1]))
import checkout  # noqa: F401

# isort: split
import numpy as np
import processes
import sites
from camf.algorithms._models.capacity.recipe import CapacityRecipe
from camf.algorithms._plans.limits import Limit
from camf.algorithms._plans.units import Selection, subset, units_at
from camf.algorithms._runtime.compiling import warm_up
from camf.algorithms._runtime.progress import Progress
from capacity_cases import real_site

_earlier = {}  # the CPU seconds of the last generated catchment, by its cells


def measure(site, runs, note):
    if site.name in sites.GENERATED:
        _measure_size(site, runs, note)
    elif site.name in sites.REAL:
        _measure_plans(site, note)
        pairs = [[_whole_run(site, runs, model)[0] for model in (0, 2)] for _ in range(3)]
        camf, capacity = map(min, zip(*pairs))
        note("Capacity: whole run over CAMF's, CPU", f"{capacity / camf:.2f}", "≤ 2 on gura")


def _whole_run(site, runs, model):
    """CPU seconds and peak bytes of camf:plan with FD8, for 5% of the candidates."""
    values = {**site.afforest(), "COVER_TABLE": site.folder / "cover.csv", "R": 1599, "K": 0.04}
    del values["PRODUCTION"]
    start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    peak = runs.once("camf:plan", {**values, **sites.under(model)})[1]
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - start, peak


def _measure_size(site, runs, note):
    cells = sites.GENERATED[site.name] ** 2
    seconds, peak = min(_whole_run(site, runs, 2) for _ in range(1 if cells > 1e7 else 2))
    note("Capacity: whole run, 5%, CPU seconds", f"{seconds:.1f}")
    note("Capacity: whole run, bytes a cell", f"{peak / cells:.0f}", "≤ 250 at 25M")
    for smaller, before in _earlier.items():
        if round(cells / smaller) == 10:
            note("Capacity: ten times the cells, time", f"{seconds / before:.1f}", "≤ 15")
    _earlier[cells] = seconds


def _measure_plans(site, note):
    terrain, factors, cover = real_site(site.folder)
    candidates = np.isin(cover, site.classes)
    for name, single, target in (("D8", True, "≤ 0.1"), ("FD8", False, "≤ 5")):
        model, progress = CapacityRecipe(single).build(terrain, factors, Progress()), Progress()
        units = units_at(np.flatnonzero(model.catchment.gather(candidates)))
        today, count = model.unplanted(units.nodes, progress), len(units.cost) // 20
        scenario = today.copy()
        picks, gains = scenario.choose(units, Limit(count), progress)
        scenario.clear(progress)
        bound = scenario.bound(
            units, Limit(count), Selection(subset(units, picks), gains), progress
        )
        eroding = np.argsort(-today.production(progress)[units.nodes], kind="stable")[:count]
        by_rule = today.reduction_by(subset(units, eroding), progress)
        fifth = today.copy().choose(units, Limit(count // 5), progress)[1].sum()
        percent = 100 / today.sediment_yield(progress)
        shares = f"{percent * gains.sum():.1f} / {percent * by_rule:.1f}"
        note(f"Capacity, {name}: % of the yield removed, plan / highest erosion", shares)
        note(
            f"Capacity, {name}: gap to the bound, %",
            f"{100 * (bound / gains.sum() - 1):.3f}",
            target,
        )
        first = f"{100 * gains[: count // 5].sum() / fifth:.1f}"
        note(f"Capacity, {name}: first fifth of the ranks, % of a plan of that size", first)


if __name__ == "__main__":
    warm_up(Progress())
    whole_runs = processes.Runs()
    for found in filter(None, map(sites.find, sys.argv[1:] or [*sites.REAL, *sites.GENERATED])):

        def show(row, value, target="", site=found):
            print(f"{site.name}: {row}: {value}", f"({target})" * bool(target), flush=True)

        measure(found, whole_runs, show)
