"""An upper bound on what any plan within a limit can remove.

Put a price on the fall in each node's inflow. Every node then "buys" the fall that it receives and
"sells" the fall that it sends on, and the trades cancel: the reduction of any plan is the sum of
the nodes' profits. Let each node choose the inflow that suits it best, planted or not, and take the
most profitable units that fit: no plan does better. This Lagrangian bound holds for any prices and
any valid parameters, so the iteration that lowers it can stop anywhere.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._plans.limits import Limit
from ..._plans.search import CLOSE_ENOUGH
from ..._plans.units import FREE_OF_CHARGE, Units, sizes, subset, totals, with_bonus
from ..._runtime.kernels import Floats, helper, kernel, spans
from ..._runtime.progress import Progress
from .bounds import Envelope, envelope, inflow_range, lasting_bounds
from .contraction import contract, renumbered
from .transport import (
    PLANTED,
    CamfNetwork,
    Response,
    downstream,
    marked,
    passed,
    response,
    saving,
    send,
)

_GOOD_ENOUGH = 0.008  # after a quarter of the rounds, when each gains little
_MOST_ROUNDS = 100
_MARGIN = 0.9  # units that could gain this share of the last pick's rate are priced too


class _Market(NamedTuple):
    planted: Floats  # how much of each node the relaxed plan plants, from 0 to 1
    slope: Floats  # the price of a node's inflow over that of its outflow
    flow: Floats  # going down, the fall in each inflow; going up, its price
    benefit: Floats  # of planting each node


@helper
def _above(cell: Response, low: float, high: float) -> tuple[float, float]:
    """How much of the range lies on the steepest segment, and how much on the middle one."""
    steep = min(max(high - cell[1], 0.0), high - low)
    return steep, min(max(high - cell[0], 0.0), high - low) - steep


@kernel
def _follow(
    network: CamfNetwork, reach: Envelope, market: _Market, step: float, start: int, stop: int
) -> None:
    """Route the relaxed plan, and move each slope by `step` toward the one that it meets."""
    for node in range(start, stop):
        state, share = network.state[node], market.planted[node]
        low, high = inflow_range(network, reach, node)
        now, after = response(network, node, state), response(network, node, state | PLANTED)
        amount = passed(now, network.inflow[node], reach.least[node])
        amount += share * saving(now, after, high)
        if high > low:
            steep_now, middle_now = _above(now, low, high)
            steep_after, middle_after = _above(after, low, high)
            steep = (1.0, (1 - share) * steep_now + share * steep_after)
            upper, lower = (now[2], (1 - share) * middle_now), (after[2], share * middle_after)
            if lower[0] > upper[0]:
                upper, lower = lower, upper
            left, slope = max(market.flow[node] - reach.least[node], 0.0), 0.0
            for segment, length in (steep, upper, lower):
                if left >= 0 and length > 0:
                    amount += segment * min(left, length)
                    left -= length * (1 + 1e-9)
                    slope = segment
            market.slope[node] += step * ((slope if left < 0 else 0.0) - market.slope[node])
        send(network, node, amount, market.flow)


@helper
def _best_trade(cell: Response, inflow: float, low: float, high: float, slope: float) -> float:
    """The most that the fall in outflow can exceed `slope` times the fall in inflow."""
    bend = cell[1] if cell[2] < slope else cell[0]
    fall = inflow - min(max(bend, low), high)
    return passed(cell, inflow, fall) - slope * fall


@kernel
def _price(network: CamfNetwork, reach: Envelope, market: _Market, start: int, stop: int) -> float:
    """Set the prices and benefits; return the nodes' profit with none planted."""
    profit = 0.0
    for node in range(stop - 1, start - 1, -1):
        state, inflow, slope = network.state[node], network.inflow[node], market.slope[node]
        low, high = inflow_range(network, reach, node)
        now, after = response(network, node, state), response(network, node, state | PLANTED)
        price = downstream(network, node, market.flow)
        bare = _best_trade(now, inflow, low, high, slope)
        planted = saving(now, after, inflow) + _best_trade(after, inflow, low, high, slope)
        profit += price * bare
        market.benefit[node] = price * (planted - bare)
        market.flow[node] = price * slope
    return profit


