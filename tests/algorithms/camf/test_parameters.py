"""Overrides, their checks, calibration and the ensemble."""

import pickle
from concurrent.futures import Executor, Future, ThreadPoolExecutor

import numpy as np
import pytest
from camf.algorithms._models.camf.model import build_model
from camf.algorithms._models.camf.parameters import PARAMETERS, PRESETS, Settings
from camf.algorithms._planning.ensemble import run_ensemble
from camf.algorithms._planning.study import Study
from camf.algorithms._plans.evaluator import Spread
from camf.algorithms._plans.limits import GoalKind
from camf.algorithms._plans.results import SimpleRule
from camf.algorithms._runtime.messages import Cancelled, InputError
from camf.algorithms._runtime.progress import Listener, Progress
from cases import HECTARES, KINDS, make_case
from solving import make_plan


def model_of(case, production=None, progress=None, **settings):
    production = case.production if production is None else production
    return build_model(
        case.study.catchment, production, Settings(**settings), progress or Progress()
    )


@pytest.mark.parametrize("k", range(1, 8))
def test_a_raster_wins_over_a_ratio_and_that_over_the_preset_cell_by_cell(k):
    case, name = make_case(1), PARAMETERS[k]
    plain, gather = case.study.model.parameters, case.study.catchment.gather
    fraction = "FLOW" in name
    raster = 0.5 * (
        np.ones(case.production.shape)
        if fraction
        else case.production * (1 + 1.5 * ("SAT" in name))
    )
    raster[::2] = np.nan
    ratios = {} if name == "FLOW_FACTOR_BEFORE" else {name: 0.9}
    model = model_of(case, ratios=ratios, rasters={name: raster}).parameters
    fallback = plain.values(k) / PRESETS[0][k] * ratios.get(name, 1)
    given = gather(raster) * (1 if fraction else HECTARES)
    assert model.values(k) == pytest.approx(np.where(np.isnan(given), fallback, given))
    for other in set(range(8)) - {k}:
        follows = (k, other) == (3, 7)
        assert model.values(other) == pytest.approx(
            0.75 * model.values(3) if follows else plain.values(other)
        )


