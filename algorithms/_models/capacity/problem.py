"""The choice among some units, on no more of the catchment than it can change."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..._runtime.kernels import Bytes, Floats, Ints, kernel, spans
from ..._runtime.progress import Progress
from .network import CapacityNetwork, Changes, arriving, fork, lower, route


class UnitTerms(NamedTuple):
    """Each unit's cost, use of the limit, bonus and site."""

    cost: Floats  # above 0
    usage: Floats  # what it takes of the limit
    bonus: Floats
    site: Ints  # from 0; units of one site exclude each other


@dataclass(frozen=True)
class Problem:
    network: CapacityNetwork  # routed, with none of the units planted
    changes: Changes
    terms: UnitTerms
    numbers: np.ndarray  # of the units in the problem that this one was cut from
    unplanted_yield: float  # on this network

    @property
    def single(self) -> bool:
        """Whether each unit is one node."""
        return len(self.changes.nodes) == len(self.numbers)

    def of(self, which: np.ndarray) -> Problem:
        """The problem with these units alone."""
        terms = UnitTerms(*(values[which] for values in self.terms))
        return Problem(
            self.network, self.changes.of(which), terms, self.numbers[which], self.unplanted_yield
        )

    def totals(self, values: np.ndarray) -> np.ndarray:
        """The sum over each unit of `values`, which stand beside the nodes of the changes."""
        return values if self.single else np.add.reduceat(values, self.changes.first[:-1])

    def planted(self, which: np.ndarray, progress: Progress) -> tuple[CapacityNetwork, float]:
        """A routed copy of the network with these units planted, and its yield."""
        network = fork(self.network)
        lower(network, self.changes.of(which), progress)
        return network, route(network, progress)


class Reach(NamedTuple):
    """What holds at each node, whichever of the units are planted."""

    opens: np.ndarray  # it may have capacity to spare
    varies: np.ndarray  # its outflow may fall
    most: np.ndarray  # the yield from each tonne less of its outflow falls by no more
    ceilings: np.ndarray  # of each unit: at least its gain, whatever else stands


def reach_of(problem: Problem, progress: Progress) -> Reach:
    """The problem's `Reach`: inflows lie between today's and those with everything planted."""
    today, changes = problem.network, problem.changes
    least = fork(today)
    lower(least, changes, progress)
    route(least, progress)
    opens, varies = np.empty(len(least.inflow), np.uint8), np.empty(len(least.inflow), np.uint8)
    for span in spans(len(opens), progress):
        _compare(today, least, opens, varies, *span)
    inflow, falls = least.inflow, np.empty(len(changes.nodes))
    del least
    for span in spans(len(falls), progress):
        _largest_falls(today, changes, inflow, opens, falls, *span)
    inflow[:] = opens
    most = arriving(today, inflow, progress)
    falls *= most[changes.nodes]
    return Reach(opens.view(bool), varies.view(bool), most, problem.totals(falls))


@kernel
def _compare(
    today: CapacityNetwork,
    least: CapacityNetwork,
    opens: Bytes,
    varies: Bytes,
    start: int,
    stop: int,
) -> None:
    for node in range(start, stop):
        erosion, capacity, inflow = today.erosion[node], today.capacity[node], least.inflow[node]
        lowest = min(least.erosion[node] + inflow, least.capacity[node])
        opens[node] = erosion + inflow < capacity
        varies[node] = lowest < min(erosion + today.inflow[node], capacity)


@kernel
def _largest_falls(
    today: CapacityNetwork,
    changes: Changes,
    least_inflow: Floats,
    opens: Bytes,
    falls: Floats,
    start: int,
    stop: int,
) -> None:
    """Set each change's largest fall in outflow: at the inflow that just fills its node today."""
    for place in range(start, stop):
        node = changes.nodes[place]
        erosion, capacity = changes.erosion[place], changes.capacity[place]
        opens[node] |= erosion + least_inflow[node] < capacity
        filling = today.capacity[node] - today.erosion[node]
        inflow = min(max(filling, least_inflow[node]), today.inflow[node])
        before = min(today.erosion[node] + inflow, today.capacity[node])
        falls[place] = before - min(erosion + inflow, capacity)


def narrowed(problem: Problem, price: float, rounds: int, progress: Progress) -> Problem:
    """The problem without the units that cannot earn `price` for each unit of cost.

    At that price and above, the best plan is the same. Each unit that goes keeps more nodes full,
    which can rule out others in the next round.
    """
    for _ in range(rounds):
        reach = reach_of(problem, progress)
        worthy = reach.ceilings + problem.terms.bonus > price * problem.terms.cost
        problem = problem if worthy.all() else problem.of(np.flatnonzero(worthy))
        del reach
    return contracted(problem, progress)


def contracted(problem: Problem, progress: Progress) -> Problem:
    """The problem on the nodes that can change the yield. What others send counts as erosion."""
    whole, changes = problem.network, problem.changes
    opens, keep, most, _ = reach_of(problem, progress)
    keep &= most > 0
    del most
    keep[changes.nodes] = True
    nodes = np.flatnonzero(keep)
    number = np.full(len(keep), -1, np.int32)
    number[nodes] = np.arange(len(nodes), dtype=np.int32)
    edges = int((whole.start[nodes + 1] - whole.start[nodes]).sum())
    graph = np.zeros(len(nodes) + 1, np.int32), np.empty(edges, np.int32), np.empty(edges)
    own = whole.direct[nodes], whole.erosion[nodes], whole.capacity[nodes]
    part = CapacityNetwork(*graph, *own, np.zeros(len(nodes)))
    for span in spans(len(keep), progress):
        _copy_edges(whole, number, opens.view(np.uint8), part, *span)
    places = number[changes.nodes]
    erosion = changes.erosion + part.inflow[places]
    part.erosion[:] += part.inflow
    unplanted_yield = route(part, progress)
    # Far above the load, a capacity may as well be finite, which the prices need.
    np.minimum(part.capacity, 2 * (part.erosion + part.inflow) + 1, out=part.capacity)
    capacity = np.minimum(changes.capacity, part.capacity[places])
    changes = Changes(changes.first, places, erosion, capacity)
    return Problem(part, changes, problem.terms, problem.numbers, unplanted_yield)


@kernel
def _copy_edges(
    whole: CapacityNetwork, number: Ints, opens: Bytes, part: CapacityNetwork, start: int, stop: int
) -> None:
    """Copy the edges whose flow matters, and add that of the others to `part.inflow`."""
    for node in range(start, stop):
        here = number[node]
        out = min(whole.erosion[node] + whole.inflow[node], whole.capacity[node])
        count = part.start[max(here, 0)]
        for edge in range(whole.start[node], whole.start[node + 1]):
            below = whole.receiver[edge]
            if number[below] < 0:
                continue
            if here >= 0 and opens[below]:
                part.receiver[count], part.fraction[count] = number[below], whole.fraction[edge]
                count += 1
            else:
                part.inflow[number[below]] += out * whole.fraction[edge]
        if here >= 0:
            part.start[here + 1] = count
