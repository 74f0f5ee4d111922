"""Where one pick can raise another's gain, every pick is still the best."""

from dataclasses import replace

import numpy as np
import pytest
from camf.algorithms._plans.limits import Limit
from camf.algorithms._plans.units import grouped_units, subset
from camf.algorithms._runtime.progress import Progress
from cases import make_case


@pytest.mark.usefixtures("any_depth")
@pytest.mark.parametrize("routing", [0, 2])
@pytest.mark.parametrize("saturation", [1.3, 2.5, None])
@pytest.mark.parametrize("size, bonus", [(1, 0), (1, 1), (3, 0)])
def test_each_pick_is_the_best_of_all_gains_found_anew(
    routing, saturation, size, bonus, monkeypatch
):
    kind = "tabacay" if saturation else "arbitrary"
    case = make_case(routing + size, routing, kind, shape=(14, 13))
    model, progress = case.study.model, Progress()
    if saturation:
        scale = model.parameters.scale
        scale = (*scale[:2], saturation, *scale[3:])
        model = replace(model, parameters=replace(model.parameters, scale=scale))
    nodes = np.arange(len(model.catchment.cells), dtype=np.int32)
    units = grouped_units(nodes, np.ones(len(nodes)), model.catchment.cells // size)
    scenario = model.unplanted(nodes, progress)
    assert not scenario.diminishing
    extra = bonus * case.random.exponential(0.02, len(units.cost))
    units = units._replace(bonus=extra[: bonus * len(extra)])
    tolerance = 1e-10 * scenario.sediment_yield(progress)
    picks, gains = scenario.copy().choose(units, Limit(), progress)
    monkeypatch.undo()  # the check need not go the long way

    left, before, risen = np.ones(len(extra), bool), np.inf, 0
    for pick, gain in zip([*picks, None], [*gains, None]):
        true = scenario.gains(units, progress)
        rates = np.where(left, (true + extra) / units.cost, -np.inf)
        risen, before = risen + np.count_nonzero(rates > before + tolerance), rates
        if pick is None:
            assert rates.max() <= tolerance
        else:
            assert rates[pick] >= rates.max() - tolerance
            assert gain == pytest.approx(true[pick], abs=tolerance)
            scenario.plant(subset(units, np.array([pick])), progress)
            left[pick] = False
    assert risen > 0
