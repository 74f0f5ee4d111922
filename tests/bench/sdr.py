"""The SDR model: whole runs beside CAMF's, its gap to the bound, its gain over simple rules."""

import numpy as np
import sites
from camf.algorithms._erosion.factors import Factors, Measure
from camf.algorithms._models.sdr.recipe import SdrRecipe
from camf.algorithms._plans.limits import Limit
from camf.algorithms._plans.units import Selection, subset, units_at
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Drainage, prepare_terrain
from camf.algorithms._terrain.ground import prepare_ground

QUIET = Progress()
CODE_AND_C = ("lucode", "lc_value", "code"), ("usle_c", "c_factor", "c")
_earlier = {}


def measure(site, runs, note):
    """`runs` is a `processes.Runs`, and `note` takes a row, a value and perhaps a target."""
    if site.name in sites.REAL or site.name in sites.GENERATED:
        measure_runs(site, runs, note)
    if site.name in sites.REAL:
        measure_plans(site, note)


def measure_runs(site, runs, note):
    inputs = {**site.land(), "COVER_TABLE": site.folder / "cover.csv", "R": 1599, "K": 0.04}
    inputs["CANDIDATE_CLASSES"] = ",".join(map(str, site.classes))
    inputs["OUTPUT"] = sites.FOLDER / "priority.tif"
    if site.name == "gura":
        inputs["FOREST_CLASS"] = 8
    cells = sites.GENERATED.get(site.name, 0) ** 2
    models = (1,) if cells else (0, 1)
    rounds = range(1 if cells > 1e7 else 3)  # the first may compile
    tries = [[runs.once("camf:plan", {**inputs, **sites.under(m)}) for m in models] for _ in rounds]
    *camf, (seconds, peak) = (min(each)[:2] for each in zip(*tries))
    note("SDR: whole run, 5%, seconds", f"{seconds:.1f}")
    if camf:
        note("SDR: whole run over CAMF's", f"{seconds / camf[0][0]:.2f}", "≤ 2 on gura")
    else:
        note("SDR: whole run, bytes a cell", f"{peak / cells:.0f}", "≤ 250 at 25M")
        if tenth := _earlier.get(round(np.log10(cells)) - 1):
            note("SDR: ten times the cells, time", f"{seconds / tenth:.1f}", "≤ 15")
        _earlier[round(np.log10(cells))] = seconds


def measure_plans(site, note):
    """Pairs are MFD / D8."""
    (z, transform), (cover, _) = (sites.read(path) for path in site.land().values())
    ground = prepare_ground(z, transform[1], -transform[5], QUIET)
    terrain, factors = prepare_terrain(ground, Drainage(), QUIET), _factors(site, cover)
    rows = {}
    for single in (False, True):
        model = SdrRecipe(single).build(terrain, factors, QUIET)
        nodes = model.catchment.node_grid()[np.isin(cover, site.classes).reshape(-1)]
        units, today = units_at(nodes[nodes >= 0]), model.unplanted(nodes[:0], QUIET)
        for percent in (0.1, 5):
            count = int(len(units.cost) * percent / 100)
            reduction, bound = _planned(model, units, Limit(count))
            gap = rows.setdefault((f"gap to the bound at {percent}%", "toward 10%"), [])
            gap.append(bound / reduction - 1)
        for rule, score in (("erosion", today.production), ("export", today.delivered)):
            best = subset(units, np.argsort(-score(QUIET)[units.nodes])[:count])
            gain = reduction / today.reduction_by(best, QUIET) - 1
            rows.setdefault((f"gain over highest {rule} at 5%", ""), []).append(gain)
    for (row, target), pair in rows.items():
        note(f"SDR: {row}, MFD / D8", " / ".join(f"{share:.1%}" for share in pair), target)


def _planned(model, units, limit):
    """The reduction and its bound."""
    scenario = model.unplanted(units.nodes, QUIET)
    picks, gains = scenario.copy().choose(units, limit, QUIET)
    return gains.sum(), scenario.bound(units, limit, Selection(subset(units, picks), gains), QUIET)


def _factors(site, cover):
    table = np.genfromtxt(
        site.folder / "cover.csv", delimiter=",", names=True, case_sensitive="lower"
    )
    codes, values = (table[next(n for n in each if n in table.dtype.names)] for each in CODE_AND_C)
    c = np.full(cover.shape, np.nan)
    for code, value in zip(codes, values):
        c[cover == code] = value
    p, forest = np.ones(cover.shape), Measure(0.001)
    if site.name == "gura":
        p[cover == 19], forest = 0.6, Measure(0.025, 1, True)  # as its table has them
    return Factors(np.full(cover.shape, 1599 * 0.04), c, p, measures=[forest])
