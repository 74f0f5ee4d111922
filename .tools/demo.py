"""Runs RUSLE and both variants on the sample catchment, and prints what came of it."""

from __future__ import annotations

import shutil
import sys
import time
from pathlib import Path

from headless import Profile

SUMMARY = """
{0}, {1:.1f} s: {SELECTED_CELLS:,} of {CANDIDATE_CELLS:,} candidate cells planted
  The yield falls from {YIELD_BEFORE:,.0f} to {YIELD_AFTER:,.0f} t/yr, by {REDUCTION_PERCENT:.1f}%.
  That is {REDUCTION:,.0f} t/yr; no plan of this size removes more than {UPPER_BOUND:,.0f}."""


def main(folder: Path) -> None:
    profile, sample = Profile(folder / "profile").install(), folder / "sample"
    shutil.rmtree(sample, ignore_errors=True)
    profile.run("camf:sample", {"OUTPUT": sample})
    land = {"DEM": sample / "dem.tif", "LAND_COVER": sample / "landcover.tif"}
    erosion = folder / "erosion.tif"
    print("Estimating erosion (the first run also compiles)", flush=True)
    factors = {"COVER_TABLE": sample / "cover.csv", "R": 1599, "K": 0.04}
    profile.run("camf:rusle", {**land, **factors, "OUTPUT": erosion})
    for variant in ("sfd", "mfd"):
        files = {
            "OUTPUT": folder / f"{variant}_priority.tif",
            "OUTPUT_SITES": folder / f"{variant}_sites.gpkg",
            "OUTPUT_CURVE": folder / f"{variant}_curve.csv",
            "OUTPUT_REPORT": folder / f"{variant}_report.html",
        }
        inputs = {**land, "PRODUCTION": erosion, "CANDIDATE_CLASSES": "81,82"}
        start = time.perf_counter()
        results = profile.run(f"camf:afforest{variant}", {**inputs, **files})["results"]
        print(SUMMARY.format(variant.upper(), time.perf_counter() - start, **results))
        for path in files.values():
            print(f"  {path}")
    print("\nThe sample's land cover is made up, and the tonnes are uncalibrated.")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
