"""The vector form of a weighted sum, and how threads are handed out."""

import threading

import numpy as np
import pytest
from camf.algorithms._runtime.kernels import (
    Floats,
    Ints,
    Kernel,
    Runtime,
    in_parallel,
    on_one_core,
    side_by_side,
)
from camf.algorithms._runtime.lanes import LANES, blend, empty_blocks
from camf.algorithms._runtime.progress import Progress


def blended(blocks: Floats, table: Ints, rows: Ints, weights: Floats, count: int) -> float:
    return blend(blocks, 1, table, rows, 2, weights, count)


def test_a_blend_has_the_same_bits_compiled_or_not(monkeypatch):
    kernel, random = Kernel(blended), np.random.default_rng(0)
    start = empty_blocks(50)
    start[:] = random.lognormal(0, 8, len(start))
    table, rows = random.integers(2, 50, 99, np.int32), random.integers(0, 97, 300, np.int32)
    weights = random.random(300)
    for count in (1, 2, 9, 300):
        expected = start.reshape(-1, LANES).copy()
        expected[1] = 0
        for row, weight in zip(rows[:count], weights):
            expected[1] += weight * expected[table[row + 2]]
        for compiled in (True, False):
            monkeypatch.setattr(Runtime, "compiled", compiled)
            blocks = start.copy()
            assert kernel(blocks, table, rows, weights, count) == expected[1].max()
            assert blocks.tolist() == expected.ravel().tolist()
    assert kernel.machine_code is not None


def test_a_worker_keeps_to_its_own_thread(monkeypatch):
    def threads():
        found = set(side_by_side(lambda _: threading.get_ident(), 4))
        in_parallel(lambda a, b: found.add(threading.get_ident()), 10**6, Progress())
        return found

    monkeypatch.setattr(Runtime, "threads", 3)
    with on_one_core():
        assert threads() == {threading.get_ident()}
    assert threading.get_ident() not in threads()


def test_results_side_by_side_keep_their_order_and_an_error_comes_through(monkeypatch):
    monkeypatch.setattr(Runtime, "threads", 3)
    assert side_by_side(lambda number: -number, 5) == [0, -1, -2, -3, -4]
    with pytest.raises(ZeroDivisionError):
        side_by_side(lambda number: 1 / (number - 2), 4)
