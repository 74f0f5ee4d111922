"""Shares one goal among the catchments, by gain per cost.

Planting in one catchment changes no gain in another. So one search over all of them takes each
catchment's picks in that catchment's own order, and it is enough to merge those.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..._plans.goal import NOISE, Aim
from ..._plans.limits import Limit
from ..._plans.units import Selection, with_bonus
from ..._runtime.progress import Progress
from ..knapsack import best_set
from .questions import FEWEST_CELLS, GROWTH, NO_OFFER, Curve, Offer, Rank, Spend, TopUp
from .ranking import merged_order
from .runner import TileRunner

Shares = dict[int, Selection]  # of each catchment, the locked-in areas first

_WORTH_SPENDING = 0.005  # of the allowance
_MOST_ROUNDS = 3
_FEW_PICKS, _PARTS = 60, (0.25, 0.5, 0.75, 1.0)  # of the allowance, tried in each catchment
_MOST_BEGINNINGS = 48  # of one plan, that are offered to the knapsack


class _Cut(NamedTuple):
    """The best picks of all offers, up to the first that does not fit."""

    counts: dict[int, int]
    left: Limit
    rate: float | None  # the worth per cost of the last one; None if the offers ran out first
    last: int | None  # the catchment of the last one


def share_out(
    runner: TileRunner, curves: dict[int, Curve], rank: Rank, limit: Limit, progress: Progress
) -> Shares:
    """Curves that prove too short are replaced in `curves`, by longer ones like `rank`."""
    fixed = {number: curve.fixed for number, curve in curves.items()}
    if _is_met(left := left_of(limit, fixed)):
        return fixed
    cut = _extend(runner, curves, rank, left, progress)
    offers = {number: curve.offer for number, curve in curves.items()}
    return _top_up(runner, curves, fixed, offers, cut, progress)


def filled(
    runner: TileRunner, curves: dict[int, Curve], taken: Shares, limit: Limit, progress: Progress
) -> Shares:
    """With the best further picks that fit."""
    offers = dict.fromkeys(curves, replace(NO_OFFER, complete=False))
    cut = _Cut(dict.fromkeys(curves, 0), left_of(limit, taken), None, None)
    return _top_up(runner, curves, taken, offers, cut, progress)


def repacked(
    runner: TileRunner, curves: dict[int, Curve], taken: Shares, limit: Limit, progress: Progress
) -> Shares:
    """Ranking by gain per cost packs large picks badly, and can miss one that is worth all others.

    So catchments are planned for other allowances too, and a knapsack takes from each catchment
    the beginning of one of its plans.
    """
    fixed = {number: curve.fixed for number, curve in curves.items()}
    free, first = left_of(limit, fixed).allowance, taken
    known = {n: [taken[n], curve.fixed.then(curve.offer.chosen)] for n, curve in curves.items()}
    few = sum(len(taken[n].gains) - len(fixed[n].gains) for n in curves) <= _FEW_PICKS
    for done in range(_MOST_ROUNDS + 1):
        left, questions = left_of(limit, taken).allowance, {}
        gained = sum(taken[n].worth - fixed[n].worth for n in curves) * (1 + NOISE)
        for number, curve in curves.items():
            counts, own = curve.counts, float(limit.usage_of(curve.fixed.units).sum())
            if done:
                worthwhile = left >= _WORTH_SPENDING * limit.allowance and not counts.exact
                sizes = [float(limit.usage_of(taken[number].units).sum()) - own + left] * worthwhile
            elif few and counts.is_small and not counts.exact:
                sizes = [part * free for part in _PARTS]
            else:
                sizes = [free] * (curve.best_alone > gained)
            least = counts.least_usage(limit)
            if limits := [Limit(own + size, limit.by_cost) for size in sizes if size >= least]:
                questions[number] = Spend(tuple(limits), rough=not done)
        for number, plans in runner.answers(questions, progress.quiet).items():
            known[number] += plans
        packed = (
            {**fixed, **_packed(known, fixed, Limit(free, limit.by_cost))} if questions else taken
        )
        if sum(packed[n].worth - fixed[n].worth for n in curves) > gained:
            taken = packed
        elif done:
            break
    return first if taken is first else filled(runner, curves, taken, limit, progress)


def left_of(limit: Limit, taken: Shares) -> Limit:
    for chosen in taken.values():
        limit = limit.less(chosen)
    return limit


def _packed(known: dict[int, list[Selection]], fixed: Shares, free: Limit) -> Shares:
    offers, rows = [], []
    for number, plans in known.items():
        for plan in plans:
            skip, usage = len(fixed[number].gains), free.usage_of(plan.units)
            totals = np.cumsum([usage[skip:], with_bonus(plan.units, plan.gains)[skip:]], axis=1)
            for last in range(totals.shape[1] - 1, -1, -1 - totals.shape[1] // _MOST_BEGINNINGS):
                offers.append((number, plan, skip + last + 1))
                rows.append((*totals[:, last], 0))
    owners = np.array([number for number, _, _ in offers])
    best = best_set(np.reshape(rows, (-1, 3)).T, owners, Aim(free.allowance))
    return {number: plan.part(0, count) for number, plan, count in (offers[i] for i in best)}


def _is_met(left: Limit) -> bool:
    return left.reduction <= 0 or left.allowance < (0 if left.by_cost else 1)


def _extend(
    runner: TileRunner, curves: dict[int, Curve], rank: Rank, left: Limit, progress: Progress
) -> _Cut:
    """Lengthen the curves until none is used up. The going rate can only rise by that."""
    done = 0.0
    while True:
        progress.check()
        cut = _cut({number: curve.offer for number, curve in curves.items()}, left)
        questions = {
            number: replace(
                rank,
                cells=GROWTH * max(len(curve.offer.chosen.units.nodes), FEWEST_CELLS),
                money=GROWTH * float(curve.offer.chosen.units.cost.sum()) * curve.offer.upgrades,
                upgrades=curve.offer.upgrades,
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
        curves.update(runner.answers(questions, progress.part(done, until)))
        done = until


def _cut(offers: dict[int, Offer], left: Limit, stop_if_used_up: bool = False) -> _Cut:
    """With `stop_if_used_up`, also stop where an offer ends that might have gone on."""
    order = merged_order([offer.ranking for offer in offers.values()])
    lengths = np.array([len(offer.chosen.gains) for offer in offers.values()])
    ends, chosen = np.cumsum(lengths), [offer.chosen for offer in offers.values()]
    used = np.cumsum(np.concatenate([left.usage_of(one.units) for one in chosen])[order])
    count = int(np.searchsorted(used, left.allowance, side="right"))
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
        spent, gained = float(used[count - 1]), float(gain[count - 1])
        left = Limit(left.allowance - spent, left.by_cost, left.reduction - gained)
    if not len(order) or (count == len(order) and not _is_met(left)):
        return _Cut(counts, left, None, last)
    rates = np.concatenate([offer.ranking.rate for offer in offers.values()])
    return _Cut(counts, left, float(rates[order[count - _is_met(left)]]), last)


def _top_up(
    runner: TileRunner,
    curves: dict[int, Curve],
    taken: Shares,
    offers: dict[int, Offer],
    cut: _Cut,
    progress: Progress,
) -> Shares:
    """Take the cut, and go on as one search does: past what is too large, to the best that fits."""
    taken = dict(taken)
    while True:
        for number, count in cut.counts.items():
            if count:
                taken[number] = taken[number].then(offers[number].chosen.part(0, count))
        left = cut.left
        if _is_met(left):
            return taken
        offers = {
            number: offer.after(cut.counts[number])
            for number, offer in offers.items()
            if curves[number].counts.least_usage(left) <= left.allowance
            and (cut.counts[number] < len(offer.chosen.gains) or not offer.complete)
        }
        if not offers:
            return taken
        questions = {number: TopUp(taken[number], left) for number in _blocked(offers, left)}
        offers.update(runner.answers(questions, progress.quiet))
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
