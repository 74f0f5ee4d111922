"""Prints the table of docs/performance.md. Name catchments to measure only those."""

import os
import platform
import sys

import checkout
import numba
import processes
import searches
import sites
from camf.algorithms._runtime.compiling import warm_up
from camf.algorithms._runtime.progress import Progress

NAMES = ("sample", *sites.REAL, *sites.GENERATED, *sites.PLAINS)


def main(names):
    table, targets, columns, runs = {}, {}, [], processes.Runs()
    warm_up(Progress())
    for name in names:
        sample = sites.Site(name, checkout.ROOT / "resources" / "sample", (81, 82))
        site = sample if name == "sample" else sites.find(name)
        if site is None:
            print(f"Skipping {name}: CAMF_REAL_DATA is not set.", file=sys.stderr)
            continue
        columns.append(name)

        def note(row, value, target="", name=name):
            table.setdefault(row, {})[name], targets[row] = value, target
            print(f"{name}: {row}: {value}", file=sys.stderr, flush=True)

        runs.measure(site, sites.GENERATED.get(name, 0) ** 2, note)
        searches.measure(site, note)
        if name == "sample":
            runs.measure_uncompiled(site, note)
        elif name == "indiana":
            runs.measure_start(site, note)
        elif name == "gura":
            searches.measure_modes(site, note)
        elif name == "25M":
            runs.measure_cancel(site, note)
    print(f"\n{processor()}, {os.cpu_count()} cores; numba {numba.__version__}.")
    print("Pairs are Tabacay / Maarkebeek unless the row says otherwise.\n")
    print("| | Target | " + " | ".join(columns) + " |\n|---|---|" + "--:|" * len(columns))
    for row in sorted(table, key=section):
        cells = (row, targets[row], *(table[row].get(name, "") for name in columns))
        print("| " + " | ".join(cells) + " |")


def section(row):
    starts = ("Catchment", "Candidates", "SFD", "MFD", "")
    return next(i for i, start in enumerate(starts) if row.strip("*").startswith(start))


def processor():
    with open("/proc/cpuinfo") as lines:
        names = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    return names[0] if names else platform.machine()


main(sys.argv[1:] or NAMES)
