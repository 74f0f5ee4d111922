"""The catchments of the benchmark, as files."""

import os
import shutil
from dataclasses import dataclass
from pathlib import Path

import numba
import numpy as np
from checkout import ROOT

# isort: split
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Drainage
from camf.algorithms._terrain.routing import upstream_cells
from landforms import delineate
from osgeo import gdal, osr

FOLDER = ROOT / ".build" / "bench"
REAL = {"indiana": (81, 82, 83), "gura": (3, 5, 6, 7), "zion": (31, 52, 71, 81, 82)}
GENERATED = {"0.25M": 500, "2.5M": 1581, "25M": 5000}
HUGE = {"100M": 10_000}
FINE = "indiana-7.5m"
PLAINS = {"0.25M-plain": 500, "1M-plain": 1000}
# What the figures of whole runs assume: single cells, with no rule on the land.
SINGLE_CELLS = {
    "MIN_PATCH": 0,
    "MAX_SLOPE": 90,
    "PLANT_STREAMS": True,
    "TOLERANCE": 0,
    "STREAM_CELLS": 1000,
}


def under(model):
    """The settings of camf:plan for single cells under that model, with the model's own LS."""
    own = {"LS_METHOD": 4, "FOREST_C": 0.001} if model else {"LS_METHOD": 0}
    return {**SINGLE_CELLS, "MODEL": model, **own}


@dataclass
class Site:
    name: str
    folder: Path
    classes: tuple

    @property
    def production(self):
        return FOLDER / f"{self.name}_production.tif"

    @property
    def cells(self):
        dem = gdal.Open(str(self.land()["DEM"]))
        return dem.RasterXSize * dem.RasterYSize

    def land(self):
        return {"DEM": self.folder / "dem.tif", "LAND_COVER": self.folder / "landcover.tif"}

    def rusle(self):
        factors = {"COVER_TABLE": self.folder / "cover.csv", "R": 1599, "K": 0.04}
        # Uncapped, LS grows with the rivers, so with a generated grid.
        factors["LS_METHOD"] = 1 if self.name in (*GENERATED, *HUGE) else 0
        return {**self.land(), **factors, "OUTPUT": self.production}

    def afforest(self):
        classes = ",".join(map(str, self.classes))
        plan = {**SINGLE_CELLS, "PRODUCTION": self.production, "CANDIDATE_CLASSES": classes}
        return {**self.land(), **plan, "OUTPUT": FOLDER / "priority.tif"}

    def arrays(self):
        """Elevation, the cell's width and height, production, and the candidates."""
        (z, transform), (cover, _) = (read(path) for path in self.land().values())
        production, _ = read(self.production)
        candidates = np.isin(cover, self.classes) & ~np.isnan(production)
        return z, transform[1], -transform[5], production, candidates


def read(path):
    dataset = gdal.Open(str(path))
    band = dataset.GetRasterBand(1)
    values = band.ReadAsArray().astype(np.float32)
    values[band.GetMaskBand().ReadAsArray() == 0] = np.nan
    return values, dataset.GetGeoTransform()


def find(name):
    FOLDER.mkdir(parents=True, exist_ok=True)
    if name == "sample":
        return Site(name, ROOT / "resources" / "sample", (81, 82))
    if name == FINE:
        coarse = find("indiana")
        return coarse and resampled(coarse, name, 7.5)
    if name in REAL:
        data = os.environ.get("CAMF_REAL_DATA")
        return Site(name, Path(data, name), REAL[name]) if data else None
    if not (FOLDER / name / "cover.csv").exists():
        generate(FOLDER / name, {**GENERATED, **HUGE, **PLAINS}[name], plain=name in PLAINS)
    return Site(name, FOLDER / name, (81, 82))


def resampled(site, name, metres):
    folder, size = FOLDER / name, {"xRes": metres, "yRes": metres}
    folder.mkdir(exist_ok=True)
    dem, cover = map(str, site.land().values())
    gdal.Warp(
        str(folder / "dem.tif"), dem, resampleAlg="cubic", outputType=gdal.GDT_Float32, **size
    )
    gdal.Warp(str(folder / "landcover.tif"), cover, **size)
    shutil.copyfile(site.folder / "cover.csv", folder / "cover.csv")
    return Site(name, folder, site.classes)


def generate(folder, side, plain):
    """Seeded terrain with pits and one way out, alike at every size.

    The `plain` is a wide, even slope between walls. Otherwise rivers have cut it into hills.
    """
    random = np.random.default_rng(side)

    def noise(cells):
        coarse = random.normal(size=(side // cells + 2,) * 2).astype(np.float32)
        place, rest = np.divmod(np.arange(side), cells)
        weight = (rest / cells).astype(np.float32)
        rows = coarse[place] * (1 - weight[:, None]) + coarse[place + 1] * weight[:, None]
        return rows[:, place] * (1 - weight) + rows[:, place + 1] * weight

    steps = np.arange(side, dtype=np.float32)
    z = 50 + 0.2 * steps[::-1, None] + 0.3 * abs(steps - side // 2)
    z += sum(0.08 * cells * noise(cells) for cells in (2, 4, 8, 16, 32, 64))
    lowest = z.min()
    z[[0, -1]] += 40
    z[1:-1, [0, -1]] += 40
    z[-1, side // 2] = lowest
    if not plain:
        z = incised(z) + random.normal(0, 0.1, z.shape)
    land = noise(12) + 0.5 * noise(50)
    cover = np.where(land > 0.7, 82, np.where(land > 0.25, 81, 41))
    folder.mkdir(parents=True, exist_ok=True)
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32631)
    for name, values, kind in (("dem", z, gdal.GDT_Float32), ("landcover", cover, gdal.GDT_Byte)):
        file = gdal.GetDriverByName("GTiff").Create(
            str(folder / f"{name}.tif"), side, side, 1, kind
        )
        file.SetGeoTransform((475_000, 10, 0, 5_600_000, 0, -10))
        file.SetProjection(crs.ExportToWkt())
        file.GetRasterBand(1).WriteArray(values)
        del file
    (folder / "cover.csv").write_text(
        "code,c,name\n41,0.001,Forest\n81,0.01,Pasture\n82,0.37,Crops\n"
    )


def incised(z):
    """The same drainage at stream-power equilibrium: slope falls with the root of the area."""
    catchment = delineate(z, 10, 10, Drainage(), Progress())
    rise = 3 / np.sqrt(upstream_cells(catchment.graph, Progress()))
    heights = z.copy()
    heights.flat[catchment.cells] = _climb(catchment.graph.receiver, rise)
    return heights


@numba.njit
def _climb(receiver, rise):
    for node in range(len(receiver) - 1, -1, -1):
        rise[node] += rise[receiver[node]]
    return rise
