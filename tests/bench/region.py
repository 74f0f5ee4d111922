"""camf:region on 200 generated catchments: its peak memory, and two workers against one.

Alone, it takes the millions of cells in all, and optionally the MODEL.
"""

import math
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
import checkout  # noqa: F401

# isort: split
import numpy as np
import processes
import sites
from geodata import box, north_up, reference, write_vector
from osgeo import gdal

DOWN, ACROSS = 10, 20
GAP = 12  # cells of nodata, so that no catchment dams its neighbour's outlet


def generate(millions):
    """The same hills in every catchment, but turned, more or less steep, and under other cover."""
    folder, side = (
        sites.FOLDER / f"region-{millions:g}M",
        math.ceil(math.sqrt(millions * 1e6 / (DOWN * ACROSS))),
    )
    inputs = {
        "DEM": folder / "dem.tif",
        "LAND_COVER": folder / "landcover.tif",
        "COVER_TABLE": folder / "one" / "cover.csv",
        "CATCHMENTS": folder / "catchments.gpkg",
    }
    if inputs["CATCHMENTS"].exists():
        return inputs
    sites.generate(folder / "one", side, plain=False)
    heights, cover = (sites.read(folder / "one" / inputs[n].name)[0] for n in ("DEM", "LAND_COVER"))
    step = side + GAP
    files = [
        gdal.GetDriverByName("GTiff").Create(
            str(inputs[name]), ACROSS * step, DOWN * step, 1, kind, ["TILED=YES"]
        )
        for name, kind in (("DEM", gdal.GDT_Float32), ("LAND_COVER", gdal.GDT_Byte))
    ]
    files[0].GetRasterBand(1).SetNoDataValue(0)
    files[1].GetRasterBand(1).SetNoDataValue(0)
    random, polygons = np.random.default_rng(0), []
    for row, column in np.ndindex(DOWN, ACROSS):
        relief = np.rot90(heights - heights.min(), random.integers(4)) * random.uniform(0.4, 1.6)
        land = np.roll(cover, random.integers(side, size=2), (0, 1))
        for file, values in zip(files, (100 + relief, land)):
            file.GetRasterBand(1).WriteArray(values, column * step, row * step)
        polygons.append(box(row * step, column * step, side, side))
    for file in files:
        file.SetGeoTransform(north_up())
        file.SetSpatialRef(reference("EPSG:32633"))
        file.FlushCache()
    write_vector(inputs["CATCHMENTS"], polygons)
    return inputs


def measure(note, millions=100, model=0, runs=None):
    """5% of the candidates under FD8, with the priority map, the shares and the report."""
    runs = runs or processes.Runs()
    files = {"": "tif", "_CATCHMENTS": "gpkg", "_REPORT": "html"}
    parameters = {
        **generate(millions),
        **{"CANDIDATE_CLASSES": "81,82", "R": 1599, "K": 0.04},
        **sites.under(model),
        **({} if model else {"LS_METHOD": 1}),
        **{f"OUTPUT{name}": sites.FOLDER / f"region.{end}" for name, end in files.items()},
    }
    first = write_vector(sites.FOLDER / "first.gpkg", [box(0, 0, 60, 60)])
    # It only compiles, so it may be a corner that is no catchment.
    runs.once("camf:region", {**parameters, "CATCHMENTS": first, "ACCEPT": "outline,streams"})
    (one, low), (two, high) = (
        runs.once("camf:region", {**parameters, "WORKERS": count}) for count in (1, 2)
    )
    shares = gdal.OpenEx(str(parameters["OUTPUT_CATCHMENTS"]))
    planned = sum(row["failure"] is None for row in shares.GetLayer())
    note("Region: catchments planned", f"{planned}", f"{DOWN * ACROSS}")
    note("Region: whole run, one / two workers, seconds", f"{one:.0f} / {two:.0f}")
    note("Region: two workers over one", f"{one / two:.2f}", "≥ 1.6")
    note("Region: peak memory, one / two workers, GB", f"{low / 1e9:.2f} / {high / 1e9:.2f}", "≤ 4")


if __name__ == "__main__":
    size, model = [*sys.argv[1:], None, None][:2]
    measure(lambda *row: print(*row, sep=" | ", flush=True), float(size or 100), int(model or 0))
