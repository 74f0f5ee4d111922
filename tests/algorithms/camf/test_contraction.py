"""A contracted network gives the gains of the whole, however it is made."""

import numpy as np
import pytest
from camf.algorithms._camf import contraction, transfer
from camf.algorithms._camf.bounds import envelope
from camf.algorithms._camf.transport import marked, reduction_by
from camf.algorithms._runtime.progress import Progress
from cases import KINDS, make_case


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("bits", [0, 2, 4])
def test_each_way_of_contracting_keeps_every_reduction(kind, bits, monkeypatch):
    case = make_case(bits, 2, kind, shape=(40, 40))
    scenario = case.study.under(case.random.permutation(1400)[:150], Progress())
    network = scenario.network
    pool = case.random.permutation(np.flatnonzero(scenario.planted == 0))[:80]

    def contracted():
        reach = envelope(network, marked(network, pool), False, Progress())
        small, kept = contraction.contract(network, reach, Progress())
        for size in (1, 5, 40, 80):
            some = case.random.permutation(pool)[:size]
            found = reduction_by(small, contraction.renumbered(kept, some), Progress())
            assert found == pytest.approx(reduction_by(network, some, Progress()), rel=1e-10)
        return len(kept)

    monkeypatch.setattr(transfer, "_BITS", bits)
    monkeypatch.setattr(contraction, "_WIDEST", 2)
    monkeypatch.setattr(contraction, "_BRAIDED", 0)
    only_bends = contracted()
    monkeypatch.setattr(transfer, "_MOST_BLOCKS", 3)  # out of room, it falls back on narrow rows
    assert only_bends < contracted() < len(network.state)
