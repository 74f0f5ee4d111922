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
    **{key: f"Made with {name}" for key, name in MODELS.items()},
    "erosion": "Highest soil loss",
}
SUMMARY = """
{0}, {1:.1f} s: {SELECTED_CELLS:,} of {CANDIDATE_CELLS:,} candidate cells planted
  The yield falls from {YIELD_BEFORE:,.0f} to {YIELD_AFTER:,.0f} t/yr, by {REDUCTION_PERCENT:.1f}%.
  That is {REDUCTION:,.0f} t/yr; no plan of this size removes more than {UPPER_BOUND:,.0f}."""


def main(folder: Path) -> None:
    profile, sample = Profile(folder / "profile").install(), folder / "sample"
    shutil.rmtree(sample, ignore_errors=True)
    profile.run("camf:sample", {"OUTPUT": sample})
    inputs = {
        "DEM": sample / "dem.tif",
        "LAND_COVER": sample / "landcover.tif",
        "COVER_TABLE": sample / "cover.csv",
        "CANDIDATE_CLASSES": "81,82",
        "R": 1599,
        "K": 0.04,
    }
    print("The first run of each model also compiles it.", flush=True)
    for number, (key, name) in enumerate(MODELS.items()):
        files = {
            "OUTPUT": folder / f"{key}_priority.tif",
            "OUTPUT_SITES": folder / f"{key}_sites.gpkg",
            "OUTPUT_CURVE": folder / f"{key}_curve.csv",
            "OUTPUT_REPORT": folder / f"{key}_report.html",
        }
        start = time.perf_counter()
        results = profile.run("camf:plan", {**inputs, "MODEL": number, **files})["results"]
        print(SUMMARY.format(name, time.perf_counter() - start, **results))
        print(*(f"  {path}" for path in files.values()), sep="\n", flush=True)
    compare(profile, inputs, folder)
    print("\nThe sample's land cover is made up, and the tonnes are uncalibrated.")


def compare(profile: Profile, inputs: dict[str, object], folder: Path) -> None:
    files = {
        "OUTPUT": folder / "agreement.tif",
        "OUTPUT_TABLE": folder / "comparison.csv",
        "OUTPUT_REPORT": folder / "comparison.html",
    }
    profile.run("camf:compare", {**inputs, **files})
    with files["OUTPUT_TABLE"].open(encoding="utf-8-sig") as table:
        removed = {(row["plan"], row["model"]): row["reduction"] for row in csv.DictReader(table)}
    print(f"\n{'t/yr removed, judged under':30}", *(f"{name:>19}" for name in MODELS.values()))
    for plan, name in PLANS.items():
        print(f"  {name:28}", *(f"{float(removed[plan, model]):19,.0f}" for model in MODELS))
    print(*(f"  {path}" for path in files.values()), sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
