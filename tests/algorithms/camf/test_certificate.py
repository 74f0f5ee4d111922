"""The upper bound against the true optimum."""

from itertools import combinations

import numpy as np
import pytest
from camf.algorithms._plans.limits import GoalKind
from cases import HECTARES, KINDS, make_case
from scipy import optimize, sparse

pytestmark = pytest.mark.slow


def subsets(items, sizes):
    return [subset for size in sizes for subset in combinations(items, size)]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", KINDS)
def test_no_plan_of_that_size_does_better(seed, kind):
    case = make_case(seed, seed % 4, kind, shape=(7, 6), share=0.5)
    plan = case.plan(amount=4)
    yields = case.truth.yields(subsets(case.candidates, range(len(plan.picks.cells) + 1)))
    assert plan.yield_before - yields.min() <= plan.certificate.bound + 1e-9 * plan.yield_before


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", KINDS)
def test_no_set_of_parcels_within_the_budget_does_better(seed, kind):
    case = make_case(seed, seed % 4, kind, shape=(9, 9))
    rows, columns = np.indices((9, 9))
    parcels, cost = (
        (rows // 3 * 3 + columns // 3).astype(np.int32),
        case.random.uniform(1, 9, (9, 9)),
    )
    locked_in = (rows == 4) & (columns < 5)
    plan = case.plan(GoalKind.BUDGET, 6, cost=cost, parcels=parcels, locked_in=locked_in)
    plans = [
        [cell for cell in case.candidates if parcels.flat[cell] in chosen or locked_in.flat[cell]]
        for chosen in subsets(range(9), range(10))
    ]
    yields = case.truth.yields([p for p in plans if cost.flat[p].sum() * HECTARES <= 6])
    assert plan.yield_before - yields.min() <= plan.certificate.bound + 1e-9 * plan.yield_before
    assert (plan.certificate.limit, plan.certificate.by_cost) == (pytest.approx(6), True)


def least_yield(truth, candidates, count):
    """An integer programme. A cell splits its inflow between its two states, one of them off."""
    cells = truth.order
    n, place = len(cells), {cell: i for i, cell in enumerate(cells)}
    planted, inflow, outflow = 0, (n, 2 * n), (3 * n, 4 * n)
    states = (truth.before, truth.after)
    top = truth.accumulation(np.zeros((truth.size, 1), bool))[:, 0]
    rows, cost = [], np.zeros(5 * n)
    for i, cell in enumerate(cells):
        balance = {inflow[0] + i: 1, inflow[1] + i: 1}
        for donor in truth.ancestors[cell]:
            balance.update({first + place[donor]: -truth.flows[donor][cell] for first in outflow})
        rows.append((balance, 0, 0))
        for state, (sign, one) in enumerate(((-1, 1), (1, 0))):  # on = one + sign * planted
            alpha, rho, sigma, gamma = (values[cell] for values in states[state])
            lines = [(gamma, gamma * (alpha - rho)), (1, gamma * (sigma - rho) + alpha - sigma)]
            if cell in truth.outlets:
                lines, cost[outflow[state] + i] = [(1, alpha)], 1
            for slope, level in lines:
                row = {outflow[state] + i: 1, inflow[state] + i: -slope, planted + i: -sign * level}
                rows.append((row, one * level, np.inf))
            rows.append(
                ({inflow[state] + i: 1, planted + i: -sign * top[cell]}, -np.inf, one * top[cell])
            )
    rows.append(({planted + i: 1 for i in range(n)}, 0, count))
    matrix = sparse.lil_matrix((len(rows), 5 * n))
    for number, (row, _, _) in enumerate(rows):
        matrix[number, list(row)] = list(row.values())
    upper = np.append(np.isin(cells, candidates), np.full(4 * n, np.inf))
    result = optimize.milp(
        cost,
        constraints=optimize.LinearConstraint(matrix.tocsr(), *zip(*(row[1:] for row in rows))),
        integrality=np.arange(5 * n) < n,
        bounds=optimize.Bounds(0, upper),
        options={"mip_rel_gap": 1e-7},
    )
    chosen = np.array(cells)[result.x[:n] > 0.5]
    assert truth.yields([chosen])[0] == pytest.approx(result.fun, rel=1e-5)
    return truth.yields([chosen])[0]


@pytest.mark.skipif(not hasattr(optimize, "milp"), reason="milp needs scipy 1.9")
@pytest.mark.parametrize("kind", KINDS[:3])
@pytest.mark.parametrize("count", [15, 50])
def test_the_bound_lies_just_above_the_integer_optimum(kind, count):
    case = make_case(count, 0, kind, shape=(30, 30))
    plan = case.plan(amount=count)
    best = plan.yield_before - least_yield(case.truth, case.candidates, count)
    assert plan.reduction * (1 - 1e-6) <= best <= plan.certificate.bound * (1 + 1e-9)
    assert plan.certificate.bound < (1.03 if kind == "falling" else 1.01) * best
