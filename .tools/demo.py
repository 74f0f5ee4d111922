"""Plans for the sample catchment under all three models, and prints what came of it."""

from __future__ import annotations

import csv
import shutil
import sys
import time
from pathlib import Path

from headless import Profile

MODELS = {"camf": "CAMF", "sdr": "InVEST SDR", "capacity": "Transport capacity"}
PLANS = {
    "all": "Made for all three",
    **{key: f"Made with {name}" for key, name in MODELS.items()},
    "erosion": "Highest soil loss",
}
SUMMARY = """
One plan for all three models, {0:.1f} s: {SELECTED_CELLS:,} of {CANDIDATE_CELLS:,} candidate cells
  It cuts the sediment at the outlet by {1:.0f} to {2:.0f}%, depending on the model.
  Under each model it gets at least {WORST_SHARE:.0%} of what that model's own plan would."""


def main(folder: Path) -> None:
    profile, sample = Profile(folder / "profile").install(), folder / "sample"
    shutil.rmtree(sample, ignore_errors=True)
    profile.run("camf:sample", {"OUTPUT": sample})
    inputs = {
        "DEM": sample / "dem.tif",
        "LAND_COVER": sample / "landcover.tif",
        "COVER_TABLE": sample / "cover.csv",
        "R": 1599,
        "K": 0.04,
    }
    files = {
        "OUTPUT": folder / "priority.tif",
        "OUTPUT_SITES": folder / "sites.gpkg",
        "OUTPUT_CURVE": folder / "curve.csv",
        "OUTPUT_REPORT": folder / "report.html",
    }
    print("The first run also compiles the models, which takes a minute or two.", flush=True)
    start = time.perf_counter()
    results = profile.run("camf:plan", {**inputs, **files})["results"]
    percents = [results[f"REDUCTION_PERCENT_{key.upper()}"] for key in MODELS]
    print(SUMMARY.format(time.perf_counter() - start, min(percents), max(percents), **results))
    print(*(f"  {path}" for path in files.values()), sep="\n", flush=True)
    compare(profile, inputs, folder)
    print("\nThe sample's land cover is made up.")


def compare(profile: Profile, inputs: dict[str, object], folder: Path) -> None:
    files = {
        "OUTPUT": folder / "agreement.tif",
        "OUTPUT_TABLE": folder / "comparison.csv",
        "OUTPUT_REPORT": folder / "comparison.html",
    }
    profile.run("camf:compare", {**inputs, **files})
    with files["OUTPUT_TABLE"].open(encoding="utf-8-sig") as table:
        removed = {(r["plan"], r["model"]): r["reduction_pct"] for r in csv.DictReader(table)}
    print(f"\n{'% removed, judged under':30}", *(f"{name:>19}" for name in MODELS.values()))
    for plan, name in PLANS.items():
        print(f"  {name:28}", *(f"{float(removed[plan, model]):19.1f}" for model in MODELS))
    print(*(f"  {path}" for path in files.values()), sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
