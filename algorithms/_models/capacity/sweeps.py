"""A plan of single nodes at a price, from sweeps down and up the slopes.

Going down, each node tells its receivers what its load would cost if they passed it on: the
sediment, and the planting that would then be worth its price. Going up, each node knows what share
of its outflow arrives, and takes its cheapest state. With one receiver a node, one sweep each way
gives the least yield plus price, exactly. With several, each is told as if the others stood still.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._runtime.kernels import Bytes, Floats, helper, kernel, spans
from ..._runtime.progress import Progress
from .network import CapacityNetwork, arriving
from .offers import Offers


class ArrivingShares(NamedTuple):
    """The yield from one more tonne at each node."""

    outflow: Floats
    load: Floats  # 0 where the node is full


def shares_of(network: CapacityNetwork, passing: np.ndarray, progress: Progress) -> ArrivingShares:
    """The arriving shares, if each node passes on the share `passing` of a further tonne."""
    load = passing.astype(float)
    return ArrivingShares(arriving(network, load, progress), load)


def first_sweep(
    network: CapacityNetwork, offers: Offers, most: np.ndarray, progress: Progress
) -> tuple[np.ndarray, ArrivingShares]:
    """The units to plant and their shares, with no plan to start from.

    Each receiver is told its fraction of the cost, as if the `most` of each outflow arrived.
    """
    priced = network._replace(inflow=np.zeros(len(most)))
    for span in spans(len(most), progress):
        _down_evenly(priced, offers, most, *span)
    shares = ArrivingShares(
        np.empty(len(most)), priced.inflow
    )  # each inflow is read before it is replaced
    return _chosen(priced, offers, shares, progress), shares


def sweep(
    network: CapacityNetwork, offers: Offers, shares: ArrivingShares, progress: Progress
) -> np.ndarray:
    """The units to plant. `shares` are where to start from, and end as those of the plan."""
    priced = network._replace(inflow=np.zeros(len(network.inflow)))
    for span in spans(len(priced.inflow), progress):
        _down(priced, offers, shares, *span)
    return _chosen(priced, offers, shares, progress)


def _chosen(
    priced: CapacityNetwork, offers: Offers, shares: ArrivingShares, progress: Progress
) -> np.ndarray:
    taken = np.zeros(len(offers.unit), np.uint8)
    for span in spans(len(priced.inflow), progress, backward=True):
        _up(priced, offers, shares, taken, *span)
    return offers.unit[taken.view(bool)]


@helper
def _cheapest(
    network: CapacityNetwork, offers: Offers, node: int, share: float
) -> tuple[float, int]:
    """The least price plus yield, if that share of the outflow arrives; and its offer or -1."""
    inflow = network.inflow[node]
    least, best = share * min(network.erosion[node] + inflow, network.capacity[node]), -1
    for offer in range(offers.start[node], offers.start[node + 1]):
        out = min(offers.erosion[offer] + inflow, offers.capacity[offer])
        value = offers.price[offer] + share * out
        if value < least:
            least, best = value, offer
    return least, best


@kernel
def _down_evenly(
    network: CapacityNetwork, offers: Offers, most: Floats, start: int, stop: int
) -> None:
    for node in range(start, stop):
        if most[node] > 1e-100:
            cost = _cheapest(network, offers, node, most[node])[0]
            cost = (cost - _cheapest(network, offers, node, 0.0)[0]) / most[node]
        else:
            cost = min(network.erosion[node] + network.inflow[node], network.capacity[node])
        for edge in range(network.start[node], network.start[node + 1]):
            network.inflow[network.receiver[edge]] += cost * network.fraction[edge]


@kernel
def _down(
    network: CapacityNetwork, offers: Offers, shares: ArrivingShares, start: int, stop: int
) -> None:
    inflow = network.inflow
    for node in range(start, stop):
        out = min(network.erosion[node] + inflow[node], network.capacity[node])
        offered = offers.start[node] < offers.start[node + 1]
        for edge in range(network.start[node], network.start[node + 1]):
            below, fraction = network.receiver[edge], network.fraction[edge]
            onward = shares.outflow[below]
            if offered and onward > 1e-9 * shares.outflow[node]:
                others = shares.outflow[node] - fraction * shares.load[below]
                passed = _cheapest(network, offers, node, others + fraction * onward)[0]
                inflow[below] += (passed - _cheapest(network, offers, node, others)[0]) / onward
            else:
                inflow[below] += out * fraction


@kernel
def _up(
    network: CapacityNetwork,
    offers: Offers,
    shares: ArrivingShares,
    taken: Bytes,
    start: int,
    stop: int,
) -> None:
    for node in range(stop - 1, start - 1, -1):
        share = network.direct[node]
        for edge in range(network.start[node], network.start[node + 1]):
            share += network.fraction[edge] * shares.load[network.receiver[edge]]
        offer = _cheapest(network, offers, node, share)[1]
        erosion, capacity = network.erosion[node], network.capacity[node]
        if offer >= 0:
            erosion, capacity = offers.erosion[offer], offers.capacity[offer]
            taken[offer] = 1
        shares.outflow[node] = share
        shares.load[node] = share * (erosion + network.inflow[node] < capacity)
