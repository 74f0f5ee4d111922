"""The equations, the rivers, the maps and the calibration."""

import math
from dataclasses import replace

import numpy as np
import pytest
from camf.algorithms._erosion.factors import Factors
from camf.algorithms._erosion.ls_watem import watem_ls
from camf.algorithms._models.capacity.recipe import CapacityRecipe, Ktc
from camf.algorithms._plans.units import NOTHING, subset, units_at
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._runtime.progress import Progress
from capacity_cases import make_case, trough
from pytest import approx

QUIET = Progress()


@pytest.mark.parametrize("single", [True, False])
@pytest.mark.parametrize("seed", range(6))
def test_yields_gains_and_maps_are_those_of_the_reference(seed, single):
    case = make_case(seed, single, works=seed % 2)
    scenario, truth = case.scenario(), case.truth
    units = case.units(8, size=1 + 3 * (seed % 3), measures=3)
    alone = truth.reductions(units, [[unit] for unit in range(len(units.cost))])
    assert scenario.gains(units, QUIET) == approx(alone, abs=1e-9)
    assert (scenario.ceilings(units, QUIET) >= alone - 1e-9).all()
    picks = 3 * np.arange(8) + case.random.integers(0, 3, 8)
    (reduction,), plan = truth.reductions(units, [picks]), truth.plan_of(units, picks)
    assert scenario.reduction_by(units, QUIET) >= reduction - 1e-9
    assert scenario.reduction_by(subset(units, picks), QUIET) == approx(reduction, abs=1e-9)
    before = scenario.copy()
    fall = sum(scenario.plant(subset(units, part), QUIET) for part in (picks[:1], picks[1:]))
    assert fall == approx(reduction, abs=1e-9)
    assert (scenario.planted == plan).all()
    assert scenario.sediment_yield(QUIET) == approx(truth.yields(plan)[0])
    balance = scenario.balance(QUIET)
    assert balance.delivered == approx(truth.at_outlets(plan)[0])
    assert balance.produced == approx(balance.deposited + sum(balance.delivered))
    assert balance.delivered == approx(scenario.accumulation(QUIET)[truth.catchment.outlet_nodes])
    assert scenario.deposition(QUIET).min() >= 0
    assert scenario.delivered(QUIET).sum() == approx(truth.yields(plan)[0])
    scenario.clear(QUIET)
    assert scenario.sediment_yield(QUIET) == before.sediment_yield(QUIET)
    assert before.sediment_yield(QUIET) == approx(truth.yields(0 * plan)[0])


def test_planting_nothing_changes_nothing():
    scenario = make_case(0).scenario()
    assert scenario.plant(NOTHING.units, QUIET) == 0
    assert scenario.rank(NOTHING.units, QUIET).reduction == 0


def test_its_ls_is_the_formula_and_a_given_one_takes_its_place():
    case = make_case(2)
    catchment, land = case.model.catchment, ~case.truth.river
    ls = own_ls(case.terrain)
    assert catchment.gather(ls)[land] == approx(case.truth.ls[land])
    doubled = CapacityRecipe().build(case.terrain, replace(case.factors, ls=2 * ls), QUIET)
    production = doubled.unplanted(np.empty(0, np.int32), QUIET).production(QUIET)
    assert production == approx(2 * case.scenario().production(QUIET))


def river_rows(terrain, factors, progress=QUIET):
    model = CapacityRecipe().build(terrain, factors, progress)
    return sorted(model.catchment.cells[model.rivers.nodes] // 9)


def test_mapped_rivers_replace_the_streams_above_them_and_go_on_to_the_outlet():
    mapped = np.zeros((20, 9), bool)
    assert river_rows(*trough()) == list(range(3, 20))
    progress = Progress()
    assert river_rows(*trough(mapped), progress) == list(range(3, 20))
    assert "No mapped river" in progress.listener.warnings[0]
    mapped[12:14, 4] = True
    assert river_rows(*trough(mapped)) == list(range(12, 20))


def test_a_map_with_next_to_no_river_leaves_the_streams_as_they_are():
    mapped, progress = np.zeros((20, 9), bool), Progress()
    mapped[19, 4] = True
    assert river_rows(*trough(mapped), progress) == river_rows(*trough(), QUIET) != [19]
    assert "culverts and ditches" in progress.listener.notes[-1]


def test_ls_for_rusle_is_the_models_own_where_the_rivers_are_mapped():
    mapped = np.zeros((20, 9), bool)
    mapped[10:, 4] = True
    terrain, _ = trough(mapped)
    ls = watem_ls(terrain.ground, terrain.inside, QUIET)
    assert ls == approx(own_ls(terrain), nan_ok=True)
    assert (ls[mapped] == 0).all()


def test_a_cell_without_factors_loses_nothing_and_passes_on_everything():
    terrain, factors = trough()
    yields = []
    for value in (np.nan, 0.0):
        c = factors.c.copy()
        c[:, 3] = value
        model = CapacityRecipe().build(terrain, replace(factors, c=c), QUIET)
        scenario = model.unplanted(np.empty(0, np.int32), QUIET)
        strip = np.flatnonzero(model.catchment.cells % 9 == 3)
        assert not scenario.deposition(QUIET)[strip].any()
        assert scenario.plant(units_at(strip), QUIET) == 0
        yields.append(scenario.sediment_yield(QUIET))
    assert yields[0] == yields[1] > 0


def test_no_stream_is_an_error():
    with pytest.raises(InputError, match="STREAM_CELLS: The catchment .* has no stream .* Lower"):
        CapacityRecipe().build(*trough(stream_cells=1000), QUIET)


@pytest.mark.parametrize(
    "ktc, name",
    [
        (Ktc(low=0), "KTC_LOW"),
        (Ktc(12, 3), "KTC_LOW"),
        (Ktc(high=math.nan), "KTC_HIGH"),
        (Ktc(high=math.inf), "KTC_HIGH"),
        (Ktc(limit=10), "KTC_LIMIT"),
    ],
)
def test_bad_coefficients_are_named(ktc, name):
    with pytest.raises(InputError, match=name):
        CapacityRecipe(ktc=ktc)


@pytest.mark.parametrize("factor", [0.02, 0.6, 1.7])
def test_calibration_finds_the_factor(factor):
    model = make_case(1, works=True, ktc=Ktc()).model
    observed = make_case(1, works=True, ktc=Ktc().times(factor)).scenario().sediment_yield(QUIET)
    assert model.about.fitted == {}
    assert model.calibrated(observed, QUIET).about.fitted == {"KTC_FACTOR": approx(factor)}


def test_a_yield_above_the_soil_loss_is_out_of_reach():
    case = make_case(0)
    loss = case.scenario().balance(QUIET).produced
    with pytest.raises(InputError, match="OBSERVED_YIELD: No transport capacity gives"):
        case.model.calibrated(1.01 * loss, QUIET)
    clamped = case.model.calibrated(1.01 * loss, QUIET, clamp=True)
    assert clamped.unplanted(np.empty(0, np.int32), QUIET).sediment_yield(QUIET) == approx(loss)


def own_ls(terrain):
    """On the DEM's grid: the model's soil loss in t/ha/yr where all other factors are 1."""
    ones = np.ones(terrain.sketch.shape)
    model, ls = CapacityRecipe().build(terrain, Factors(ones, ones, ones), QUIET), np.nan * ones
    loss = model.unplanted(np.empty(0, np.int32), QUIET).production(QUIET)
    ls.flat[model.catchment.cells] = loss / model.catchment.cell_hectares
    return ls
