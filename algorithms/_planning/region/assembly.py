"""Joins the catchments' plans into one, with the picks ranked across all of them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..._plans.results import Balance, Outlet, Picks, Plan
from ..._plans.units import Draft, Selection, Units, joined, subset
from ..tile import Frame


def pooled(parts: Mapping[int, Units]) -> Units:
    """A region's units hold the cells of their windows, and their catchment in place of a site."""
    own = (u._replace(site=np.full(len(u.cost), number, np.int32)) for number, u in parts.items())
    return joined(*own)


def places_of(units: Units, numbers: list[int]) -> dict[int, np.ndarray]:
    """Where each catchment's units stand among the region's. `numbers` rise."""
    order = np.argsort(units.site, kind="stable")
    return dict(zip(numbers, np.split(order, np.searchsorted(units.site[order], numbers[1:]))))


def units_apart(units: Units, numbers: list[int]) -> dict[int, Units]:
    unowned = units._replace(site=np.empty(0, np.int32))
    return {number: subset(unowned, own) for number, own in places_of(units, numbers).items()}


def assembled(plans: Mapping[int, Plan], frames: Mapping[int, Frame], chosen: Selection) -> Plan:
    """On the region's grid, with no bound yet."""
    own, every = [plan.picks for plan in plans.values()], list(plans.values())

    def in_order(name: str) -> np.ndarray:
        return in_rank_order([getattr(picks, name) for picks in own], chosen.units)

    cells = [frames[number].in_region(plan.picks.cells) for number, plan in plans.items()]
    picks = Picks(
        in_rank_order(cells, chosen.units),
        chosen.units.first,
        chosen.gains,
        chosen.units.cost,
        measure=in_order("measures"),
        **{name: in_order(name) for name in ("cell_cost", "cell_benefit", "soil_loss", "slope")},
        site_number=in_rank_order(
            [p.site_number if len(p.site_number) else 0 * p.cells for p in own], chosen.units
        ),
    )
    summed = ["candidate_cells", "locked_cells", "steep_cells"]
    summed += ["yield_before", "yield_after", "max_reduction"]
    sums: dict[str, Any] = {name: sum(getattr(plan, name) for plan in every) for name in summed}
    return replace(
        every[0],
        picks=picks,
        by_sites=all(plan.by_sites for plan in every),
        outlets=tuple(
            Outlet(int(frames[number].in_region(np.array(outlet.cell))), outlet.weight)
            for number, plan in plans.items()
            for outlet in plan.outlets
        ),
        catchment=np.broadcast_to(-1, sum(len(plan.catchment) for plan in every)),
        before=_total([plan.before for plan in every]),
        after=_total([plan.after for plan in every]),
        by_rules={
            rule: Draft(
                pooled({number: plan.by_rules[rule].units for number, plan in plans.items()}),
                sum(plan.by_rules[rule].reduction for plan in every),
            )
            for rule in every[0].by_rules
        },
        **sums,
    )


def in_rank_order(values: list[np.ndarray], units: Units) -> np.ndarray:
    """Beside the cells of the region's `units`, from each catchment's values beside its own."""
    ranked = np.concatenate(values)
    if len(ranked):
        ranked[np.argsort(np.repeat(units.site, np.diff(units.first)), kind="stable")] = (
            ranked.copy()
        )
    return ranked


def _total(balances: list[Balance]) -> Balance:
    return Balance(
        sum(balance.produced for balance in balances),
        sum(balance.deposited for balance in balances),
        tuple(amount for balance in balances for amount in balance.delivered),
    )
