"""Filling, routing and accumulation: ours, pyflwdir's and SAGA's, on the whole of one DEM."""

import subprocess

import numpy as np
import pyflwdir
from baseline import fastest
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.depressions import fill_depressions
from camf.algorithms._terrain.routing import flow_graph, upstream_cells
from camf.algorithms._terrain.surface import bordered
from osgeo import gdal
from sites import FOLDER


def ours(z, width, height, routing):
    def work():
        surface = bordered(z, width, height)
        fill_depressions(surface, Progress())
        upstream_cells(flow_graph(surface, routing, None, Progress())[0], Progress())

    return fastest(work)[0]


def by_pyflwdir(z):
    def work(heights):
        pyflwdir.from_dem(heights, nodata=-9999.0, latlon=False).upstream_area()

    heights = np.nan_to_num(z, nan=-9999)
    work(np.random.default_rng(0).random((20, 20), np.float32))  # compiles
    return fastest(lambda: work(heights))[0]


def by_saga(dem):
    """Less its start-up, which the same tools show on a grid of a few cells."""
    grid, filled, flow = (str(FOLDER / f"saga_{name}.sdat") for name in ("dem", "filled", "flow"))
    tools = (
        ("ta_preprocessor", "5", "-ELEV", grid, "-FILLED", filled, "-MINSLOPE", "0.01"),
        ("ta_hydrology", "0", "-ELEVATION", filled, "-FLOW", flow, "-METHOD", "4"),
    )

    def work():
        for words in tools:
            subprocess.run(["saga_cmd", "-f=q", *words], check=True, capture_output=True)

    def seconds(**size):
        gdal.Translate(grid, str(dem), format="SAGA", outputType=gdal.GDT_Float32, **size)
        return fastest(work, seconds=4, most=5)[0]

    return seconds() - seconds(srcWin=(100, 100, 8, 8))
