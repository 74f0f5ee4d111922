"""Lists the patches that a small allowance buys of parcels that are too small alone."""

from __future__ import annotations

import numpy as np

from ..._plans.units import Units, measures, sizes
from ..layout import Layout

_MOST_SETS = 5000


def clusters(
    layout: Layout, units: Units, least: int, usage: np.ndarray, allowance: float
) -> list[np.ndarray]:
    """Sets of neighbours with one measure that have just reached `least` cells, and that fit.

    The sets of fewest units come first, and the list is cut short.
    """
    size, own, beside = sizes(units), measures(units), _neighbours(layout, units)
    growing = {frozenset([unit]) for unit in np.flatnonzero(usage <= allowance).tolist()}
    found: list[np.ndarray] = []
    while growing and len(found) < _MOST_SETS:
        larger = set()
        for members in sorted(map(sorted, growing))[:_MOST_SETS]:
            if size[members].sum() >= least:
                found.append(np.array(members))
                continue
            left, near = (
                allowance - usage[members].sum(),
                set().union(*(beside[m] for m in members)),
            )
            fitting = (one for one in near if usage[one] <= left and own[one] == own[members[0]])
            larger |= {frozenset([*members, one]) for one in fitting if one not in members}
        growing = larger
    return found


def _neighbours(layout: Layout, units: Units) -> list[set[int]]:
    owners = np.repeat(np.arange(len(units.cost)), sizes(units)).tolist()
    at: dict[int, tuple[int, ...]] = {}
    spots = layout.spot[units.nodes].tolist()
    for spot, owner in zip(spots, owners):
        at[spot] = (*at.get(spot, ()), owner)
    beside: list[set[int]] = [set() for _ in units.cost]
    for spot, owner in zip(spots, owners):
        beside[owner].update(*(at.get(spot + step, ()) for step in layout.step.tolist()))
    return beside
