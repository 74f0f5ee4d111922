"""Faults of a DEM that would cut land off from its stream under InVEST's own routing."""

import numpy as np
import pytest
from camf.algorithms._erosion.factors import Factors
from camf.algorithms._models.sdr.recipe import SdrRecipe
from camf.algorithms._plans.results import Outlet
from sdr_cases import QUIET, terrain_of

ROW, COLUMN = np.mgrid[:60, :41]
VALLEY = 100 - 0.3 * ROW + 0.6 * abs(COLUMN - 20)
MOUTH = {"outlets": [Outlet(59 * 41 + 20, 1)], "stream_cells": 150}
pytestmark = pytest.mark.parametrize("single", [False, True], ids=["MFD", "D8"])


def delivered(terrain, single):
    """On the grid, NaN outside the catchment."""
    ones = np.ones(VALLEY.shape)
    model = SdrRecipe(single).build(terrain, Factors(40 * ones, 0.3 * ones, ones), QUIET)
    assert sorted(model.catchment.cells) == np.flatnonzero(terrain.inside).tolist()
    grid = np.full(VALLEY.shape, np.nan)
    grid.flat[model.catchment.cells] = model.unplanted(np.arange(0), QUIET).delivered(QUIET)
    return grid


@pytest.mark.parametrize("gap", [np.s_[30:32], np.s_[28:33, 12:29]], ids=["seam", "void"])
def test_a_gap_across_the_valley_does_not_cut_the_stream(single, gap):
    z = VALLEY.copy()
    z[gap] = np.nan
    whole, cut = (delivered(terrain_of(dem, **MOUTH), single) for dem in (VALLEY, z))
    assert np.isnan(cut[gap]).all() and not cut[33:, 20].any()
    assert np.nansum(cut[:24]) == pytest.approx(np.nansum(whole[:24]), rel=0.03)


def test_a_mapped_river_leads_through_an_embankment(single):
    z, river = VALLEY + 8 * (ROW == 40), (COLUMN == 20) & (ROW > 10)
    plain, crossed = (delivered(terrain_of(dem, river, **MOUTH), single) for dem in (VALLEY, z))
    assert np.nansum(crossed[:34]) == pytest.approx(np.nansum(plain[:34]), rel=0.03)


def test_a_closed_basin_drains_to_its_lake(single):
    z = 0.5 * np.hypot(ROW - 30, COLUMN - 20)
    z[z < 3] = 3
    found = delivered(terrain_of(z, outlets=[Outlet(30 * 41 + 20, 1)]), single)
    slopes = found[(z > 4.5) & (z < 9)]
    assert slopes.min() > 0.3 * np.median(slopes) > 0.001


def test_a_lake_that_is_a_void_takes_sediment_at_its_shore(single):
    z = np.where(np.hypot(ROW - 45, COLUMN - 20) < 8, np.nan, VALLEY)
    found = delivered(terrain_of(z, outlets=[Outlet(45 * 41 + 20, 1)], stream_cells=9999), single)
    assert (found[:30] > 0).all()


def test_a_catchment_cut_out_at_an_inner_outlet_keeps_its_stream(single):
    whole = delivered(terrain_of(VALLEY, **MOUTH), single)
    inner = terrain_of(VALLEY, outlets=[Outlet(35 * 41 + 20, 1)], snap_cells=0, stream_cells=150)
    assert delivered(inner, single)[:8] == pytest.approx(whole[:8], rel=0.02)
