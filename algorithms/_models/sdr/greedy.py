"""The kernels that change a draft plan, one site at a time."""

from __future__ import annotations

from typing import NamedTuple

from ..._plans.units import FREE_OF_CHARGE, Units
from ..._runtime.heap import Heap, pop, push
from ..._runtime.kernels import Floats, Ints, helper, kernel
from .walk import VISITS, Walker, keep, take_back, try_out

ALLOWANCE, REDUCTION, PRICE, CRAMPED = range(4)


class SdrDraft(NamedTuple):
    """A unit's value is its gain plus its bonus."""

    units: Units  # each with a site, from 0
    held: Ints  # each site's unit in the plan, or -1
    worth: Floats  # each site's value, when its units were picked
    gain_bound: Floats  # at least each unit's value in place of its site's, as far as is known
    left: Floats  # ALLOWANCE and REDUCTION; the last pick's PRICE; CRAMPED once cells did not fit
    by_cost: int
    least_usage: float  # with less left, the plan is complete
    negligible: float


@helper
def _extra(draft: SdrDraft, old: int, new: int) -> tuple[float, float, float]:
    """The cost, usage and bonus of unit `new` over those of `old`; -1 is none."""
    units, cost, cells, bonus = draft.units, 0.0, 0, 0.0
    for sign in range(-1, 2, 2):
        unit = new if sign > 0 else old
        if unit >= 0:
            cost += sign * units.cost[unit]
            cells += sign * (units.first[unit + 1] - units.first[unit])
            if len(units.bonus):
                bonus += sign * units.bonus[unit]
    return cost, cost if draft.by_cost else float(cells), bonus


@helper
def _move(walker: Walker, draft: SdrDraft, site: int, new: int, least: float) -> float:
    """Give the site that unit, if the value of doing so is at least `least`. Return the value."""
    _, usage, bonus = _extra(draft, draft.held[site], new)
    gain = try_out(walker, draft.units, draft.held[site], new)
    if gain + bonus >= least:
        keep(walker)
        if draft.held[site] >= 0:
            draft.gain_bound[draft.held[site]] = 0.0
        draft.held[site] = new
        draft.worth[site] = draft.worth[site] + gain + bonus if new >= 0 else 0.0
        draft.left[ALLOWANCE] -= usage
        draft.left[REDUCTION] -= gain
    else:
        take_back(walker)
    return gain + bonus


@kernel
def add_best(
    walker: Walker, draft: SdrDraft, heap: Heap, size: int, bar: float, slack: float, visits: int
) -> int:
    """Lazy greedy, on keys that guess value per cost. Return the heap's size, or 0 when it ends.

    A unit is taken if it is worth `slack` times the next key. Keys under the `bar` are not here.
    Where the allowance is in cells and has run out, no more is spent on dearer measures.
    """
    left, visits = draft.left, visits + walker.trail.counts[VISITS]
    while size > 0 and walker.trail.counts[VISITS] < visits:
        if left[ALLOWANCE] < draft.least_usage or left[REDUCTION] <= 0:
            return 0
        unit = heap.items[0]
        size = pop(heap, size)
        site = draft.units.site[unit]
        cost, usage, _ = _extra(draft, draft.held[site], unit)
        if usage > left[ALLOWANCE]:
            left[CRAMPED] = 1 - draft.by_cost
        elif cost == 0 or (cost > 0 and (usage > 0 or not left[CRAMPED])):
            cost = max(cost, FREE_OF_CHARGE)
            least = max((heap.keys[0] if size else bar) * slack * cost, draft.negligible)
            value = draft.gain_bound[unit] = _move(walker, draft, site, unit, least)
            if value >= least and cost > FREE_OF_CHARGE:
                left[PRICE] = value / cost
            elif least > value >= max(draft.negligible, bar * cost):
                size = push(heap, size, value / cost, unit)
    return size


@kernel
def give_back(
    walker: Walker, draft: SdrDraft, moves: Ints, price: float, done: int, visits: int
) -> int:
    """Take each unit out, or put it in place of a dearer one, if that pays at `price`."""
    visits += walker.trail.counts[VISITS]
    while done < len(moves) and walker.trail.counts[VISITS] < visits:
        site = draft.units.site[moves[done]]
        old = draft.held[site]
        new = -1 if moves[done] == old else moves[done]
        cost, usage, _ = _extra(draft, old, new)
        if cost < 0 and usage <= max(draft.left[ALLOWANCE], 0.0):
            _move(walker, draft, site, new, price * cost)
        done += 1
    return done
