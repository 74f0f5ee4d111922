"""For each promise, a fault is put into the rules that the search sees, or into its answer."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from camf.algorithms._planning import solve
from camf.algorithms._planning.catchment.planner import CatchmentPlanner
from camf.algorithms._planning.ensemble import run_ensemble
from camf.algorithms._planning.rules import LandRules, MeasureTerms
from camf.algorithms._planning.trade_off import trade_off
from camf.algorithms._planning.verify import FaultyPlan, verify_land
from camf.algorithms._plans.evaluator import Spread
from camf.algorithms._plans.goal import Goal
from camf.algorithms._plans.limits import GoalKind, Limit
from camf.algorithms._plans.units import units_at
from camf.algorithms._runtime.progress import Progress
from farmland import HECTARES, make_farmland
from solving import make_plan

ROWS, COLUMNS = np.indices((12, 12))
EVERYWHERE, QUIET = ROWS >= 0, Progress()


def unheeding(farm, goal=GoalKind.CELLS, amount=40, heeded=None, **asked):
    """A brief whose search knows only the `heeded` rules, though the user `asked` for more."""
    brief = farm.brief(goal, amount, **(heeded or {}))
    brief.options = replace(brief.options, land=replace(brief.options.land, **asked))
    return brief


@pytest.mark.parametrize(
    "asked, promise",
    [
        ({"candidates": ROWS < 3}, "only the classes"),
        ({"measures": [MeasureTerms(ROWS < 3, 1.0)]}, "only the classes"),
        ({"locked_out": ROWS > 3}, "spares the locked-out"),
        ({"locked_in": EVERYWHERE}, "plants the locked-in"),
        ({"max_slope": 0.01}, "slope limit"),
        ({"plant_streams": False}, "out of the streams"),
        ({"parcels": np.where(ROWS < 3, 0, -1)}, "within the parcels"),
        ({"parcels": ROWS // 3}, "parcels whole"),
        ({"cost": np.where(ROWS < 3, 1, np.nan)}, "land with a price"),
        ({"cost": 2.0}, "costs what its land costs"),
        ({"min_patch": 39 * HECTARES}, "smallest patch"),
    ],
)
def test_a_rule_that_the_search_missed_is_caught(compiled, asked, promise):
    farm = make_farmland("camf", 1)
    assert len(make_plan(farm.study, unheeding(farm), QUIET).picks.cells) == 40
    with pytest.raises(FaultyPlan, match=promise):
        make_plan(farm.study, unheeding(farm, **asked), QUIET)


def test_a_cell_twice_or_outside_is_caught(compiled):
    catchment = make_farmland("camf", 0, within=ROWS > 1).study.catchment
    for cells, promise in (([50, 50], "each cell once"), ([0], "within the catchment")):
        with pytest.raises(FaultyPlan, match=promise):
            verify_land(units_at(np.array(cells)), LandRules(EVERYWHERE), catchment)


@pytest.mark.parametrize(
    "kind, amount, wrong, promise",
    [
        (GoalKind.CELLS, 20, Limit(21), "within the area"),
        (GoalKind.PERCENT_OF_CANDIDATES, 10, Limit(20), "within the area"),
        (GoalKind.HECTARES, 20 * HECTARES, Limit(21), "within the area"),
        (GoalKind.BUDGET, 20 * HECTARES, Limit(21), "within the budget"),
        (GoalKind.REDUCTION_PERCENT, 20, Limit(2), "reaches its target"),
        (GoalKind.REDUCTION_PERCENT, 0.1, Limit(30), "ends at its target"),
    ],
)
def test_a_goal_that_was_misread_is_caught(compiled, monkeypatch, kind, amount, wrong, promise):
    farm = make_farmland("camf", 1)
    assert farm.plan(kind, amount).reduction > 0
    monkeypatch.setattr(Goal, "limit", lambda *_: wrong)
    with pytest.raises(FaultyPlan, match=promise):
        farm.plan(kind, amount)


@pytest.mark.parametrize(
    "spoil, promise",
    [
        (lambda chosen: replace(chosen, gains=1.01 * chosen.gains), "gains that add up"),
        (lambda chosen: replace(chosen, proven=0.999 * chosen.reduction), "its bound"),
    ],
)
def test_a_wrong_figure_is_caught(compiled, monkeypatch, spoil, promise):
    choose = solve.choose
    monkeypatch.setattr(solve, "choose", lambda *given: spoil(choose(*given)))
    with pytest.raises(FaultyPlan, match=promise):
        make_farmland("camf", 1).plan(GoalKind.CELLS, 20)


def test_the_plans_of_the_ensemble_and_of_the_trade_off_are_held_to_the_rules(compiled):
    farm, heeded = make_farmland("camf", 1), {"benefit": 1.0 * ROWS}
    right, wrong = (
        unheeding(farm, heeded=heeded),
        unheeding(farm, heeded=heeded, locked_out=ROWS > 3),
    )
    plan = make_plan(farm.study, right, QUIET)
    with ThreadPoolExecutor(1) as pool, pytest.raises(FaultyPlan, match="locked-out"):
        run_ensemble(
            farm.study, None, wrong.options, wrong.goal, plan, Spread(1, 1, 1), 2, pool, 1, QUIET
        )

    def weighted(weight, goal):
        return CatchmentPlanner(farm.study, wrong.options.weighted(weight), QUIET)

    with pytest.raises(FaultyPlan, match="locked-out"):
        trade_off(
            CatchmentPlanner(farm.study, right.options, QUIET), weighted, right.goal, plan, QUIET
        )
