"""The unit of the benchmark, and the paper's search. Changing the sweep changes every figure."""

import time

import numba
import numpy as np


def fastest(work, seconds=1.5, most=7):
    """The least wall time of as many calls as fit in `seconds`, and the last result."""
    times = []
    while not times or (sum(times) < seconds and len(times) < most):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


@numba.njit(inline="always")
def _outflow(held, rho, sigma, gamma):
    if held <= rho:
        return 0.0
    if held <= sigma:
        return gamma * (held - rho)
    return gamma * (sigma - rho) + (held - sigma)


@numba.njit
def sweep(start, receiver, fraction, alpha, rho, sigma, gamma, held):
    """Algorithm 3."""
    held[:] = 0
    for i in range(len(alpha)):
        held[i] += alpha[i]
        sent = _outflow(held[i], rho[i], sigma[i], gamma[i])
        for edge in range(start[i], start[i + 1]):
            held[receiver[edge]] += sent * fraction[edge]


@numba.njit
def reroute_each(start, receiver, fraction, alpha, rho, sigma, gamma, held, cells, sent_less):
    """Algorithm 4's inner loop: for each cell, recompute all that follow it in the sorted list."""
    less, total = np.zeros(len(alpha)), 0.0
    for place, cell in enumerate(cells):
        for i in range(cell, len(alpha)):
            change = _outflow(held[i], rho[i], sigma[i], gamma[i])
            change -= _outflow(held[i] - less[i], rho[i], sigma[i], gamma[i])
            change, less[i] = sent_less[place] if i == cell else change, 0.0
            total += change
            for edge in range(start[i], start[i + 1]):
                less[receiver[edge]] += change * fraction[edge]
    return total


@numba.njit
def follow_each(start, receiver, fraction, alpha, rho, sigma, gamma, held, cells, sent_less):
    """The same for one flow direction, along the cell's path only."""
    total = 0.0
    for place, i in enumerate(cells):
        change = sent_less[place]
        while start[i] < start[i + 1]:
            i = receiver[start[i]]
            before = _outflow(held[i], rho[i], sigma[i], gamma[i])
            change = before - _outflow(held[i] - change, rho[i], sigma[i], gamma[i])
        total += change
    return total


class Sorted:
    """The catchment in plain arrays, its cells by descending elevation of the filled DEM."""

    def __init__(self, catchment, model, filled):
        graph = catchment.graph
        order = np.argsort(-catchment.gather(filled), kind="stable")
        self.place = np.empty(len(order), np.int32)
        self.place[order] = np.arange(len(order))
        counts = np.diff(graph.start)[order]
        start = np.append(0, np.cumsum(counts)).astype(np.int32)
        edges = np.repeat(graph.start[order] - start[:-1], counts)
        edges += np.arange(len(edges), dtype=np.int32)
        self.arrays = (
            *(start, self.place[graph.receiver[edges]], graph.fraction[edges]),
            *(model.values(k)[order] for k in range(4)),
            np.empty(len(order)),
        )
        sweep(*self.arrays)
        self.seconds, _ = fastest(lambda: sweep(*self.arrays), most=20)

    def algorithm_4(self, nodes, share, evaluate):
        """Sweeps for `share` of the candidates, extrapolated from a sample of evaluations."""
        count = 2000 if evaluate is follow_each else max(4, min(100, 10**8 // len(self.place)))
        cells = np.sort(self.place[nodes])[len(nodes) // (2 * count) :: len(nodes) // count].copy()
        sent_less = 0.2 * self.arrays[3][cells]
        evaluate(*self.arrays, cells[-1:], sent_less)
        seconds, _ = fastest(lambda: evaluate(*self.arrays, cells, sent_less), most=2)
        picks = int(share * len(nodes))
        return seconds / len(cells) * picks * (len(nodes) - picks / 2) / self.seconds
