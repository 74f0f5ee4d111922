"""Patches against scipy's labelling."""

import numpy as np
import pytest
from camf.algorithms._planning.catchment import exchange
from camf.algorithms._plans.limits import GoalKind
from camf.algorithms._runtime.messages import InputError
from cases import HECTARES, KINDS, make_case, units_of
from scipy import ndimage


def patch_sizes(case, cells):
    planted = np.zeros(case.plantable.shape, bool)
    planted.flat[cells] = True
    return np.bincount(ndimage.label(planted)[0].ravel())[1:]


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("extras", ["none", "cost", "parcels", "locks", "all"])
def test_every_patch_reaches_the_size(seed, extras, monkeypatch):
    monkeypatch.setattr(exchange, "_WORK", 0 if seed % 8 else 8000)  # few exchanges, to be quick
    case = make_case(seed, seed % 4, KINDS[seed // 6], shape=(30, 28), share=0.8)
    shape, least = case.plantable.shape, 2 + seed % 9
    rows, columns = np.indices(shape)
    locked_in = (rows == 12) & (columns > 10) & (columns < 14)
    case.plantable[10:15, 9:16] = True
    land = {
        "cost": {"cost": case.random.uniform(5, 30, shape)},
        "parcels": {"parcels": (rows // 2 * 20 + columns // 3).astype(np.int32)},
        "locks": {"locked_in": locked_in, "locked_out": rows == 20},
    }
    land["all"] = {name: value for part in land.values() for name, value in part.items()}
    land = land.get(extras, {})
    goal, amount = [
        (GoalKind.CELLS, 90),
        (GoalKind.BUDGET, 80 if "cost" in land else 5),
        (GoalKind.REDUCTION_PERCENT, 20),
    ][seed % 3]
    plan = case.plan(goal, amount, min_patch=(least - 0.5) * HECTARES, **land)

    cells = plan.picks.cells.tolist()
    assert patch_sizes(case, cells).min() >= least
    assert len(set(cells)) == len(cells) and set(cells) <= set(case.candidates)
    yields = case.truth.yields([cells[:stop] for stop in plan.picks.first])
    assert plan.picks.gain == pytest.approx(-np.diff(yields), abs=1e-9 * yields[0])
    size = GoalKind.BUDGET if plan.certificate.by_cost else GoalKind.CELLS, plan.certificate.limit
    free = case.plan(*size, **land).reduction
    assert not plan.exact and plan.certificate.bound >= free * (1 - 1e-9) > 0
    if goal == GoalKind.CELLS:
        assert (81 if "parcels" in land else 90) <= len(cells) <= 90
    elif goal == GoalKind.BUDGET:
        assert 0.85 * amount < plan.picks.cost.sum() <= amount
    else:
        assert plan.reduction >= 0.2 * plan.yield_before > plan.reduction - plan.picks.gain[-1]
    if "locked_in" in land:
        assert set(np.flatnonzero(locked_in)) & set(case.candidates) <= set(cells)
        assert not (rows.flat[cells] == 20).any()
    if "parcels" in land:
        free = [
            c for c in case.candidates if extras != "all" or not (locked_in | (rows == 20)).flat[c]
        ]
        touched = set(land["parcels"].flat[cells[plan.locked_cells :]])
        assert {c for c in free if land["parcels"].flat[c] in touched} <= set(cells)


def test_every_stage_of_the_plan_is_valid_too():
    case = make_case(1, 2, shape=(30, 28), share=0.8)
    plan, planted = case.plan(amount=120, min_patch=6 * HECTARES), []
    for unit in units_of(plan):
        planted += unit
        assert patch_sizes(case, planted).min() >= 6


def test_a_patch_that_cannot_fit_is_refused():
    case = make_case(4)
    assert 6 * 13 + 6 in case.truth.flows
    with pytest.raises(InputError, match="MIN_PATCH"):
        case.plan(amount=5, min_patch=6 * HECTARES)
    case.plantable[5:8, 5:8], locked_in = False, np.zeros(case.plantable.shape, bool)
    case.plantable[6, 6] = locked_in[6, 6] = True
    with pytest.raises(InputError, match="LOCKED_IN.*too few candidates"):
        case.plan(min_patch=3 * HECTARES, locked_in=locked_in)
