"""The runs that the panel makes, in CPU seconds.

A row's figures are those of CAMF, SDR, transport capacity and all three.
"""

import json
import sys
from pathlib import Path

from sites import FOLDER, find, resampled

SHARES = {"sample": (0.78, 0.75), "indiana": (0.88, 0.86), "gura": (0.8, 0.77), "zion": (0.82, 0.8)}
PATCHES = {"MIN_PATCH": 1}
# The shares above hold for this problem.
UNRESTRICTED = {
    **{"MIN_PATCH": 0, "TOLERANCE": 0, "MAX_SLOPE": 90, "PLANT_STREAMS": True},
    **{"STREAM_CELLS": 1000, "FOREST_C": 0.001, "ACCEPT": "target"},
}


def measure(site, runs, note):
    cells = timed(runs.profile, site, [{"MODEL": model} for model in range(4)])
    kinds = PATCHES, {**PATCHES, **_outputs()}
    found = timed(runs.profile, site, [{"MODEL": m, **more} for m in range(4) for more in kinds])
    patches, whole = found[::2], found[1::2]
    _row(note, "patches, sites and report, seconds", [one["seconds"] for one in whole], ".1f")
    _row(
        note, "sites, curve and report over none", _ratios(whole, patches), target="≤ 1.25 on gura"
    )
    for name, found, least in zip(("single cells", "patches"), (cells, patches), SHARES[site.name]):
        *own, joint = (one["seconds"] for one in found)
        note(f"Panel: worst share, {name}", f"{found[3]['WORST_SHARE']:.3f} (≥ {least})")
        note(f"Panel: all three over the three together, {name}", f"{joint / sum(own):.1f}", "≤ 3")
    ratio = cells[3]["seconds"] / cells[1]["seconds"]
    note("Panel: all three over SDR alone, single cells", f"{ratio:.1f}", "≤ 3 on gura")
    if site.name == "gura":
        peaks = [
            runs.once("camf:plan", {**inputs_of(site), **UNRESTRICTED})[1],
            runs.once("camf:compare", {**inputs_of(site), **UNRESTRICTED})[1],
        ]
        note("Panel: memory of all three over compare's", f"{peaks[0] / peaks[1]:.2f}", "≤ 1.25")


def measure_growth(site, runs, note):
    jobs = [{"MODEL": model, **PATCHES} for model in range(4)]
    fine = resampled(site, "gura-tenfold", 15 / 10**0.5)
    large = timed(runs.profile, fine, [{**job, "STREAM_CELLS": 10_000} for job in jobs], 2)
    ratios = _ratios(large, timed(runs.profile, site, jobs))
    _row(note, "ten times the cells, patches", ratios, ".1f", "≤ 13")


def measure_uncompiled(site, runs, note):
    jobs = [{"MODEL": model, **PATCHES} for model in range(4)]
    plain = timed(runs.profile, site, jobs, 1, CAMF_DISABLE_NUMBA="1")
    same = [a["ranks"] == b["ranks"] for a, b in zip(plain, timed(runs.profile, site, jobs))]
    _row(note, "without numba, seconds", [one["seconds"] for one in plain], ".0f")
    _row(note, "without numba, the same picks", ["yes" if s else "no" for s in same], "", "yes")


def _row(note, row, values, form=".2f", target=""):
    note(f"Panel: {row}", " / ".join(format(value, form) for value in values), target)


def _ratios(these, those):
    return [one["seconds"] / other["seconds"] for one, other in zip(these, those)]


def inputs_of(site):
    land = {**site.land(), "COVER_TABLE": site.folder / "cover.csv", "R": 1599, "K": 0.04}
    classes = ",".join(map(str, site.classes))
    return {**land, "CANDIDATE_CLASSES": classes, "OUTPUT": FOLDER / "priority.tif"}


def _outputs():
    files = {"SITES": "gpkg", "CURVE": "gpkg", "REPORT": "html"}
    return {f"OUTPUT_{name}": FOLDER / f"{name.lower()}.{end}" for name, end in files.items()}


def timed(profile, site, jobs, tries=3, **environment):
    """The numbers of each run of camf:plan, with its `seconds` and a digest of its `ranks`.

    Each is the quickest of its `tries`. They first run on the sample, to load the compiled code.
    """
    jobs = [{**UNRESTRICTED, **job, **({} if job["MODEL"] else {"LS_METHOD": 2})} for job in jobs]
    loading = (
        []
        if environment
        else [{**job, **inputs_of(find("sample")), "STREAM_CELLS": 1000} for job in jobs]
    )
    given = json.dumps(loading + tries * [{**inputs_of(site), **job} for job in jobs], default=str)
    command = [
        sys.executable,
        str(Path(__file__).with_name("timed_plans.py")),
        str(profile.plugin.parent),
        given,
    ]
    done = profile.call(command, **environment)
    if done.returncode:
        raise RuntimeError(done.stderr)
    found = json.loads(done.stdout.splitlines()[-1])[len(loading) :]
    return [min(found[n :: len(jobs)], key=lambda one: one["seconds"]) for n in range(len(jobs))]
