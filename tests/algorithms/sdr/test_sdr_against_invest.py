"""On gura, from the raw inputs, against what InVEST 3.20.2 made of them."""

import csv
from types import SimpleNamespace

import numpy as np
import pytest
from camf.algorithms._erosion.factors import Factors, Measure
from camf.algorithms._models.sdr.recipe import SdrRecipe
from camf.algorithms._plans.limits import Limit
from camf.algorithms._plans.units import Selection, subset, units_at
from camf.algorithms._terrain.catchment import Drainage, prepare_terrain
from camf.algorithms._terrain.ground import prepare_ground
from camf.algorithms._terrain.invest_routing import Runoff
from camf.algorithms._terrain.links import Links, accumulate, share_code
from osgeo import gdal, ogr
from sdr_cases import QUIET

STEPS = [(0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0), (1, 1)]


@pytest.fixture(scope="module")
def gura(real_data, compiled):
    folder = real_data / "gura"
    dem = gdal.Open(str(folder / "dem.tif"))

    def read(name):
        """On the DEM's grid."""
        file = gdal.Open(str(folder / name))
        band, grid = file.GetRasterBand(1), np.full((dem.RasterYSize, dem.RasterXSize), np.nan)
        skip = round((file.GetGeoTransform()[0] - dem.GetGeoTransform()[0]) / 15)
        values = np.where(
            band.GetMaskBand().ReadAsArray(), band.ReadAsArray().astype(float), np.nan
        )
        grid[skip:, skip:][: len(values), : values.shape[1]] = values
        return grid

    def rows(name):
        return list(csv.DictReader((folder / name).read_text().splitlines()))

    def factors(name):
        cover = read(name)
        c, p = np.full((2, *cover.shape), np.nan)
        for row in rows("cover.csv"):
            here = cover == int(row["lucode"])
            c[here], p[here] = float(row["usle_c"]), float(row["usle_p"])
        rk = np.broadcast_to(1599 * 0.04, cover.shape)
        return Factors(rk, c, p, measures=[Measure(0.025, 1, True)])

    burnt, polygons = gdal.GetDriverByName("MEM").CreateCopy("", dem), ogr.Open(str(folder))
    burnt.GetRasterBand(1).Fill(0)
    gdal.RasterizeLayer(burnt, [1], polygons.GetLayer(), options=["ATTRIBUTE=subws_id"])
    parts, ground = burnt.ReadAsArray(), prepare_ground(read("dem.tif"), 15, 15, QUIET)
    terrain = prepare_terrain(ground, Drainage(within=parts > 0), QUIET)
    return SimpleNamespace(read=read, rows=rows, factors=factors, parts=parts, terrain=terrain)


@pytest.mark.parametrize(
    "run, cover",
    [
        ("mfd", "landcover.tif"),
        ("d8", "landcover.tif"),
        ("mfd_forest", "invest/landcover_forest.tif"),
    ],
)
def test_soil_loss_and_export_are_invests(gura, run, cover):
    model = SdrRecipe(single=run == "d8").build(gura.terrain, gura.factors(cover), QUIET)
    scenario, part = model.unplanted(np.arange(0), QUIET), model.catchment.gather(gura.parts)
    totals = [row for row in gura.rows("invest/totals.csv") if row["run"] == run]
    for column, ours in (("usle_tot", scenario.production), ("sed_export", scenario.delivered)):
        theirs, found = [float(row[column]) for row in totals], np.bincount(part, ours(QUIET))[1:]
        assert found == pytest.approx(theirs, rel=0.006)
        assert found.sum() == pytest.approx(sum(theirs), rel=0.002)


def invests_runoff(gura):
    """From its rasters of slope and of directions, which hold four bits for each neighbour."""
    slope, packed = gura.read("invest/slope.tif") / 100, gura.read("invest/flow_direction.tif")
    cells = np.flatnonzero(np.isfinite(slope))
    place = np.full(slope.size, -1)
    place[cells] = np.arange(len(cells))
    to = place[cells[:, None] + np.dot(STEPS, (slope.shape[1], 1))]
    parts = np.nan_to_num(packed.flat[cells]).astype(np.int64)[:, None] >> 4 * np.arange(8) & 15
    parts[to < 0] = 0
    waiting, order = np.bincount(to[parts > 0], minlength=len(cells)), []
    ready = np.flatnonzero(waiting == 0)
    while len(ready):
        order.append(ready)
        reached, counts = np.unique(to[ready][parts[ready] > 0], return_counts=True)
        waiting[reached] -= counts
        ready = reached[waiting[reached] == 0]
    order = np.concatenate(order)
    cells, to, parts = cells[order], np.argsort(order)[to[order]], parts[order]
    start = np.append(0, np.cumsum((parts > 0).sum(1))).astype(np.int32)
    code = share_code(parts, parts.sum(1, keepdims=True))[parts > 0].astype(np.uint8)
    links = Links(start, to[parts > 0].astype(np.int32), code, 1)
    return Runoff(cells, links, slope.flat[cells], accumulate(links, np.ones(len(cells)), QUIET))


def test_a_plan_holds_on_invests_own_directions_and_streams(gura):
    factors, limit = gura.factors("landcover.tif"), Limit(13_173)
    model = SdrRecipe().build(gura.terrain, factors, QUIET)
    cover = model.catchment.gather(gura.read("landcover.tif"))
    units = units_at(np.flatnonzero(np.isin(cover, (3, 5, 6, 7))))
    picks, gains = model.unplanted(units.nodes, QUIET).choose(units, limit, QUIET)
    plan = Selection(subset(units, picks), gains)
    bound = model.unplanted(units.nodes, QUIET).bound(units, limit, plan, QUIET)
    assert len(picks) == limit.allowance and 1 < bound / plan.reduction < 1.1

    runoff = invests_runoff(gura)
    streams = gura.read("invest/stream.tif").flat[runoff.cells] == 1
    judge = SdrRecipe().build_on(gura.terrain, runoff, streams, factors, QUIET)
    scenario = judge.unplanted(units.nodes, QUIET)
    theirs = np.nan_to_num(gura.read("invest/sed_export.tif").flat[runoff.cells]) * 0.0225
    assert np.allclose(scenario.delivered(QUIET), theirs, rtol=1e-4, atol=1e-9)
    planted = judge.catchment.node_grid()[model.catchment.cells[plan.units.nodes]]
    judged = scenario.reduction_by(units_at(planted), QUIET)
    assert judged >= 7873 and plan.reduction == pytest.approx(judged, rel=0.02)
