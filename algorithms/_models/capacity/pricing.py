"""Finds the price of planting at which the best plan just meets a limit."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..._plans.limits import Limit
from ..._runtime.progress import Progress
from .estimate import rough_price
from .offers import set_prices, unit_prices
from .problem import Problem, narrowed
from .relaxation import CapacityRelaxation
from .sweeps import sweep
from .trials import LONGEST, Price, PriceFindings, PriceTrial, judge, lowest_price

_MARGIN = 1.5  # the price may end this far below its estimate, without a new start
_GROUP_MARGIN = 2.5
_RELAXING, _POLISHING, _GROUP_ROUNDS = 8, 5, 24  # rounds; where flow never branches, one is exact
_NEAR = 0.003  # a plan that overshoots the limit by this share needs no better price
_FAR = 0.15  # a plan that misses it by this share is not worth polishing
_SHRINKING = 0.04  # the share that polishing takes from a plan


def find_price(
    problem: Problem, limit: Limit, negligible: float, progress: Progress
) -> PriceFindings:
    """The plans found on either side of the limit, and the bounds that they give."""
    stage, quiet = progress.split(estimate=2, narrow=2, settle=6), progress.quiet
    price = rough_price(problem, limit, negligible, stage.estimate)
    lowest, findings = lowest_price(problem, negligible), PriceFindings()
    margin = _MARGIN if problem.single else _GROUP_MARGIN
    while True:
        floor = max(price / margin, lowest)
        stage.narrow.advance(0)
        part = narrowed(narrowed(problem, floor, 2, quiet), floor, 1, quiet)
        findings.contenders = part.numbers
        search = _PriceSearch(
            CapacityRelaxation(part, quiet),
            limit,
            Price(price, floor, 0.3),
            floor > lowest,
            findings,
        )
        if (search.among_nodes if part.single else search.among_groups)(stage.settle):
            return findings
        del part, search
        price, margin = floor, margin**2


@dataclass(frozen=True)
class _PriceSearch:
    """A search for the price. Its methods return False if that must go below its floor."""

    relaxation: CapacityRelaxation
    limit: Limit
    price: Price
    can_go_lower: bool
    findings: PriceFindings

    def among_nodes(self, progress: Progress) -> bool:
        """Relax for some rounds, then polish the true plan that lies nearest."""
        relaxation, price, quiet, far = self.relaxation, self.price, progress.quiet, True
        relaxing, polishing, near = 1, 0, _NEAR
        if relaxation.branches:
            relaxing, polishing, near = _RELAXING, _POLISHING, 4 * _NEAR
        for step in range(relaxing + LONGEST):
            progress.advance(step / (step + 8))
            if step < relaxing or far or not relaxation.branches:
                self._relax(quiet)
                shares = relaxation.shares()
            if step < relaxing // 2 or (step < relaxing - 1 and step % 2):
                continue
            set_prices(relaxation.offers, relaxation.problem, price.value)
            plan = sweep(relaxation.problem.network, relaxation.offers, shares, quiet)
            miss = self._try(plan, quiet).miss
            stuck, far = miss < 0 and price.value == price.floor, abs(miss) > _FAR
            if stuck and self.can_go_lower and (far or step + 1 >= relaxing):
                return False
            if step + 1 >= relaxing + polishing and (stuck or price.settled or 0 <= miss <= near):
                break
            price.follow(miss - (_SHRINKING if step < relaxing - 1 else near / 2))
        return True

    def among_groups(self, progress: Progress) -> bool:
        """Each site takes the unit whose nodes together gain the most over its price."""
        problem, price, quiet = self.relaxation.problem, self.price, progress.quiet
        for step in range(_GROUP_ROUNDS):
            progress.advance(step / _GROUP_ROUNDS)
            self._relax(quiet)
            if step < 2:  # the nodes of a unit have not yet heard of each other
                continue
            surplus = self.relaxation.benefits() - unit_prices(problem, price.value)
            best = np.argsort(-surplus, kind="stable")[: np.count_nonzero(surplus > 0)]
            plan = best[np.unique(problem.terms.site[best], return_index=True)[1]]
            miss = self._try(plan, quiet).miss
            if miss < 0 and price.value == price.floor and self.can_go_lower:
                return False
            price.follow(miss)
        return True

    def _relax(self, progress: Progress) -> None:
        price = self.price.value
        self.findings.lines.append((price, self.relaxation.step(price, progress)))

    def _try(self, plan: np.ndarray, progress: Progress) -> PriceTrial:
        trial = judge(self.relaxation.problem, plan, self.price.value, self.limit, progress)
        self.findings.trials.append(trial)
        return trial