def test_a_gap_in_production_passes_sediment_on():
    case, progress = make_case(2), Progress()
    nothing, gaps = case.production.copy(), case.production.copy()
    nothing[9], gaps[9] = 0, np.nan
    thresholds = {"RETENTION_BEFORE": 0.37 * nothing, "SATURATION_BEFORE": 0.96 * nothing}
    for values in thresholds.values():
        values[9] = 1e6
    yields = [
        Study(case.study.catchment, model).under(None, Progress()).sediment_yield(Progress())
        for model in (model_of(case, nothing), model_of(case, gaps, progress, rasters=thresholds))
    ]
    assert yields[1] == pytest.approx(yields[0])
    count = np.count_nonzero(case.study.catchment.cells // 13 == 9)
    assert progress.listener.warnings[0].startswith(f"{count} of the catchment's")


@pytest.mark.parametrize(
    "settings, name",
    [
        ({"ratios": {"RETENTION_BEFORE": 0.97}}, "RETENTION_BEFORE_RATIO"),
        ({"ratios": {"SATURATION_AFTER": 0.5}}, "SATURATION_AFTER_RATIO"),
        ({"ratios": {"PRODUCTION_AFTER": -0.1}}, "PRODUCTION_AFTER_RATIO"),
        ({"ratios": {"FLOW_FACTOR_AFTER": 1.5}}, "FLOW_FACTOR_AFTER_RATIO"),
        ({"rasters": {"RETENTION_AFTER": 1e6}}, "RETENTION_AFTER"),
        ({"rasters": {"FLOW_FACTOR_BEFORE": 1.01}}, "FLOW_FACTOR_BEFORE"),
        ({"rasters": {"FLOW_FACTOR_AFTER": -0.2}}, "FLOW_FACTOR_AFTER"),
        ({"rasters": {"SATURATION_BEFORE": np.inf}}, "SATURATION_BEFORE"),
        ({"production": np.full((14, 13), -1.0)}, "PRODUCTION"),
    ],
)
def test_invalid_parameters_name_their_input(settings, name):
    rasters = {key: np.full((14, 13), value) for key, value in settings.get("rasters", {}).items()}
    with pytest.raises(InputError) as error:
        model_of(make_case(3), **{**settings, "rasters": rasters})
    assert error.value.name == name


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("routing", [0, 2])
@pytest.mark.parametrize("factor", [0.3, 1.0, 1.4])
def test_calibration_shifts_all_four_thresholds_to_the_observed_yield(kind, routing, factor):
    case = make_case(4, routing, kind)
    observed = factor * case.truth.yields([[]])[0]
    study = case.study.calibrated(observed, Progress())
    shift = study.model.shift
    for state in (case.truth.before, case.truth.after):
        state[1:3] = [np.maximum(x + shift * case.truth.before[0], 0) for x in state[1:3]]
    plan = make_plan(study, case.brief(GoalKind.CELLS, 10), Progress())
    assert case.truth.yields([[], plan.picks.cells]) == pytest.approx([observed, plan.yield_after])
    assert np.sign(round(shift, 6)) == np.sign(1 - factor)


def test_an_unreachable_yield_gets_the_range():
    case = make_case(5)
    made = case.truth.before[0]
    reach = (
        f"{made[case.study.catchment.outlets[0].cell]:,.6g} to {made[case.truth.order].sum():,.6g}"
    )
    with pytest.raises(InputError, match=f"OBSERVED_YIELD.*{reach}"):
        case.study.calibrated(1e9, Progress())


def test_the_simple_rules_plant_as_many_cells():
    case = make_case(6, 2)
    slope = np.zeros(case.truth.size)
    slope[case.study.catchment.cells] = case.study.catchment.slope
    plans = [
        sorted(case.candidates, key=lambda c: -by.flat[c])[:12] for by in (case.production, slope)
    ]
    plan = case.plan(amount=12)
    erosion, steepest, at_random, *_ = (plan.by_rules[rule].reduction for rule in SimpleRule)
    assert [erosion, steepest] == pytest.approx(case.truth.gains([], plans))
    assert 0 < at_random < plan.reduction


class Elsewhere(Executor):
    """Passes everything through pickle, as a cluster would, and counts what is outstanding."""

    outstanding = most = 0

    def submit(self, work, *arguments):
        executor = self

        class Counted(Future):
            def result(self, timeout=None):
                executor.outstanding -= 1
                return super().result()

        self.outstanding += 1
        self.most, future = max(self.most, self.outstanding), Counted()
        future.set_result(pickle.loads(pickle.dumps(work))(*arguments))
        return future


def ensemble_of(case, spread, executor, runs=12, progress=None, observed=None):
    brief = case.brief(GoalKind.CELLS, 15)
    central = make_plan(case.study.calibrated(observed, Progress()), brief, Progress())
    arguments = (
        case.study,
        observed,
        brief.options,
        brief.goal,
        central,
        spread,
        runs,
        executor,
        2,
    )
    return run_ensemble(*arguments, progress or Progress())


def test_the_ensemble_is_the_sum_of_its_runs_on_any_executor():
    case, spread, elsewhere = make_case(7, 2), Spread(25, 40, seed=3), Elsewhere()
    found = ensemble_of(case, spread, elsewhere)
    counts, central = np.zeros(case.truth.size), []
    for run in range(12):
        model = case.study.model.perturbed(spread, run, Progress()).parameters
        for k, values in enumerate([*case.truth.before, *case.truth.after]):
            values[found.central.catchment] = model.values(k)
        counts[case.truth.greedy(case.candidates, 15)] += 1
        central.append(case.truth.gains([], [found.central.picks.cells])[0])
    assert found.share == pytest.approx(counts[found.central.catchment] / 12)
    assert found.reductions == pytest.approx(central)
    assert elsewhere.most == 4 and len(set(found.share)) > 2
    with ThreadPoolExecutor(3) as threads:
        again, other = (ensemble_of(make_case(7, 2), Spread(25, 40, s), threads) for s in (3, 4))
    assert again.share.tolist() == found.share.tolist() != other.share.tolist()


def test_without_spread_every_run_is_the_central_plan():
    found = ensemble_of(make_case(8), Spread(0, 0, 1), Elsewhere(), observed=12.0)
    assert sorted(found.central.catchment[found.share > 0]) == sorted(found.central.picks.cells)
    assert found.reductions == pytest.approx(found.central.reduction)


def test_cancelling_the_ensemble_leaves_the_rest_unrun():
    class Impatient(Listener):
        done = 0

        def moved(self, fraction):
            self.done = fraction

        def cancelled(self):
            return self.done > 0

    with ThreadPoolExecutor(2) as threads, pytest.raises(Cancelled):
        ensemble_of(make_case(9), Spread(5, 5, 1), threads, 10**6, Progress(Impatient()))