def upper_bound(
    network: CamfNetwork,
    units: Units,
    limit: Limit,
    plan: Units,
    gains: np.ndarray,
    falling: bool,
    progress: Progress,
) -> float:
    """Bound the fall in yield, plus the bonuses, from any `units` that fit the allowance.

    A good `plan`, with the `gains` of its picks, is where the iteration starts.
    """
    if limit.allowance < 0 or not len(units.cost):
        return 0.0
    gains = with_bonus(plan, gains)
    quiet, reduction = progress.quiet, float(gains.sum())
    units, least_rate = _contenders(network, units, limit, plan, gains, falling, quiet)
    if not len(units.cost):
        return least_rate * limit.allowance
    free = marked(network, units.nodes)
    network, kept = contract(network, envelope(network, free, falling, quiet), quiet)
    units = units._replace(nodes=renumbered(kept, units.nodes))
    market = _Market(*(np.zeros(len(network.state)) for _ in _Market._fields))
    market.planted[renumbered(kept, plan.nodes[free[plan.nodes] > 0])] = 1
    del free, kept
    reach = envelope(network, marked(network, units.nodes), falling, quiet)
    usage, best = _usage(units, limit), np.inf
    for done in range(_MOST_ROUNDS):
        progress.advance(done / _MOST_ROUNDS)
        step = 2 / (done + 2)
        market.flow[:] = 0
        for start, stop in spans(len(network.state), quiet):
            _follow(network, reach, market, step, start, stop)
        nodes = spans(len(network.state), quiet, backward=True)
        profit = sum(_price(network, reach, market, start, stop) for start, stop in nodes)
        benefit = with_bonus(units, totals(units, market.benefit))
        rate = _going_rate(benefit / usage, usage, limit.allowance, least_rate, quiet)
        surplus = np.maximum(benefit - rate * usage, 0)
        best = min(best, profit + rate * limit.allowance + surplus.sum())
        enough = CLOSE_ENOUGH if done < _MOST_ROUNDS // 4 else _GOOD_ENOUGH
        if best - reduction <= enough * abs(reduction):
            break
        market.planted[:] *= 1 - step / 2
        market.planted[units.nodes[np.repeat(surplus > 0, sizes(units))]] += step / 2
    return float(best)


def _usage(units: Units, limit: Limit) -> np.ndarray:
    return np.maximum(limit.usage_of(units), FREE_OF_CHARGE)


def _contenders(
    network: CamfNetwork,
    units: Units,
    limit: Limit,
    plan: Units,
    gains: np.ndarray,
    falling: bool,
    progress: Progress,
) -> tuple[Units, float]:
    """The units worth a price, and a rate of gain that none of the others can ever pass.

    While the allowance costs at least that rate, adding one of the others to any plan does not pay.
    """
    rates = gains / _usage(plan, limit)
    cut = _MARGIN * max(float(rates.min()), 0.0) if len(rates) else 0.0
    bound = totals(units, lasting_bounds(network, marked(network, units.nodes), falling, progress))
    usage = _usage(units, limit)
    rates = np.where(
        usage <= max(limit.allowance, FREE_OF_CHARGE), with_bonus(units, bound) / usage, 0.0
    )
    return subset(units, np.flatnonzero(rates > cut)), float(
        rates.max(where=rates <= cut, initial=0)
    )


def _going_rate(
    rates: np.ndarray, usage: np.ndarray, limit: float, rate: float, progress: Progress
) -> float:
    """The rate of the unit that fills `limit` when the best go first, but at least `rate`."""
    while (keep := np.flatnonzero(rates > rate)).size:
        progress.check()
        rates, usage = rates[keep], usage[keep]
        sample = np.sort(rates[:: -(-len(rates) // 256)])
        pivot = sample[int((len(sample) - 1) * min(max(1 - limit / usage.sum(), 0.1), 0.9))]
        better = rates >= pivot
        taken = usage[better].sum()
        if taken > limit:
            rate = float(pivot)
        else:
            limit -= taken
            rates[better] = 0
    return rate
