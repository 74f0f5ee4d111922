"""A contracted network gives the gains of the whole, however it is made."""

import numpy as np
import pytest
from camf.algorithms._models.camf import contraction, shares, transfer
from camf.algorithms._models.camf.bounds import envelope
from camf.algorithms._models.camf.transport import marked, reduction_by
from camf.algorithms._runtime.kernels import Runtime
from camf.algorithms._runtime.progress import Progress
from cases import KINDS, make_case
from scipy import sparse


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("seed", "halved"), [(0, ()), (2, (0,)), (4, (0, 0))])
def test_each_way_of_contracting_keeps_every_reduction(kind, seed, halved, monkeypatch):
    case = make_case(seed, 2, kind, shape=(40, 40))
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

    monkeypatch.setattr(transfer, "_HALVED", halved)
    monkeypatch.setattr(contraction, "_WIDEST", 2)
    monkeypatch.setattr(contraction, "_BRAIDED", 0)
    only_bends = contracted()
    monkeypatch.setattr(transfer, "_MOST_BLOCKS", 3)  # out of room, it falls back on narrow rows
    assert only_bends < contracted() < len(network.state)


def test_over_a_thousand_staying_nodes_give_the_same_edges_on_any_number_of_cores(monkeypatch):
    """Their groups need a second word of bits."""
    case = make_case(2, 2, "tabacay", shape=(90, 90))
    network, pool = case.study.under(None, Progress()).network, np.arange(0, 7000, 7)
    free, kinds = marked(network, pool), np.zeros(len(network.state), np.uint8)
    kinds[:] = np.where(case.random.random(len(kinds)) < 0.3, shares.STAYS, shares.ALL)
    kept = shares.kept_nodes(kinds, free)
    staying = kinds[kept] == shares.STAYS
    assert staying.sum() > 2 * 1024

    edges = sparse.csr_matrix((network.fraction, network.receiver, network.start), [len(kinds)] * 2)
    bypassed = edges @ sparse.diags((kinds == shares.ALL).astype(float))
    step, arriving = edges[:, kept] @ sparse.diags(staying.astype(float)), 0
    while step.count_nonzero():
        arriving, step = arriving + step[kept], bypassed @ step
    found = {}
    for halved, threads in ((), 1), ((0,), 1), ((0,), 3):
        monkeypatch.setattr(transfer, "_HALVED", halved)
        monkeypatch.setattr(Runtime, "threads", threads)
        small = transfer.direct_edges(network, kinds, free, kept, Progress())
        matrix = sparse.csr_matrix((small.fraction, small.receiver, small.start), arriving.shape)
        found[halved, threads] = [array.tolist() for array in small]
        assert abs(matrix - arriving).max() < 1e-13
    assert found[(0,), 1] == found[(0,), 3]
