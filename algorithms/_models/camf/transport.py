"""How sediment moves through a cell, and through a network of them.

With inflow I, production p, retention r, saturation s and flow factor g, the paper's outflow is

    D(I) = g max(I - (r - p), 0) + (1 - g) max(I - (s - p), 0)

so a cell responds through two bends, r - p and s - p. Changes are computed from the bends and never
as the difference of two outflows, which would lose a small gain in the load of a large river.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._runtime.kernels import Bytes, Floats, Ints, helper, kernel, spans
from ..._runtime.progress import Progress

PLANTED, OUTLET = 1, 2  # the bits of a node's state
POSITIVE = (
    0x7FFFFFFF  # masking an index spares the test for a negative one, and lets loops vectorise
)
MOST, EXACT, LEAST = 1, 0, -1  # which fall in inflow `fall_in_inflow` finds


class CamfNetwork(NamedTuple):
    """A flow graph with its sediment. The yield is the sum of `delivery` times outflow.

    The fractions and delivery of a dam's node leave out what it traps.

    Parameter k (production, retention, saturation, flow factor) of node i in state s is
    `scale[4 s + k] * table[i * width + column[4 s + k]]`. A preset therefore stores two numbers a
    cell, not eight.
    """

    start: Ints
    receiver: Ints
    fraction: Floats
    delivery: Floats
    table: Floats
    width: int
    column: Ints
    scale: Floats
    state: Bytes
    inflow: Floats


class CamfDams(NamedTuple):
    """Nodes, each once, and the share of its outflow that each lets through."""

    nodes: np.ndarray
    passing: np.ndarray


Response = tuple[float, float, float]  # the first bend, the second, and the flow factor


@helper
def response(network: CamfNetwork, node: int, state: int) -> Response:
    table, column, scale = network.table, network.column, network.scale
    row, k = (node & POSITIVE) * (network.width & POSITIVE), 4 * (state & (PLANTED | OUTLET))
    production = scale[k] * table[row + (column[k] & POSITIVE)]
    first = scale[k + 1] * table[row + (column[k + 1] & POSITIVE)] - production
    second = scale[k + 2] * table[row + (column[k + 2] & POSITIVE)] - production
    factor = scale[k + 3] * table[row + (column[k + 3] & POSITIVE)]
    return first, max(first, second), min(factor, 1.0)


@helper
def outflow(cell: Response, inflow: float) -> float:
    first, second, factor = cell
    return factor * max(inflow - first, 0.0) + (1 - factor) * max(inflow - second, 0.0)


@helper
def saving(before: Response, after: Response, inflow: float) -> float:
    """How far a cell's outflow falls when it is planted."""
    return _held(after, inflow) - _held(before, inflow)


@helper
def _held(cell: Response, inflow: float) -> float:
    """Inflow less outflow."""
    first, second = min(inflow, cell[0]), min(inflow, cell[1])
    return second + cell[2] * (first - second)


@helper
def passed(cell: Response, inflow: float, fall: float) -> float:
    """How far a cell's outflow falls when its inflow does. A negative fall is a rise."""
    low, high, top = min(fall, 0.0), max(fall, 0.0), inflow - min(fall, 0.0)
    first = min(max(top - cell[0], 0.0), high - low)
    second = min(max(top - cell[1], 0.0), high - low)
    amount = second + cell[2] * (first - second)
    return amount if fall >= 0 else -amount


@helper
def slope_below(cell: Response, inflow: float) -> float:
    """The share of the last bit of inflow that a cell passes on."""
    return 1.0 if inflow > cell[1] else (cell[2] if inflow > cell[0] else 0.0)


@helper
def send(network: CamfNetwork, node: int, amount: float, received: Floats) -> float:
    """Share `amount` among the node's receivers; return what counts toward the yield directly."""
    for edge in range(network.start[node] & POSITIVE, network.start[node + 1]):
        received[network.receiver[edge] & POSITIVE] += amount * network.fraction[edge]
    return amount * network.delivery[node]


@helper
def downstream(network: CamfNetwork, node: int, worth: Floats) -> float:
    """What a unit of the node's outflow adds to the yield, given that of each node's inflow."""
    total = network.delivery[node]
    for edge in range(network.start[node] & POSITIVE, network.start[node + 1]):
        total += network.fraction[edge] * worth[network.receiver[edge] & POSITIVE]
    return total


@kernel
def _route(network: CamfNetwork, start: int, stop: int) -> float:
    total = 0.0
    for node in range(start, stop):
        amount = outflow(response(network, node, network.state[node]), network.inflow[node])
        total += send(network, node, amount, network.inflow)
    return total


def route(network: CamfNetwork, progress: Progress) -> float:
    """Set the inflows of a whole catchment from its state, and return the yield."""
    network.inflow[:] = 0
    return sum(_route(network, a, b) for a, b in spans(len(network.state), progress))


