"""Bounds from the tangent past one cell's planting."""

import numpy as np
import pytest
from camf.algorithms._models.camf.bounds import present_bounds
from camf.algorithms._models.camf.tangent import bounds_past
from camf.algorithms._models.camf.transport import MOST, fall_in_inflow, marked
from camf.algorithms._plans.units import single_units
from camf.algorithms._runtime.progress import Progress
from cases import KINDS, make_case


@pytest.mark.parametrize("routing", [0, 2])
@pytest.mark.parametrize("kind", KINDS)
def test_they_bound_every_gain_and_give_that_cells_exactly(routing, kind):
    case, progress = make_case(7, routing, kind, shape=(20, 20)), Progress()
    scenario = case.study.under(case.random.permutation(350)[:150], progress)
    network, nodes = scenario.network, np.flatnonzero(scenario.planted == 0).astype(np.int32)
    wanted, rounding = marked(network, nodes), 1e-12 * scenario.sediment_yield(progress)
    true = scenario.gains(single_units(nodes, np.ones(len(nodes))), progress)
    loose = present_bounds(network, wanted, progress)[nodes] > true + 1000 * rounding
    assert (loose & (true > 0)).any()
    for place in np.flatnonzero(loose & (true > 0)):
        fall = fall_in_inflow(network, marked(network, nodes[[place]]), MOST, progress)[0]
        toll, bound = bounds_past(network, fall, wanted, progress)
        assert (toll + bound[nodes] >= true - rounding).all()
        assert toll + bound[nodes[place]] == pytest.approx(true[place], abs=rounding)
