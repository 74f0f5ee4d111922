"""A rough price, from all the land, before it is known which parts of it matter."""

from __future__ import annotations

import math

import numpy as np

from ..._plans.limits import Limit
from ..._runtime.progress import Progress
from .network import branches
from .offers import offers_of, set_prices
from .problem import Problem, reach_of
from .sweeps import first_sweep
from .trials import HIGHEST_PRICE, LONGEST, Price, judge, lowest_price, miss_of
from .walk import trail_for, walk

_OVERRATED = 1.4  # about how far both estimates lie too high, where gains overlap


def rough_price(problem: Problem, limit: Limit, negligible: float, progress: Progress) -> float:
    lowest, price = lowest_price(problem, negligible), _first_guess(problem, limit)
    if price > lowest and problem.single:
        price = _sweep_to(limit, problem, Price(price, lowest, 1.5), 0.2, progress)[0]
        price /= _OVERRATED if branches(problem.network) else 1
    elif price > lowest:
        price = _last_rate(problem, limit, progress) / _OVERRATED
    return max(price, lowest)


def rough_plan(
    problem: Problem, limit: Limit, negligible: float, guess: float | None, progress: Progress
) -> tuple[float, np.ndarray]:
    """A price, and single nodes that come near the limit at it. `guess` is an earlier price."""
    start = _first_guess(problem, limit) if guess is None else guess
    price = Price(start, lowest_price(problem, negligible), 1.5)
    return _sweep_to(limit, problem, price, 0.5, progress)


def _first_guess(problem: Problem, limit: Limit) -> float:
    """A first price, by which the plan would cost a tenth of the yield; 0 if all units fit."""
    terms, total = problem.terms, problem.unplanted_yield
    usage = float(terms.usage.sum())
    share = min(limit.allowance / usage if usage else 1, 0.1 * limit.reduction / max(total, 1e-200))
    worth = 0.1 * total / max(share, 1e-12) + float(abs(terms.bonus).sum())
    return min(worth / float(terms.cost.sum()), HIGHEST_PRICE) if share < 1 else 0.0


def _last_rate(problem: Problem, limit: Limit, progress: Progress) -> float:
    """The worth for its cost of the unit that would meet the limit, if gains added up."""
    network, terms, every = problem.network, problem.terms, np.arange(len(problem.numbers))
    gains = walk(network, problem.changes, every, trail_for(network), progress)
    rates = (gains + terms.bonus) / terms.cost
    order = np.argsort(-rates, kind="stable")[: np.count_nonzero(rates > 0)]
    order = order[np.sort(np.unique(terms.site[order], return_index=True)[1])]
    met = np.cumsum(terms.usage[order]) >= limit.allowance
    met |= np.cumsum(gains[order]) >= limit.reduction
    return min(float(rates[order[np.argmax(met)]]), HIGHEST_PRICE) if met.any() else 0.0


def _sweep_to(
    limit: Limit, problem: Problem, price: Price, near: float, progress: Progress
) -> tuple[float, np.ndarray]:
    """A price and a plan that miss the limit by about that share."""
    quiet = progress.quiet
    most, offers = reach_of(problem, quiet).most, offers_of(problem, quiet)
    for step in range(LONGEST):
        progress.advance(step / (step + 3))
        set_prices(offers, problem, price.value)
        plan = first_sweep(problem.network, offers, most, quiet)[0]
        if limit.reduction == math.inf:  # which spares the routing
            miss = miss_of(float(problem.terms.usage[plan].sum()), limit.allowance)
        else:
            miss = judge(problem, plan, price.value, limit, quiet).miss
        last = price.value
        price.follow(miss)
        if price.value == last or (
            abs(math.log(price.value / last)) < near and (abs(miss) < near or step > 3)
        ):
            break
    return price.value, plan
