"""The SDR model's yields, gains and maps, against its equations in dense matrices."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from camf.algorithms._erosion.factors import Factors
from camf.algorithms._erosion.ls_invest import grid_ls
from camf.algorithms._models.sdr import gains
from camf.algorithms._models.sdr.recipe import SdrRecipe
from camf.algorithms._plans.limits import Limit
from camf.algorithms._plans.units import NOTHING, subset, units_at
from camf.algorithms._runtime.kernels import Runtime
from camf.algorithms._runtime.messages import Cancelled, InputError
from camf.algorithms._runtime.progress import Listener, Progress
from sdr_cases import QUIET, make_case, terrain_of


@pytest.mark.parametrize("seed", range(20))
def test_yields_and_gains_are_the_equations(seed):
    case = make_case(seed)
    scenario, reference, units = case.scenario(), case.reference, case.units(8, 1 + seed % 3)
    before = reference.sediment_yield()
    close = {"rel": 1e-9, "abs": 1e-12 * before}
    assert before > 0 and scenario.sediment_yield(QUIET) == pytest.approx(before)
    alone = [before - reference.sediment_yield(units, [unit]) for unit in range(8)]
    assert scenario.gains(units, QUIET) == pytest.approx(alone, **close)
    assert (scenario.ceilings(units, QUIET) >= np.array(alone) - 1e-12 * before).all()
    together = before - reference.sediment_yield(units, range(8))
    assert scenario.reduction_by(units, QUIET) == pytest.approx(together, **close)

    other = scenario.copy()
    assert other.plant(subset(units, np.arange(4)), QUIET) > 0
    half = reference.sediment_yield(units, range(4))
    then = [half - reference.sediment_yield(units, {*range(4), unit}) for unit in range(8)]
    assert other.gains(units, QUIET) == pytest.approx(then, **close)
    assert not scenario.planted.any()
    other.clear(QUIET)
    assert other.sediment_yield(QUIET) == scenario.sediment_yield(QUIET)


@pytest.mark.parametrize("seed", range(12))
def test_the_maps_balance_at_each_outlet_and_dam(seed):
    case = make_case(seed)
    scenario, reference, catchment = case.scenario(), case.reference, case.model.catchment
    scenario.plant(case.units(10), QUIET)
    delivered, balance = reference.delivered(scenario.planted), scenario.balance(QUIET)
    assert scenario.delivered(QUIET) == pytest.approx(delivered)
    assert balance.delivered == pytest.approx(np.bincount(reference.outlet, delivered))
    made, settled = scenario.production(QUIET), scenario.deposition(QUIET)
    assert (made.sum(), settled.sum()) == pytest.approx((balance.produced, balance.deposited))
    assert settled.min() >= 0 and not made[case.model.streams].any()
    assert (scenario.accumulation(QUIET) >= made * (1 - 1e-12)).all()
    if len(catchment.dam_nodes) and case.model.streams[catchment.dam_nodes[0]]:
        trapped = delivered / reference.passing - delivered
        assert settled[catchment.dam_nodes[0]] == pytest.approx(trapped.sum())


def test_the_cases_hold_dams_and_weights():
    cases = [make_case(seed) for seed in range(0, 12, 3)]
    assert (
        sum(len(set(c.reference.passing)) == len(set(c.reference.weight)) == 2 for c in cases) > 1
    )


def test_many_gains_by_the_streams_shortcut_are_all_but_exact(monkeypatch):
    case = make_case(20, 60, 30, 80)
    units = units_at(case.random.permutation(len(case.model.bare))[:500])

    def both():
        scenario = case.scenario()
        alone = scenario.gains(units, QUIET)
        in_turn = gains.plant_in_turn(scenario.network, scenario.state, units, QUIET)
        return alone, in_turn, scenario.sediment_yield(QUIET)

    exact = both()
    monkeypatch.setattr(gains, "_EXACT", 0)
    quick = both()
    assert (quick[0] != exact[0]).any()
    assert quick[0] == pytest.approx(exact[0], rel=1e-3)
    assert quick[1] == pytest.approx(exact[1], rel=1e-2)
    assert (quick[1].sum(), quick[2]) == pytest.approx((exact[1].sum(), exact[2]), rel=1e-12)


@pytest.mark.parametrize("k", [0.4, 1.3, 2, 7])
def test_calibration_finds_k(k):
    case = make_case(1)
    case.reference.recipe = replace(case.reference.recipe, k=k)
    observed = case.reference.sediment_yield()
    fitted = case.model.calibrated(observed, QUIET)
    assert fitted.about.fitted == {"SDR_K_FITTED": pytest.approx(k)}
    assert fitted.unplanted(np.arange(0), QUIET).sediment_yield(QUIET) == pytest.approx(observed)
    assert not case.model.about.fitted and "heuristic" in fitted.about.search


def test_a_yield_out_of_reach_is_refused_or_clamped():
    model = make_case(1).model
    with pytest.raises(InputError, match=r"OBSERVED_YIELD: .* reaches \S+ to \S+ t/yr"):
        model.calibrated(1e9, QUIET)
    assert model.calibrated(1e9, QUIET, clamp=True).k == pytest.approx(100)


@pytest.mark.parametrize("single", [False, True])
def test_a_catchment_without_streams_is_refused_unless_rivers_are_mapped(single):
    case = make_case(1)
    z, recipe = case.terrain.ground.elevation, SdrRecipe(single)
    with pytest.raises(InputError, match="STREAM_CELLS: The catchment has no stream"):
        recipe.build(terrain_of(z), case.factors, QUIET)
    rivers = np.zeros(z.shape, bool)
    rivers[5:, 4] = True
    model = recipe.build(terrain_of(z, rivers), case.factors, QUIET)
    assert (model.streams == model.catchment.gather(rivers)).all()
    assert model.unplanted(np.arange(0), QUIET).sediment_yield(QUIET) > 0


def test_land_without_factors_loses_no_soil_but_lets_sediment_through():
    case = make_case(1)
    gap = np.where(np.arange(11)[:, None] == 6, np.nan, np.ones((11, 9)))
    factors = Factors(case.factors.rk, case.factors.c * gap, case.factors.p * gap, case.factors.ls)
    model = SdrRecipe().build(case.terrain, factors, QUIET)
    delivered = model.unplanted(np.arange(0), QUIET).delivered(QUIET)
    known = np.isfinite(model.catchment.gather(gap))
    assert ((delivered > 0) == ((case.scenario().delivered(QUIET) > 0) & known)).all()


def own_ls(recipe, terrain):
    return grid_ls(terrain.ground, recipe.runoff(terrain, QUIET), recipe.l_max, QUIET)


def test_its_own_ls_is_used_where_none_is_given():
    case, recipe = make_case(1), SdrRecipe(l_max=1.1)
    own = own_ls(recipe, case.terrain)
    given, left = (
        recipe.build(case.terrain, replace(case.factors, ls=ls), QUIET) for ls in (own, None)
    )
    assert given.bare == pytest.approx(left.bare)
    assert (np.isfinite(own) == case.terrain.inside).all()
    assert np.nansum(own) < np.nansum(own_ls(SdrRecipe(), case.terrain))


def test_no_units_change_nothing_and_the_model_can_be_pickled():
    case, none = make_case(0), NOTHING.units
    scenario = pickle.loads(pickle.dumps(case.model)).unplanted(none.nodes, QUIET)
    assert scenario.plant(none, QUIET) == scenario.reduction_by(none, QUIET) == 0
    assert scenario.bound(none, Limit(3), NOTHING, QUIET) == 0
    assert not len(scenario.rank(none, QUIET).gains) and not len(scenario.gains(none, QUIET))
    assert not len(scenario.choose(none, Limit(3), QUIET)[0])
    assert scenario.sediment_yield(QUIET) == pytest.approx(case.reference.sediment_yield())


@pytest.mark.parametrize("seed", [1, 6])
def test_it_plans_alike_without_numba(seed, monkeypatch):
    def planned():
        case = make_case(seed)
        scenario, units = case.scenario(), case.units(12, 2, True, True)
        picks, found = scenario.choose(units, Limit(6, True), QUIET)
        return [*picks, *found, *scenario.deposition(QUIET)]

    compiled = planned()
    monkeypatch.setattr(Runtime, "compiled", False)
    assert planned() == pytest.approx(compiled, rel=1e-12)


def test_a_cancel_ends_the_search():
    class Impatient(Listener):
        def cancelled(self):
            return bool(scenario.planted.any())

    case = make_case(1)
    scenario = case.scenario()
    with pytest.raises(Cancelled):
        scenario.choose(case.units(20), Limit(5), Progress(Impatient()))
