"""Filling, routing and accumulation: ours, pyflwdir's and SAGA's, on the whole of one DEM."""

import subprocess

import numpy as np
import pyflwdir
from baseline import fastest
from camf.algorithms._depressions import fill_depressions
from camf.algorithms._progress import Progress
from camf.algorithms._routing import flow_graph, upstream_cells
from camf.algorithms._surface import bordered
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
    """Less its start-up and files, which a tool that only copies a grid measures."""
    grid, filled, flow = (str(FOLDER / f"saga_{name}.sdat") for name in ("dem", "filled", "flow"))
    gdal.Translate(grid, str(dem), format="SAGA", outputType=gdal.GDT_Float32)

    def tool(*words):
        command = ["saga_cmd", "-f=q", *words]
        return fastest(lambda: subprocess.run(command, check=True, capture_output=True), most=3)[0]

    files = tool("grid_tools", "33", "-GRID", grid, "-COPY", flow)
    filling = tool("ta_preprocessor", "5", "-ELEV", grid, "-FILLED", filled, "-MINSLOPE", "0.01")
    routing = tool("ta_hydrology", "0", "-ELEVATION", filled, "-FLOW", flow, "-METHOD", "4")
    return filling + routing - 2 * files
