"""The kernels that change a draft plan, one site at a time."""

from __future__ import annotations

from typing import NamedTuple

from .._plans.units import FREE_OF_CHARGE, Units
from .._runtime.heap import Heap, pop, push
from .._runtime.kernels import Floats, Ints, helper, kernel
from .walk import VISITS, Walker, exchange

ROOM, REDUCTION, PRICE, CRAMPED = range(4)


class Draft(NamedTuple):
    """A unit's value is its gain plus its bonus."""

    units: Units  # each with a site, from 0
    held: Ints  # each site's unit in the plan, or -1
    worth: Floats  # each site's value, when its units were picked
    seen: Floats  # each unit's value when last tried
    left: Floats  # ROOM and REDUCTION; the last pick's PRICE; CRAMPED once a unit did not fit
    by_cost: int
    least_room: float  # with less left, the plan is complete
    negligible: float


@helper
def _extra(draft: Draft, old: int, new: int) -> tuple[float, float, float]:
    """The cost, room and bonus of unit `new` over those of `old`; -1 is none."""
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
def _move(walker: Walker, draft: Draft, site: int, new: int, least: float) -> tuple[float, bool]:
    """Give the site that unit, if the value of doing so is at least `least`. Return the value."""
    old = draft.held[site]
    _, room, bonus = _extra(draft, old, new)
    gain = 0.0
    for keep in range(2):
        gain = exchange(walker, draft.units, old, new, keep == 1)
        if not keep and gain + bonus < least:
            return gain + bonus, False
    draft.held[site] = new
    draft.worth[site] = draft.worth[site] + gain + bonus if new >= 0 else 0.0
    draft.left[ROOM] -= room
    draft.left[REDUCTION] -= gain
    return gain + bonus, True


@kernel
def add_best(
    walker: Walker, draft: Draft, heap: Heap, size: int, bar: float, slack: float, visits: int
) -> int:
    """Lazy greedy, on keys that guess value per cost. Return the heap's size, or 0 when it ends.

    A unit is taken if it is worth `slack` times the next key. Keys under the `bar` are not here.
    """
    left, visits = draft.left, visits + walker.front.counts[VISITS]
    while size > 0 and walker.front.counts[VISITS] < visits:
        if left[ROOM] < draft.least_room or left[REDUCTION] <= 0:
            return 0
        unit = heap.items[0]
        size = pop(heap, size)
        site = draft.units.site[unit]
        cost, room, _ = _extra(draft, draft.held[site], unit)
        if room > left[ROOM]:
            left[CRAMPED] = 1 - draft.by_cost
            continue
        if cost < 0 or (left[CRAMPED] and room <= 0 and cost > 0):
            continue
        cost = max(cost, FREE_OF_CHARGE)
        rival = heap.keys[0] if size else bar
        least = max(min(rival * slack, rival) * cost, draft.negligible)
        value, taken = _move(walker, draft, site, unit, least)
        draft.seen[unit] = value
        if taken and cost > FREE_OF_CHARGE:
            left[PRICE] = value / cost
        elif not taken and value >= draft.negligible and value / cost >= bar:
            size = push(heap, size, min(value / cost, rival - abs(rival) * 1e-15), unit)
    return size


@kernel
def give_back(
    walker: Walker, draft: Draft, moves: Ints, price: float, done: int, visits: int
) -> int:
    """Take each unit out, or put it in place of a dearer one, if that pays at `price`."""
    visits += walker.front.counts[VISITS]
    while done < len(moves) and walker.front.counts[VISITS] < visits:
        site = draft.units.site[moves[done]]
        old = draft.held[site]
        new = -1 if moves[done] == old else moves[done]
        cost, room, _ = _extra(draft, old, new)
        if cost < 0 and room <= max(draft.left[ROOM], 0.0):
            value, taken = _move(walker, draft, site, new, price * cost)
            if taken:
                draft.seen[old] = -value
        done += 1
    return done
