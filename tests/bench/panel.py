"""The default plan with the panel's outputs, by the clock.

Several figures in a row are those of CAMF, SDR, transport capacity and all three.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path

from checkout import ROOT
from headless import Profile
from sites import FOLDER, find, resampled

RELEASE_3 = "2939216ab50654f28a36e1be466d76efab6bbc06"
PANEL_3 = {"MODEL": 3, "MIN_PATCH": 1, "MAX_SLOPE": 35, "TOLERANCE": 0.1}  # as in its panel
UNCOMPILED = {"CAMF_DISABLE_NUMBA": "1"}
MODELS = [{"MODEL": model} for model in range(4)]


def measure(site, runs, note):
    found = timed(runs.profile, [plan_of(site, **model) for model in MODELS])
    _row(note, "seconds", [one["seconds"] for one in found], ".1f")
    note("Panel: CPU time over the clock", f"{found[3]['cpu'] / found[3]['seconds']:.2f}", "≥ 1.7")


def measure_release(site, runs, note):
    old, jobs = release_3(), (plan_of(site), plan_of(site, **PANEL_3))
    rounds = [[timed(p, [job])[0] for p, job in zip((runs.profile, old), jobs)] for _ in range(2)]
    ours, theirs = (min(one["seconds"] for one in own) for own in zip(*rounds))
    note("Panel: this release / 3.0.0, seconds", f"{ours:.1f} / {theirs:.1f}")
    note("Panel: time over 3.0.0's", f"{ours / theirs:.2f}", "≤ 0.4 on gura")
    ours, theirs = runs.once(*jobs[0])[1], runs.once(*jobs[1], profile=old)[1]
    note("Panel: peak memory over 3.0.0's", f"{ours / theirs:.2f}", "≤ 1.1")


def measure_goals(site, runs, note):
    risk = {"CLEARING_RISK": 0.2, "THREATENED_CLASSES": "8", "CLEARED_CLASS": 5}
    measures = {"MEASURES": three_measures(site), "GOAL": 5, "AMOUNT": 935_000}
    goals = {
        "a target of 20%": {"GOAL": 4, "AMOUNT": 20},
        "three measures and a budget": measures,
        "those and protection": {**measures, **risk, "PROTECTION_COST": 500},
    }
    area, *found = timed(runs.profile, [plan_of(site, **more) for more in ({}, *goals.values())])
    for name, one in zip(goals, found):
        note(f"Panel: {name}, over an area", f"{one['seconds'] / area['seconds']:.2f}", "≤ 1.5")


def measure_growth(site, runs, note):
    fine = resampled(site, "gura-tenfold", 15 / 10**0.5)
    large, small = (
        timed(runs.profile, [plan_of(land, **model) for model in MODELS], 2)
        for land in (fine, site)
    )
    ratios = [one["seconds"] / other["seconds"] for one, other in zip(large, small)]
    _row(note, "ten times the cells", ratios, ".1f", "≤ 11")


def measure_uncompiled(site, runs, note):
    jobs = [plan_of(site, **model) for model in MODELS]
    plain = timed(runs.profile, jobs, 1, **UNCOMPILED)
    (old,) = timed(release_3(), [plan_of(site, **PANEL_3)], 1, **UNCOMPILED)
    same = [a["ranks"] == b["ranks"] for a, b in zip(plain, timed(runs.profile, jobs, 1))]
    _row(note, "without numba, seconds", [one["seconds"] for one in plain], ".0f")
    ratio = plain[3]["seconds"] / old["seconds"]
    note("Panel: without numba, over 3.0.0's", f"{ratio:.2f}", "≤ 0.5")
    _row(note, "without numba, the same sites", ["yes" if s else "no" for s in same], "", "yes")


def _row(note, row, values, form, target=""):
    note(f"Panel: {row}", " / ".join(format(value, form) for value in values), target)


def release_3():
    """A profile with release 3.0.0, from this repository's history."""
    profile = Profile(FOLDER / "release-3")
    if not profile.plugin.exists():
        archive = FOLDER / "release-3.tar"
        subprocess.run(["git", "archive", "-o", archive, RELEASE_3], cwd=ROOT, check=True)
        shutil.unpack_archive(archive, profile.plugin)
    return profile.enable()


def three_measures(site):
    classes, table = " ".join(map(str, site.classes)), FOLDER / f"{site.name}_measures.csv"
    rows = ("forest,0.001,,3000", "grass,0.0435,,1200", "strips,,0.25,500")
    table.write_text("name,c,p,cost,classes\n" + "".join(f"{row},{classes}\n" for row in rows))
    return table


def inputs_of(site):
    land = {**site.land(), "COVER_TABLE": site.folder / "cover.csv", "R": 1599, "K": 0.04}
    classes = ",".join(map(str, site.classes))
    return {**land, "CANDIDATE_CLASSES": classes, "OUTPUT": FOLDER / "priority.tif"}


def plan_of(site, **more):
    files = {"SITES": "gpkg", "CURVE": "csv", "REPORT": "html"}
    outputs = {f"OUTPUT_{name}": FOLDER / f"{name.lower()}.{end}" for name, end in files.items()}
    return "camf:plan", {**inputs_of(site), **outputs, **more}


def timed(profile, jobs, tries=3, **environment):
    """The results of each algorithm and its parameters, with the `seconds` of the quickest try.

    A plan of the sample comes first, to load the compiled code.
    """
    loading = [] if environment else [plan_of(find("sample"), **PANEL_3)]
    script, given = Path(__file__).with_name("timed_plans.py"), loading + tries * list(jobs)
    command = [sys.executable, script, profile.plugin.parent, json.dumps(given, default=str)]
    done = profile.call(command, **environment)
    if done.returncode:
        raise RuntimeError(done.stderr)
    found = json.loads(done.stdout.splitlines()[-1])[len(loading) :]
    return [min(found[n :: len(jobs)], key=lambda one: one["seconds"]) for n in range(len(jobs))]
