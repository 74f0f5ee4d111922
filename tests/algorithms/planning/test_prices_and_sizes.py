"""The price that spends an allowance, each site's best unit, and the size for a target."""

import math

import numpy as np
import pytest
from camf.algorithms._planning.rules import preferring, preferring_each
from camf.algorithms._planning.sites.sizing import least_size
from camf.algorithms._plans.pricing import clearing_price
from camf.algorithms._plans.units import single_units
from scipy.optimize import linprog


@pytest.mark.parametrize("seed", range(30))
def test_the_bound_at_the_clearing_price_is_that_of_the_linear_programme(seed):
    random = np.random.default_rng(seed)
    count = int(random.integers(1, 60))
    values, usage = random.normal(1, 1, count), random.uniform(0.1, 3, count)
    site = random.integers(0, count // 2 + 1, count) if seed % 3 else np.arange(count)
    allowance = random.uniform(0, 0.8) * usage.sum()
    rows = np.vstack([usage, site == np.unique(site)[:, None]])
    best = -linprog(-values, rows, [allowance, *np.ones(len(rows) - 1)]).fun
    _, bound = clearing_price(values, usage, site if seed % 3 else None, allowance)
    assert best - 1e-6 <= bound <= 1.001 * best + 1e-6


@pytest.mark.parametrize("seed", range(10))
def test_each_measure_is_preferred_in_turn(seed):
    allowed = np.random.default_rng(seed).random((40, 4)) < 0.5
    cell, measure = np.nonzero(allowed)
    site = np.where(allowed.sum(axis=1)[cell] > 1, cell, -1).astype(np.int32)
    units = single_units(cell.astype(np.int32), measure + 1.0)
    units = units._replace(measure=(measure + 1).astype(np.uint8), site=site)
    each = list(preferring_each(units))
    assert len(each) == 4
    for number, found in enumerate(each, 1):
        expected = np.where(allowed[:, number - 1], number, allowed.argmax(axis=1) + 1)
        assert found.measure.tolist() == expected[allowed.any(axis=1)].tolist()
        np.testing.assert_equal(found, preferring(units, number))


@pytest.mark.parametrize("power", [0.2, 0.5, 1])
@pytest.mark.parametrize("start", [70, 99, 100, 140])
def test_the_least_size_reaches_the_target_with_little_to_spare(power, start):
    plan, size = least_size(lambda size: (size, (size / 100) ** power), start, 1000, 0)
    assert plan == size and 100 <= size <= 103


def test_a_target_out_of_reach_gets_the_largest_plan():
    assert least_size(lambda size: (size, size / 2000), 10, 1000, 0) == (1000, math.inf)
