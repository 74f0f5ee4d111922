"""Small regions on disk: valleys in a row, each with its polygon and its outlet."""

import numpy as np
from geodata import box, centre, read_raster, write_raster, write_vector
from planned import PAPER

ROWS, COLUMNS = 22, 15
STEEPNESS = (1.0, 1.04, 0.98, 1.02)


def valleys(folder, steepness=STEEPNESS, gap=12, twins=False, shape=(ROWS, COLUMNS)):
    """The inputs of camf:region. `gap` columns of nodata part the valleys; `twins` are alike."""
    rows, columns = shape
    row, column = np.mgrid[:rows, :columns]
    across, width = abs(column - columns // 2), columns + gap
    heights = np.full((rows, width * len(steepness) - gap), np.nan)
    cover, polygons, outlets = np.ones(heights.shape, np.int32), [], []
    for place, steep in enumerate(steepness):
        random = np.random.default_rng(0 if twins else place)
        z = 0.4 * (rows - row) + across * (1 + 0.15 * np.sin(row / 2)) + 0.1 * random.random(shape)
        own = np.s_[:, place * width : place * width + columns]
        heights[own] = 100 + steep * (z - (0 if gap else columns // 2))
        cover[own] = random.choice([1, 2, 3], shape, p=[0.2, 0.3, 0.5])
        polygons.append(box(0, place * width, rows, columns))
        outlets.append("POINT({} {})".format(*centre(rows - 1, place * width + columns // 2)))
    table = folder / "cover.csv"
    table.write_text("code,name,c,p\n1,Woods,0.002,1\n2,Meadow,0.05,1\n3,Maize,0.35,1\n")
    names = [f"Brook <{letter}>" for letter in "ABCDEFGHIJKLMNOP"[: len(polygons)]]
    return {
        **PAPER,
        "DEM": write_raster(folder / "dem.tif", heights, nodata=np.nan),
        "LAND_COVER": write_raster(folder / "cover.tif", cover),
        "COVER_TABLE": str(table),
        "CATCHMENTS": write_vector(folder / "catchments.gpkg", polygons, name=names),
        "OUTLETS": write_vector(folder / "outlets.gpkg", outlets),
        "SNAP_CELLS": 0,
        "CANDIDATE_CLASSES": "2,3",
        "R": 1200,
        "K": 0.03,
        "STREAM_CELLS": 90,
        "AMOUNT": 12,
    }


def as_one(parameters):
    """The inputs of camf:plan for one search over all the catchments."""
    return {name: value for name, value in parameters.items() if name != "CATCHMENTS"}


def same_raster(one, other, name="OUTPUT"):
    return np.array_equal(read_raster(one[name]), read_raster(other[name]), equal_nan=True)
