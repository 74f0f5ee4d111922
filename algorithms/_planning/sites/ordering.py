"""Ranks whole sites by what each removes for its cost, once the earlier ones stand."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..._plans.units import (
    FREE_OF_CHARGE,
    NOTHING,
    Selection,
    Units,
    measures,
    merged,
    sizes,
    subset,
)
from ..._runtime.progress import Progress
from ..blend.scenario import BlendScenario
from ..layout import Layout, patch_numbers

_MOST_PASSES = 6
_IN_STEP = 0.97  # the rank correlation between the order and the gains per cost that is enough


def as_sites(layout: Layout, units: Units) -> Units:
    """One unit for each edge-connected patch of one measure, in the order of their first units."""
    own, site = np.repeat(measures(units), sizes(units)), np.empty(len(units.nodes), np.int32)
    for places in (np.flatnonzero(own == measure) for measure in np.unique(own)):
        site[places] = places[patch_numbers(layout, units.nodes[places])]
    while len(site):  # a unit in several pieces joins their patches
        of_unit = np.minimum.reduceat(site, units.first[:-1])
        lowest = np.arange(len(site), dtype=np.int32)
        np.minimum.at(lowest, site, np.repeat(of_unit, sizes(units)))
        if np.array_equal(lowest[site], site):
            return merged(units, of_unit)
        site = lowest[site]
    return units


def ranked(
    sites: Units,
    in_turn: Callable[[Units], np.ndarray],
    yields: np.ndarray,
    bounds: Sequence[int] = (),
) -> tuple[Units, np.ndarray]:
    """The sites in order, and what `in_turn` gives for them: each model's gains, as a row.

    A site counts for its mean share of the models' `yields`. None crosses one of the `bounds`.
    A gain depends on the order, so the sites are sorted by their gains until those agree with it.
    """
    best = -np.inf, sites, np.empty((len(yields), 0))
    for _ in range(_MOST_PASSES):
        rows = in_turn(sites)
        shares = (rows / np.maximum(yields, 1e-200)[:, None]).mean(axis=0)
        rates, count = shares / np.maximum(sites.cost, FREE_OF_CHARGE), len(shares)
        order = np.lexsort((-rates, np.searchsorted(sorted(bounds), np.arange(count), "right")))
        apart = float(((order - np.arange(count)) ** 2.0).sum())
        agreement = 1 - 6 * apart / max(count * (count**2 - 1), 1)
        best = max(best, (agreement, sites, rows), key=lambda found: found[0])
        if agreement >= _IN_STEP:
            break
        sites = subset(sites, order)
    return best[1:]


def plant_ranked(
    blend: BlendScenario, sites: Units, target: float, progress: Progress
) -> Selection:
    """Plant the sites in their order, up to the first that reaches the `target`."""
    if not len(sites.cost):
        return NOTHING
    quiet = progress.quiet
    sites, rows = ranked(
        sites, lambda own: blend.copy().of_each("plant_in_turn", own, quiet), blend.before
    )
    chosen = Selection(sites, blend.rises(rows))
    chosen = chosen.part(0, chosen.count_to(target))
    blend.plant(as_one(chosen.units), progress)
    return chosen


def as_one(units: Units) -> Units:
    """Models plant one large unit far more quickly than many small ones."""
    return merged(units, np.zeros(len(units.cost), np.int32))
