"""Joins the catchments' outcomes into one plan, with the picks ranked across all of them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..._plans.results import Balance, Certificate, Method, Outlet, Picks, Plan
from ..._plans.units import Units, subset
from ..._runtime.progress import Progress
from .curves import Curve
from .ranking import merged_order
from .settling import Outcome
from .tile import Frame


@dataclass
class Part:
    """One catchment of a region's plan."""

    frame: Frame
    curve: Curve
    outcome: Outcome
    maps: Callable[[], dict[str, np.ndarray]]  # fetches them from the store
    ranks: np.ndarray | None = None  # of its picks in the region, once that is assembled

    @property
    def cell_ranks(self) -> np.ndarray:
        return np.repeat(np.asarray(self.ranks), self.outcome.picks.sizes)

    @property
    def reduction(self) -> float:
        return self.curve.yield_before - self.outcome.yield_after


def assembled(
    parts: dict[int, Part], progress: Progress
) -> tuple[Plan, np.ndarray, np.ndarray, np.ndarray]:
    """The plan, with no bound yet; the catchment of each pick; each cell's soil loss and class."""
    outcomes = [part.outcome for part in parts.values()]
    curves, own = [part.curve for part in parts.values()], [each.picks for each in outcomes]
    counts = [len(picks.gain) for picks in own]
    order = _order(outcomes, np.cumsum(counts) - counts)
    ranks = np.empty(len(order), np.int32)
    ranks[order] = np.arange(1, len(order) + 1)
    for part, some in zip(parts.values(), np.split(ranks, np.cumsum(counts)[:-1])):
        part.ranks = some
    progress.check()
    first = np.cumsum(np.concatenate([[0], *(picks.sizes for picks in own)]), dtype=np.int32)
    cost = np.concatenate([picks.cost for picks in own])
    units = subset(Units(first, np.arange(first[-1], dtype=np.int32), cost), order)

    def of_cells(arrays: list[np.ndarray]) -> np.ndarray:
        """Empty if all are; else an empty one counts as zeros."""
        progress.check()
        if not any(map(len, arrays)):
            return arrays[0]
        filled = (a if len(a) else np.zeros(len(p.cells), a.dtype) for a, p in zip(arrays, own))
        return np.concatenate(list(filled))[units.nodes]

    whole = len(units.nodes) > len(order)
    picks = Picks(
        of_cells([part.frame.in_region(part.outcome.picks.cells) for part in parts.values()]),
        units.first,
        np.concatenate([picks.gain for picks in own])[order],
        units.cost,
        of_cells([picks.measures for picks in own]),
        of_cells([picks.cell_costs for picks in own]) if whole else np.empty(0),
        of_cells([picks.cell_benefit for picks in own]),
    )
    about = outcomes[0].about
    method = Method.HEURISTIC if about.search else Method.GREEDY
    plan = Plan(
        picks=picks,
        outlets=tuple(
            Outlet(int(part.frame.in_region(np.array(place.cell))), place.value)
            for part in parts.values()
            for place in part.outcome.sketch.outlets
        ),
        catchment=np.broadcast_to(-1, sum(each.sketch.cell_count for each in outcomes)),
        candidate_cells=sum(curve.candidate_cells for curve in curves),
        locked_cells=sum(each.locked_cells for each in outcomes),
        yield_before=sum(curve.yield_before for curve in curves),
        yield_after=sum(each.yield_after for each in outcomes),
        max_reduction=sum(curve.most for curve in curves),
        before=_total([each.before for each in outcomes]),
        after=_total([each.after for each in outcomes]),
        certificate=Certificate(np.inf, 0, False),
        exact=True,
        about=about,
        method=Method.EXCHANGED if any(each.replanned for each in outcomes) else method,
    )
    owner = np.repeat(np.array(list(parts), np.int32), counts)[order]
    soil_loss = of_cells([each.soil_loss for each in outcomes])
    return plan, owner, soil_loss, of_cells([each.cover for each in outcomes])


def _order(outcomes: list[Outcome], starts: np.ndarray) -> np.ndarray:
    """Of all picks laid end to end: the locked-in areas, then the rest."""
    orders = []
    for group in range(2):
        rankings = [each.rankings[group] for each in outcomes]
        places = [
            np.arange(len(ranking.rate), dtype=np.int32) + int(start + group * each.fixed)
            for ranking, start, each in zip(rankings, starts, outcomes)
        ]
        orders.append(np.concatenate(places)[merged_order(rankings)])
    return np.concatenate(orders)


def _total(balances: list[Balance]) -> Balance:
    return Balance(
        sum(balance.produced for balance in balances),
        sum(balance.deposited for balance in balances),
        tuple(amount for balance in balances for amount in balance.delivered),
    )