@kernel
def _fall(
    network: CamfNetwork, chosen: Bytes, which: int, fall: Floats, start: int, stop: int
) -> float:
    total = 0.0
    for node in range(start, stop):
        if fall[node] == 0 and chosen[node] == 0:
            continue
        state, inflow = network.state[node], network.inflow[node]
        now = response(network, node, state)
        amount = passed(now, inflow, fall[node])
        if chosen[node]:
            after = response(network, node, state | PLANTED)
            own = saving(now, after, max(inflow - fall[node], 0.0))
            if own * which >= 0:
                amount += own
        total += send(network, node, amount, fall)
    return total


def fall_in_inflow(
    network: CamfNetwork, chosen: np.ndarray, which: int, progress: Progress
) -> tuple[np.ndarray, float]:
    """How far each inflow, and the yield, fall once the `chosen` nodes are planted.

    That is EXACT. MOST and LEAST bound the fall over all subsets of the chosen nodes.
    """
    fall = np.zeros(len(chosen))
    return fall, sum(
        _fall(network, chosen, which, fall, a, b) for a, b in spans(len(fall), progress)
    )


@kernel
def _mark(chosen: Bytes, nodes: Ints) -> None:
    for place in range(len(nodes)):
        chosen[nodes[place]] = 1


def marked(network: CamfNetwork, nodes: np.ndarray) -> np.ndarray:
    """1 at `nodes` and 0 elsewhere. numpy's indexing would hold up an ensemble's other threads."""
    chosen = np.zeros(len(network.state), np.uint8)
    _mark(chosen, np.ascontiguousarray(nodes, np.int32))
    return chosen


def reduction_by(network: CamfNetwork, nodes: np.ndarray, progress: Progress) -> float:
    """The fall in yield if `nodes` were planted too."""
    return fall_in_inflow(network, marked(network, nodes), EXACT, progress)[1]


def plant(network: CamfNetwork, nodes: np.ndarray, progress: Progress) -> float:
    """Plant `nodes` and return the fall in yield."""
    fall, reduction = fall_in_inflow(network, marked(network, nodes), EXACT, progress)
    np.maximum(np.subtract(network.inflow, fall, out=fall), 0, out=network.inflow)
    network.state[nodes] |= PLANTED
    return reduction


def fork(network: CamfNetwork) -> CamfNetwork:
    """A copy that can be planted without touching the original."""
    return network._replace(state=network.state.copy(), inflow=network.inflow.copy())


def production(network: CamfNetwork) -> np.ndarray:
    """What each node produces in its present state."""
    table = network.table.reshape(-1, network.width)
    amounts = network.scale[0] * table[:, network.column[0]]
    planted = np.flatnonzero(network.state & PLANTED)
    amounts[planted] = network.scale[4] * table[planted, network.column[4]]
    return amounts


@kernel
def _deposit(network: CamfNetwork, kept: Floats, start: int, stop: int) -> None:
    for node in range(start, stop):
        state, inflow = network.state[node], network.inflow[node]
        if state & OUTLET:
            kept[node] = 0.0
        elif network.start[node] == network.start[node + 1]:
            kept[node] += inflow
        else:
            kept[node] = max(kept[node] + _held(response(network, node, state), inflow), 0.0)


def deposition(
    network: CamfNetwork, dams: CamfDams, made: np.ndarray, progress: Progress
) -> np.ndarray:
    """What each node of a routed catchment keeps: all in a pit, and nothing at a bare outlet.

    It takes the place of the nodes' production in `made`.
    """
    kept, load = made, made[dams.nodes] + network.inflow[dams.nodes]
    for start, stop in spans(len(kept), progress):
        _deposit(network, kept, start, stop)
    kept[dams.nodes] += (1 - dams.passing) * (load - kept[dams.nodes])
    return kept


@kernel
def _trace(network: CamfNetwork, made: Floats, arriving: Floats, start: int, stop: int) -> None:
    for node in range(stop - 1, start - 1, -1):
        inflow, load = network.inflow[node], made[node] + network.inflow[node]
        sent = outflow(response(network, node, network.state[node]), inflow)
        arriving[node] = downstream(network, node, arriving) * sent / load if load > 0 else 0.0
        made[node] *= arriving[node]


def leaving(network: CamfNetwork, dams: CamfDams) -> np.ndarray:
    """The share of each node's outflow that leaves by an outlet there, whatever its weight."""
    share = (network.state & OUTLET > 0).astype(float)
    share[dams.nodes] *= dams.passing
    return share


def delivered(network: CamfNetwork, dams: CamfDams, progress: Progress) -> np.ndarray:
    """What each node of a routed catchment gets to an outlet, if each cell mixes its load well."""
    network = network._replace(delivery=leaving(network, dams))
    made, arriving = production(network), np.empty(len(network.state))
    for start, stop in spans(len(made), progress, backward=True):
        _trace(network, made, arriving, start, stop)
    return made
