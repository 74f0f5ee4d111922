"""Finds the price of planting at which the best plan just meets a limit."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from .._plans.limits import Limit
from .._runtime.progress import Progress
from .network import branches
from .offers import offers_of, unit_prices
from .problem import Problem, narrowed, reach_of
from .relaxation import Relaxation
from .sweeps import first_sweep, sweep
from .walk import trail_for, walk

_MARGIN = 1.5  # the price may end this far below its first estimate, without a new start
_GROUP_MARGIN = 2.5
_NEAR = 0.003  # a plan that overshoots the limit by this share needs no better price
_FAR = 0.15  # a plan that misses it by this share is not worth polishing
_OVERSIGHT = 1.4  # `first_sweep` overrates planting by about this where flow branches
_SHRINKING = 0.04  # what polishing takes from a plan
_LONGEST = 40  # rounds of one search for the price


@dataclass(frozen=True)
class Trial:
    """A plan that is good at its price."""

    units: np.ndarray  # by their `numbers`
    price: float  # t/yr for each unit of cost
    cost: float
    worth: float  # its reduction and its bonuses
    miss: float  # about the logarithm of its size over the limit


@dataclass
class Findings:
    trials: list[Trial] = field(default_factory=list)
    lines: list[tuple[float, float]] = field(default_factory=list)  # a price and a surplus
    contenders: np.ndarray = field(default_factory=lambda: np.empty(0, np.int32))

    def bound(self, cost: float) -> float:
        """No plan that costs at most this is worth more."""
        return min((surplus + price * cost for price, surplus in self.lines), default=math.inf)


class _Price:
    """Follows the misses: with growing steps until their sign turns, then closing in."""

    def __init__(self, value: float, floor: float, reach: float) -> None:
        self.value, self.floor = max(value, floor), floor
        self._reach, self._pace, self._growth, self._move = reach, 1.2, 2.0, 0.0

    @property
    def settled(self) -> bool:
        return self._reach < 5e-4

    def follow(self, miss: float) -> None:
        if miss * self._move < 0:
            self._reach, self._pace, self._growth = abs(self._move) / 2, self._pace / 2, 1.2
        elif self._move:
            self._reach, self._pace = min(self._reach * self._growth, 16), self._pace * 1.5
        self._move = math.copysign(min(abs(miss) * self._pace, self._reach), miss)
        self.value = min(max(self.value * math.exp(self._move), self.floor), 1e150)


def find_price(
    problem: Problem, limit: Limit, negligible: float, effort: float, progress: Progress
) -> Findings:
    """Plans around the limit, and bounds. An `effort` below 1 gives rougher ones sooner."""
    stage, quiet = progress.split(estimate=2, narrow=2, settle=6), progress.quiet
    lowest = lowest_price(problem, negligible)
    price, findings = max(_first_guess(problem, limit), lowest), Findings()
    if price > lowest and problem.single:
        price = _estimate(problem, limit, _Price(price, lowest, 1.5), 0.2, stage.estimate)[0]
    elif price > lowest:
        price = max(_last_rate(problem, limit, stage.estimate) / _OVERSIGHT, lowest)
    margin, settle = (_MARGIN, _settle) if problem.single else (_GROUP_MARGIN, _settle_groups)
    while True:
        floor = max(price / margin, lowest)
        stage.narrow.advance(0)
        part = narrowed(narrowed(problem, floor, 2, quiet), floor, 1, quiet)
        findings.contenders, search = part.numbers, _Price(price, floor, 0.3)
        if settle(part, limit, search, floor == lowest, effort, findings, stage.settle):
            return findings
        price, margin = floor, margin**2


def rough_plan(problem: Problem, limit: Limit, negligible: float, progress: Progress) -> np.ndarray:
    """Single nodes that come near the limit, in a fraction of the time."""
    lowest = lowest_price(problem, negligible)
    price = _Price(_first_guess(problem, limit), lowest, 1.5)
    return _estimate(problem, limit, price, 0.5, progress)[1]


def lowest_price(problem: Problem, negligible: float) -> float:
    """At which every unit is planted that gains anything."""
    return max(negligible / float(problem.terms.cost.mean()), 1e-200)


def _first_guess(problem: Problem, limit: Limit) -> float:
    """The last of a plan tends to earn a tenth of the yield, at the rate of its whole cost."""
    terms, total = problem.terms, problem.unplanted_yield
    share = min(limit.room / float(terms.room.sum()), 0.1 * limit.reduction / max(total, 1e-200))
    if share >= 1:
        return 0.0
    return (0.1 * total / max(share, 1e-12) + float(abs(terms.bonus).sum())) / float(
        terms.cost.sum()
    )


def _last_rate(problem: Problem, limit: Limit, progress: Progress) -> float:
    """The worth for its cost of the unit that would meet the limit, if gains added up."""
    network, terms, every = problem.network, problem.terms, np.arange(len(problem.numbers))
    gains = walk(network, problem.changes, every, trail_for(network), progress)
    rates = (gains + terms.bonus) / terms.cost
    order = np.argsort(-rates, kind="stable")[: np.count_nonzero(rates > 0)]
    order = order[np.sort(np.unique(terms.site[order], return_index=True)[1])]
    met = np.cumsum(terms.room[order]) >= limit.room
    met |= np.cumsum(gains[order]) >= limit.reduction
    return min(float(rates[order[np.argmax(met)]]), 1e150) if met.any() else 0.0


def _estimate(
    problem: Problem, limit: Limit, price: _Price, near: float, progress: Progress
) -> tuple[float, np.ndarray]:
    """From a few sweeps over all the land, before it is known which parts of it matter."""
    network, quiet = problem.network, progress.quiet
    most = reach_of(problem, quiet).most
    offers, before = offers_of(problem, quiet), problem.unplanted_yield
    for step in range(_LONGEST):
        progress.advance(step / (step + 3))
        np.take(unit_prices(problem, price.value), offers.unit, out=offers.price)
        plan = first_sweep(network, offers, most, quiet)[0]
        if limit.reduction == math.inf:  # which spares the routing
            miss = _miss(float(problem.terms.room[plan].sum()) / max(limit.room, 1e-200))
        else:
            miss = _judge(problem, plan, price.value, limit, before, quiet).miss
        last = price.value
        price.follow(miss)
        if abs(math.log(price.value / last)) < near and (abs(miss) < near or step > 3):
            break
    return price.value / (_OVERSIGHT if branches(network) else 1), plan


def _settle(
    problem: Problem,
    limit: Limit,
    price: _Price,
    last: bool,
    effort: float,
    findings: Findings,
    progress: Progress,
) -> bool:
    """Add to the findings. Return False, unless it is the `last` try, if the price must go lower."""
    quiet = progress.quiet
    relaxation, far = Relaxation(problem, quiet), True
    relaxing, polishing, near = 1, 0, _NEAR / effort**3
    if relaxation.branches:
        relaxing, polishing, near = round(8 * effort), round(5 * effort), 4 * near
    for step in range(relaxing + _LONGEST):
        progress.advance(step / (step + 8))
        if step < relaxing or far or not relaxation.branches:
            findings.lines.append((price.value, relaxation.step(price.value, quiet)))
            shares = relaxation.shares()
        if step < relaxing // 2 or (step < relaxing - 1 and step % 2):
            continue
        np.take(
            unit_prices(problem, price.value), relaxation.offers.unit, out=relaxation.offers.price
        )
        plan = sweep(problem.network, relaxation.offers, shares, 1, quiet)
        trial = _judge(problem, plan, price.value, limit, relaxation.unplanted_yield, quiet)
        findings.trials.append(trial)
        stuck, far = trial.miss < 0 and price.value == price.floor, abs(trial.miss) > _FAR
        if stuck and not last and (far or step + 1 >= relaxing):
            return False
        if step + 1 >= relaxing + polishing and (stuck or price.settled or 0 <= trial.miss <= near):
            break
        price.follow(trial.miss - (_SHRINKING if step < relaxing - 1 else near / 2))
    return True


def _settle_groups(
    problem: Problem,
    limit: Limit,
    price: _Price,
    last: bool,
    effort: float,
    findings: Findings,
    progress: Progress,
) -> bool:
    """Each site takes the unit whose nodes together gain the most over its price."""
    quiet, rounds = progress.quiet, round(24 * effort)
    relaxation = Relaxation(problem, quiet)
    for step in range(rounds):
        progress.advance(step / rounds)
        findings.lines.append((price.value, relaxation.step(price.value, quiet)))
        surplus = relaxation.benefits() - unit_prices(problem, price.value)
        best = np.argsort(-surplus, kind="stable")[: np.count_nonzero(surplus > 0)]
        plan = best[np.unique(problem.terms.site[best], return_index=True)[1]]
        trial = _judge(problem, plan, price.value, limit, relaxation.unplanted_yield, quiet)
        findings.trials.append(trial)
        if step >= 3 and trial.miss < 0 and price.value == price.floor and not last:
            return False
        if step >= 2:  # before that, the nodes have not heard of each other
            price.follow(trial.miss)
    return True


def _judge(
    problem: Problem,
    plan: np.ndarray,
    price: float,
    limit: Limit,
    before: float,
    progress: Progress,
) -> Trial:
    cost, room, bonus = (float(values[plan].sum()) for values in problem.terms[:3])
    reduction = before - problem.planted(plan, progress)[1]
    enough = cost + (limit.reduction - reduction) / price  # about the cost of that reduction
    size = max(room / max(limit.room, 1e-200), cost / enough if enough > 0 else math.inf)
    return Trial(problem.numbers[plan], price, cost, reduction + bonus, _miss(size))


def _miss(size: float) -> float:
    return math.log(min(max(size, 0.01), 100))
