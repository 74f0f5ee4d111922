"""Prints the table of docs/performance.md. Name parts or catchments to measure only those."""

import os
import platform
import sys

import capacity
import first_plan
import interfaces
import keeps
import measures
import numba
import panel
import processes
import region
import scales
import sdr
import searches
import sites
from camf.algorithms._runtime.compiling import warm_up
from camf.algorithms._runtime.progress import Progress

USUAL = ("sample", *sites.REAL, *sites.GENERATED)
SEARCHED = (*USUAL, *sites.PLAINS)
UNTUNED = ("0.25M", "1M-plain")
REGION = "200x0.5M"  # it makes its own land
NAMES = (*SEARCHED, sites.FINE, *sites.HUGE, REGION)


def parts_of(runs):
    """What each part measures, and on which catchments."""
    return {
        "panel": (lambda site, note: panel.measure(site, runs, note), USUAL[:4]),
        "release": (lambda site, note: panel.measure_release(site, runs, note), USUAL[:4]),
        "goals": (lambda site, note: panel.measure_goals(site, runs, note), ["gura"]),
        "scales": (lambda site, note: scales.measure(site, runs, note), ["sample"]),
        "interfaces": (lambda site, note: interfaces.measure(site, runs, note), UNTUNED),
        "keeps": (lambda site, note: keeps.measure(site, runs, note), USUAL[:4]),
        "growth": (lambda site, note: panel.measure_growth(site, runs, note), ["gura"]),
        "plain": (lambda site, note: panel.measure_uncompiled(site, runs, note), ["sample"]),
        "first": (lambda _, note: first_plan.measure(note), ["sample"]),
        "runs": (runs.measure, SEARCHED),
        "search": (searches.measure, SEARCHED),
        "uncompiled": (runs.measure_uncompiled, ["sample"]),
        "start": (runs.measure_start, ["indiana"]),
        "flat": (runs.measure_flat, [sites.FINE]),
        "modes": (searches.measure_modes, ["gura"]),
        "ensemble": (searches.measure_ensemble, ["gura"]),
        "cancel": (runs.measure_cancel, ["25M"]),
        "huge": (runs.measure_huge, sites.HUGE),
        "sdr": (lambda site, note: sdr.measure(site, runs, note), USUAL[1:]),
        "capacity": (lambda site, note: capacity.measure(site, runs, note), USUAL[1:]),
        "measures": (measures.measure, ["gura"]),
        "region": (lambda _, note: region.measure(note, runs=runs), [REGION]),
    }


def main(words):
    table, targets, columns, runs = {}, {}, [], processes.Runs()
    parts = parts_of(runs)
    if unknown := [word for word in words if word not in (*parts, *NAMES)]:
        sys.exit(f"Unknown: {' '.join(unknown)}. Choose from: {' '.join((*parts, *NAMES))}.")
    chosen = [parts[part] for part in parts if part in words] or parts.values()
    warm_up(Progress())
    for name in [name for name in NAMES if name in words] or NAMES:
        steps = [measure for measure, names in chosen if name in names]
        if not steps:
            continue
        site = None if name == REGION else sites.find(name)
        if site:
            runs.once("camf:rusle", site.rusle())
        elif name != REGION:
            print(f"Skipping {name}: CAMF_REAL_DATA is not set.", file=sys.stderr)
            continue
        columns.append(name)

        def note(row, value, target="", name=name):
            table.setdefault(row, {})[name], targets[row] = value, target
            print(f"{name}: {row}: {value}", file=sys.stderr, flush=True)

        for measure in steps:
            measure(site, note)
    print(f"\n{processor()}, {os.cpu_count()} cores; numba {numba.__version__}.")
    print("Pairs are Tabacay / Maarkebeek unless the row says otherwise.\n")
    print("| | Target | " + " | ".join(columns) + " |\n|---|---|" + "--:|" * len(columns))
    for row in sorted(table, key=section):
        cells = (row, targets[row], *(table[row].get(name, "") for name in columns))
        print("| " + " | ".join(cells) + " |")


def section(row):
    starts = ("Panel", "Keeps", "Catchment", "Candidates", "SFD", "MFD", "SDR", "Capacity", "")
    return next(i for i, start in enumerate(starts) if row.strip("*").startswith(start))


def processor():
    with open("/proc/cpuinfo") as lines:
        names = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    return names[0] if names else platform.machine()


main(sys.argv[1:])
