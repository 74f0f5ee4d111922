"""The NDR model against its equations on seeded catchments."""

import math
from dataclasses import replace

import numpy as np
import pytest
from camf.algorithms._erosion.factors import Clearing
from camf.algorithms._models.ndr.recipe import NdrRecipe
from camf.algorithms._models.ndr.retention import Traits
from camf.algorithms._models.sdr.recipe import SdrRecipe
from camf.algorithms._plans.units import NOTHING, grouped_units, subset, units_at
from cases import rough_valley
from sdr_cases import QUIET, SIZE, Reference, make_case, shares_of, terrain_of

CLASSES = np.array([[3.6, 0.48, 15], [0.9, 0.6, 90], [2.1, 0.26, 0], [1.4, 0.8, 40], [0, 0, 300]])
MADE, CLEARED = [3, 1, 4], 0  # the class of each measure, and of cleared land


def traits(rows):
    return Traits(*np.ascontiguousarray(np.moveaxis(rows, -1, 0)))


class Case:
    """By the seed: D8 or MFD, k, a runoff proxy, and cells without a class."""

    def __init__(self, seed):
        self.random = random = np.random.default_rng(seed)
        self.terrain = terrain_of(rough_valley(seed, 11, 9), stream_cells=14, snap_cells=0)
        self.factors = make_case(seed).factors
        self.land = CLASSES[random.integers(len(CLASSES), size=(11, 9))]
        self.land[random.random((11, 9)) < 0.05 * (seed % 2)] = np.nan
        runoff = random.uniform(500, 2000, (11, 9)) if seed % 3 else None
        self.recipe = NdrRecipe(
            traits(self.land),
            traits(CLASSES[MADE]),
            traits(CLASSES[[CLEARED]]),
            runoff,
            single=seed % 4 >= 2,
            k=(2, 0.7)[seed % 5 == 0],
        )
        self.model = self.recipe.build(self.terrain, self.factors, QUIET)
        self.cells = self.model.catchment.cells
        self.known = np.flatnonzero(~np.isnan(self.land.reshape(-1, 3)[self.cells, 0]))

    def export(self, land):
        """Of each node, by the equations as they are written. `land` has a row for each."""
        streams, recipe = self.model.streams, self.recipe
        ways = Reference(SdrRecipe(recipe.single), self.terrain, self.factors, streams)
        shares, places = shares_of(self.model.network.down), np.transpose(divmod(self.cells, 9))
        d_up = ways.mean_slope * np.sqrt(ways.above.sum(1) * SIZE**2)
        ic = np.log10(d_up / np.where(ways.exports, (ways.below / ways.slope).sum(1), np.nan))
        ic0 = (np.nanmin(ic) + np.nanmax(ic)) / 2

        def retention(i):
            if streams[i] or np.isnan(land[i, 0]):
                return 0.0
            total, (_, efficiency, length) = 0.0, land[i]
            for j in np.flatnonzero(shares[i]):
                f = math.exp(-5 * SIZE * math.dist(places[i], places[j]) / length) if length else 0
                total += shares[i, j] * max(r[j], f * r[j] + (1 - f) * efficiency)
            return total

        r = np.zeros(len(land))
        for i in reversed(range(len(land))):
            r[i] = retention(i)
        proxy = np.ones(len(land)) if recipe.runoff is None else recipe.runoff.flat[self.cells]
        load = land[:, 0] * proxy / proxy.mean() * SIZE**2 / 10_000
        return np.nan_to_num(load * (1 - r) / (1 + np.exp((ic0 - ic) / recipe.k)))

    def plan(self, count):
        """A plan, and the land under it."""
        nodes = self.random.choice(self.known, count, replace=False)
        measure = self.random.integers(1, 4, count).astype(np.uint8)
        land = self.land.reshape(-1, 3)[self.cells]
        land[nodes] = CLASSES[MADE][measure - 1]
        return units_at(nodes)._replace(measure=measure), land


@pytest.mark.parametrize("seed", range(12))
def test_the_export_under_any_plan_is_that_of_the_equations(seed):
    case = Case(seed)
    for count in (0, 1, 25):
        plan, land = case.plan(count)
        found = case.model.under(plan, QUIET).delivered(QUIET)
        assert found.sum() > 0 and found == pytest.approx(case.export(land), rel=1e-9, abs=1e-15)


@pytest.mark.parametrize("seed", range(4))
def test_work_that_is_done_is_its_class_and_land_at_risk_lies_between_its_fates(seed):
    case = Case(seed)
    (plan, land), done = case.plan(15), np.zeros((11, 9), np.uint8)
    done.flat[case.cells[plan.nodes]] = plan.measure
    risk = case.random.random((11, 9)) * ~np.isnan(case.land[..., 0])
    factors = replace(case.factors, done=done, clearing=Clearing(risk, 0.4, 1))
    land += (risk * (done == 0)).flat[case.cells][:, None] * (CLASSES[CLEARED] - land)
    found = case.model.on_land(factors).under(NOTHING.units, QUIET).delivered(QUIET)
    assert found == pytest.approx(case.export(land), rel=1e-9, abs=1e-15)


@pytest.mark.parametrize("seed", range(6))
def test_marginal_gains_follow_the_true_ones_both_to_plant_and_to_take_away(seed):
    case = Case(seed)
    planted = case.random.choice(case.known, 12, replace=False)

    def export(nodes):
        return case.model.under(units_at(nodes), QUIET).sediment_yield(QUIET)

    true = [
        export(np.setdiff1d(planted, node)) - export(np.union1d(planted, node))
        for node in case.known
    ]
    found = case.model.under(units_at(planted), QUIET).marginal_gains(units_at(case.known), QUIET)
    assert np.abs(found - true).sum() < 0.15 * np.abs(true).sum()


@pytest.mark.parametrize("seed", range(6))
def test_a_parcel_counts_the_land_above_it_once(seed):
    case = Case(seed)
    rows, columns = np.divmod(case.cells[case.known], 9)
    nodes = case.known.astype(np.int32)
    parcels = grouped_units(nodes, np.ones(len(nodes)), rows // 4 * 3 + columns // 3)
    today = case.model.under(NOTHING.units, QUIET)
    each = (subset(parcels, np.array([unit])) for unit in range(len(parcels.cost)))
    left = np.array([case.model.under(one, QUIET).sediment_yield(QUIET) for one in each])
    true = today.sediment_yield(QUIET) - left
    assert np.abs(today.marginal_gains(parcels, QUIET) - true).sum() < 0.1 * np.abs(true).sum()
