import numpy as np
import pytest
from camf.algorithms._planning.dem_error import DemError
from scipy import ndimage


def test_the_error_has_the_size_and_the_grain_of_smoothed_gaussian_noise():
    error = DemError(0.3, 1, 1).added(np.zeros((400, 300)), 0)
    expected = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(400, 300)), 1.5)
    assert error.std() == pytest.approx(0.3, 0.03) and abs(error.mean()) < 0.02
    assert error[[0, -1]].std() == pytest.approx(0.3, 0.2)
    for axis in (0, 1):
        own, theirs = (np.corrcoef(a.flat, np.roll(a, 2, axis).flat) for a in (error, expected))
        assert own[0, 1] == pytest.approx(theirs[0, 1], abs=0.03)


def test_it_depends_on_the_seed_and_the_run_alone_and_leaves_voids():
    heights = np.where(np.eye(9), np.nan, 100.0)
    first, again, later, other = (
        DemError(1, runs, seed).added(heights, run)
        for runs, seed, run in ((2, 1, 0), (8, 1, 0), (2, 1, 1), (2, 2, 0))
    )
    np.testing.assert_array_equal(first, again)
    np.testing.assert_array_equal(np.isnan(first), np.eye(9))
    assert not (first == later).any() and not (first == other).any()
