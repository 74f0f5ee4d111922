"""Shares one goal among the catchments, by gain per cost.

Planting in one catchment changes no gain in another. So one search over all of them takes each
catchment's picks in that catchment's own order, and it is enough to merge those.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np

from ..._plans.limits import Limit
from ..._plans.model import NEGLIGIBLE
from ..._plans.units import NOTHING, Selection
from ..._runtime.messages import InputError, tr
from ..._runtime.progress import Progress
from .crew import Question, TileRunner
from .curves import FEWEST_CELLS, GROWTH, NO_OFFER, BestAlone, Curve, Offer, Rank, Spend, TopUp
from .ranking import merged_order

_T = TypeVar("_T")
_WORTH_SPENDING = 0.005  # of the budget
_MOST_ROUNDS = 3


class Dropout(Exception):
    """A catchment failed after the goal had counted on it."""


@dataclass(frozen=True)
class Shares:
    taken: dict[int, Selection]  # of each catchment, the locked-in areas first
    left: Limit  # of the goal
    rate: float  # the worth per cost at which the goal ran out; 0 if the picks did


class _Cut(NamedTuple):
    """The best picks of all offers, up to the first that does not fit."""

    counts: dict[int, int]
    left: Limit
    rate: float | None  # of the last one; None if the offers ran out first
    last: int | None  # the catchment of the last one


def answers(
    crew: TileRunner, questions: Mapping[int, Question[_T]], progress: Progress
) -> dict[int, _T]:
    found = dict(crew.ask(questions, progress))
    if len(found) < len(questions):
        raise Dropout
    return {number: found[number] for number in questions}


def share_out(
    crew: TileRunner, curves: dict[int, Curve], limit: Limit, progress: Progress
) -> Shares:
    """Curves that prove too short are replaced in `curves`."""
    stage = progress.split(extend=8, top_up=1, alone=1, rest=1)
    left = limit
    for curve in curves.values():
        left = left.after(curve.locked.units, curve.locked.reduction)
    if left.allowance < 0 and left.by_cost:
        problem = tr(
            "The locked-in areas cost {0:,.2f}, more than the budget. Raise the budget or lock in "
            "less."
        )
        raise InputError("LOCKED_IN", problem.format(limit.allowance - left.allowance))
    locked = Shares({number: curve.locked for number, curve in curves.items()}, left, 0.0)
    if _is_met(left):
        return locked
    cut = _extend(crew, curves, left, stage.extend)
    offers = {number: curve.offer for number, curve in curves.items()}
    shares = _top_up(crew, curves, replace(locked, rate=cut.rate or 0.0), offers, cut, stage.top_up)
    if limit.by_cost and shares.left.reduction > 0:
        shares = _with_best_alone(crew, curves, locked, shares, stage.alone)
        return _with_rest_spent(crew, curves, shares, limit.allowance, stage.rest)
    return shares


def _is_met(left: Limit) -> bool:
    return left.reduction <= 0 or left.allowance < (0 if left.by_cost else 1)


def _extend(crew: TileRunner, curves: dict[int, Curve], left: Limit, progress: Progress) -> _Cut:
    """Lengthen the curves until none is used up. The going rate can only rise by that."""
    done = 0.0
    while True:
        progress.check()
        cut = _cut({number: curve.offer for number, curve in curves.items()}, left)
        questions = {
            number: Rank(
                cells=GROWTH * max(len(curve.offer.chosen.units.nodes), FEWEST_CELLS),
                rate=math.inf if cut.rate is None else cut.rate,
                goal=left,
                budget=left.allowance if left.by_cost else None,
                tail=curve.next_tail,
            )
            for number, curve in curves.items()
            if not curve.offer.complete
            and cut.counts[number] == len(curve.offer.chosen.gains)
            and not (number == cut.last and _is_met(cut.left))
        }
        if not questions:
            return cut
        until = done + 0.7 * (1 - done)
        curves.update(answers(crew, questions, progress.part(done, until)))
        done = until


def _cut(offers: dict[int, Offer], left: Limit, stop_if_used_up: bool = False) -> _Cut:
    """With `stop_if_used_up`, also stop where an offer ends that might have gone on."""
    order = merged_order([offer.ranking for offer in offers.values()])
    lengths = np.array([len(offer.chosen.gains) for offer in offers.values()])
    ends, chosen = np.cumsum(lengths), [offer.chosen for offer in offers.values()]
    room = np.cumsum(np.concatenate([left.usage_of(one.units) for one in chosen])[order])
    count = int(np.searchsorted(room, left.allowance, side="right"))
    gain = np.cumsum(np.concatenate([one.gains for one in chosen])[order[:count]])
    stops = gain >= left.reduction
    if stop_if_used_up:
        is_open = np.array([not offer.complete for offer in offers.values()])
        stops |= np.isin(order[:count], ends[is_open & (lengths > 0)] - 1)
    count = int(np.argmax(stops)) + 1 if stops.any() else count
    owners = np.searchsorted(ends, order[:count], side="right")
    counts = dict(zip(offers, np.bincount(owners, minlength=len(offers)).tolist()))
    last = list(offers)[owners[-1]] if count else None
    if count:
        spent, gained = float(room[count - 1]), float(gain[count - 1])
        left = Limit(left.allowance - spent, left.by_cost, left.reduction - gained)
    if not len(order) or (count == len(order) and not _is_met(left)):
        return _Cut(counts, left, None, last)
    rates = np.concatenate([offer.ranking.rate for offer in offers.values()])
    return _Cut(counts, left, float(rates[order[count - _is_met(left)]]), last)


def _top_up(
    crew: TileRunner,
    curves: dict[int, Curve],
    start: Shares,
    offers: dict[int, Offer],
    cut: _Cut,
    progress: Progress,
) -> Shares:
    """Take the cut, and go on as one search does: past what is too large, to the best that fits."""
    taken = dict(start.taken)
    while True:
        for number, count in cut.counts.items():
            if count:
                taken[number] = taken[number].then(offers[number].chosen.part(0, count))
        left = cut.left
        if _is_met(left):
            return Shares(taken, left, start.rate)
        offers = {
            number: offer.after(cut.counts[number])
            for number, offer in offers.items()
            if (curves[number].cheapest if left.by_cost else curves[number].smallest)
            <= left.allowance
            and (cut.counts[number] < len(offer.chosen.gains) or not offer.complete)
        }
        if not offers:
            return Shares(taken, left, start.rate)
        questions = {number: TopUp(taken[number], left) for number in _blocked(offers, left)}
        offers.update(answers(crew, questions, progress.quiet))
        cut = _cut(offers, left, stop_if_used_up=True)


def _blocked(offers: dict[int, Offer], left: Limit) -> list[int]:
    """The catchments whose next pick is unknown or too large, and whose turn it may be."""
    rates, fitting = {}, set()
    for number, offer in offers.items():
        rates[number] = offer.ranking.rate[0] if len(offer.chosen.gains) else math.inf
        if len(offer.chosen.gains) and left.usage_of(offer.chosen.units)[0] <= left.allowance:
            fitting.add(number)
    best = max((rates[number] for number in fitting), default=-math.inf)
    return [number for number in offers if number not in fitting and rates[number] >= best]


def _with_best_alone(
    crew: TileRunner, curves: dict[int, Curve], locked: Shares, shares: Shares, progress: Progress
) -> Shares:
    """Ranking by gain per cost can spend a little on cheap units, and so miss a far better one."""
    to_beat = sum(shares.taken[number].worth - locked.taken[number].worth for number in curves)
    to_beat += NEGLIGIBLE * sum(curve.yield_before for curve in curves.values())
    questions = {
        number: BestAlone(curve.locked, locked.left.allowance, to_beat)
        for number, curve in curves.items()
        if curve.best_alone > to_beat
    }
    found = answers(crew, questions, progress)
    best = max(found, key=lambda number: found[number].worth, default=None)
    if best is None or found[best].worth <= to_beat:
        return shares
    progress.note(
        tr("One costly pick removes more than all the cheaper ones together, so it goes first.")
    )
    alone, offers = found[best], {number: curve.offer for number, curve in curves.items()}
    offers[best] = Offer(NOTHING, NO_OFFER.ranking, False)
    start = Shares({**locked.taken, best: locked.taken[best].then(alone)}, locked.left, shares.rate)
    cut = _Cut(
        dict.fromkeys(curves, 0), locked.left.after(alone.units, alone.reduction), None, None
    )
    return _top_up(crew, curves, start, offers, cut, progress.quiet)


def _with_rest_spent(
    crew: TileRunner, curves: dict[int, Curve], shares: Shares, budget: float, progress: Progress
) -> Shares:
    """Money that buys no further parcel goes to the catchment whose exchanges make most of it."""
    taken, left = dict(shares.taken), shares.left
    for _ in range(_MOST_ROUNDS):
        if left.allowance < _WORTH_SPENDING * budget or left.reduction <= 0:
            break
        money = {
            n: float(taken[n].units.cost.sum()) + left.allowance for n in curves if curves[n].lumpy
        }
        questions = {
            n: Spend(amount) for n, amount in money.items() if curves[n].cheapest <= amount
        }
        found = answers(crew, questions, progress.quiet)
        leads = {number: found[number].worth - taken[number].worth for number in found}
        best = max(leads, key=leads.__getitem__, default=None)
        if best is None or leads[best] <= 1e-9 * abs(taken[best].worth):
            break
        room = money[best] - float(found[best].units.cost.sum())
        left = Limit(room, True, left.reduction + taken[best].reduction - found[best].reduction)
        taken[best] = found[best]
    return Shares(taken, left, shares.rate)
