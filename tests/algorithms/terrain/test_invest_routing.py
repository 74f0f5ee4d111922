"""InVEST's slope, directions, streams and LS, on grids small enough to work out by hand."""

import numpy as np
import pytest
from camf.algorithms._erosion.ls_invest import invest_ls
from camf.algorithms._terrain.ground import prepare_ground
from camf.algorithms._terrain.invest_routing import invest_runoff
from camf.algorithms._terrain.invest_streams import invest_streams
from cases import rough_valley
from sdr_cases import QUIET, shares_of


def ground_of(z, height=10):
    return prepare_ground(np.array(z, float), 10, height, QUIET)


def sent(runoff, cell):
    shares = shares_of(runoff.links)[runoff.cells.tolist().index(cell)]
    return {int(to): share for to, share in zip(runoff.cells, shares) if share}


def test_shares_are_gradients_rounded_to_fifteenths():
    ground = ground_of([[9, 9, 9], [9, 5, 4], [4.95, 3, 2]])
    # Gradients of 1, 0.04, 2 and 2.12 are 2.9, 0.1, 5.8 and 6.2 fifteenths.
    assert sent(invest_runoff(ground, None, False, QUIET), 4) == {5: 3 / 15, 7: 6 / 15, 8: 6 / 15}
    assert sent(invest_runoff(ground, None, True, QUIET), 4) == {8: 1}


def test_a_pit_is_filled_and_its_flat_drains_toward_the_way_out():
    z = np.full((5, 5), 9.0)
    z[1:4, 1:4], z[2, 2], z[4, 2] = 5, 1, 4
    runoff = invest_runoff(ground_of(z), None, False, QUIET)
    assert sent(runoff, 7) == {11: 4 / 14, 12: 6 / 14, 13: 4 / 14}
    assert sent(runoff, 22) == {} and runoff.upstream.max() == pytest.approx(25)


@pytest.mark.parametrize("single", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_all_water_leaves_at_the_rim_of_the_cells_inside(seed, single):
    z = np.nan_to_num(rough_valley(seed), nan=3)
    inside = np.zeros(z.shape, bool)
    inside[2:-1, 3:-2] = True
    runoff = invest_runoff(ground_of(z), inside, single, QUIET)
    assert sorted(runoff.cells) == np.flatnonzero(inside).tolist()
    shares = shares_of(runoff.links)
    assert not np.tril(shares).any()
    ends = ~shares.any(1)
    assert runoff.upstream[ends].sum() == pytest.approx(inside.sum())
    inside[3:-2, 4:-3] = False
    assert inside.flat[runoff.cells[ends]].all()


def test_a_plane_keeps_its_slope_to_the_edge_on_oblong_cells():
    row, column = np.mgrid[:4, :5]
    runoff = invest_runoff(ground_of(0.3 * column + 0.8 * row, 20), None, False, QUIET)
    assert runoff.slope == pytest.approx(0.05)


@pytest.mark.parametrize("percent, m", [(1, 0.2), (3, 0.3), (5, 0.4), (8, 0.5), (20, 0.6142)])
def test_ls_down_a_single_row(percent, m):
    ls = invest_ls(ground_of([-percent / 10 * np.arange(5)]), None, QUIET)
    angle, area = np.arctan(percent / 100), 10 * np.sqrt(np.arange(5))
    length = ((area + 100) ** (m + 1) - area ** (m + 1)) / 10 ** (m + 2)
    length /= ((np.sin(angle) + np.cos(angle)) * 22.13) ** m
    steepness = 10.8 * np.sin(angle) + 0.03 if percent < 9 else 16.8 * np.sin(angle) - 0.5
    assert ls[0] == pytest.approx(length * steepness, rel=1e-4)


def test_a_stream_begins_at_the_threshold_and_under_d8_beyond_it():
    for single, count in ((False, 3), (True, 2)):
        runoff = invest_runoff(ground_of([-np.arange(6)]), None, single, QUIET)
        assert invest_streams(runoff, 4, single, QUIET).sum() == count


def test_a_river_that_fans_out_before_the_edge_is_still_a_stream():
    row, column = np.mgrid[:16, :9]
    z = np.where(row < 12, 20 - row + 2 * abs(column - 4), 20 - row)
    runoff = invest_runoff(ground_of(z), None, False, QUIET)
    assert runoff.upstream[np.diff(runoff.links.start) == 0].max() < 50 < runoff.upstream.max()
    assert invest_streams(runoff, 50, False, QUIET)[runoff.upstream >= 50].all()
