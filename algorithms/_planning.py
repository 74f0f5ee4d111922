"""From a catchment and its sediment model to a plan, with all that is said about it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ._calibration import threshold_shift
from ._catchment import Catchment
from ._certificate import CLOSE_ENOUGH, upper_bound
from ._goals import ROUNDING, Goal, Limit, limit_of
from ._messages import InputError, tr
from ._options import Options
from ._progress import Progress
from ._results import Balance, Certificate, Comparison, Picks, Plan
from ._search import Rules
from ._sediment import Model, network_of
from ._selection import Selection, rules_of, select
from ._transport import (
    PLANTED,
    Network,
    deposition,
    fork,
    plant,
    production,
    reduction_by,
    route,
)
from ._units import subset


@dataclass(frozen=True)
class Study:
    """A catchment with its sediment model."""

    catchment: Catchment
    model: Model
    shift: float | None = None  # already applied to the model

    def calibrated(self, observed: float | None, progress: Progress, clamp: bool = False) -> Study:
        if observed is None:
            return self
        step = progress.stage(tr("Calibrating"), 0, 1)
        shift = threshold_shift(self.catchment, self.model, observed, step, clamp)
        note = tr("Calibrated to {0:,.6g} t/yr by adding {1:+.4f} to all four threshold ratios.")
        progress.note(note.format(observed, shift))
        return Study(self.catchment, self.model.shifted(shift), shift)

    def routed(self, planted: np.ndarray | None, progress: Progress) -> tuple[Network, float]:
        """The network with these nodes planted, and its yield."""
        network = network_of(self.catchment, self.model)
        if planted is not None:
            network.state[planted] |= PLANTED
        return network, route(network, progress)

    def balance(self, network: Network, progress: Progress) -> Balance:
        made, outlets = production(network), self.catchment.outlet_nodes
        produced, delivered = float(made.sum()), made[outlets] + network.inflow[outlets]
        del made
        deposited = float(deposition(network, progress).sum())
        return Balance(produced, deposited, tuple(delivered.tolist()))


@dataclass(frozen=True)
class Brief:
    """What is asked of a plan."""

    options: Options
    goal: Goal
    amount: float

    def limit(self, catchment: Catchment, base_yield: float) -> Limit:
        cells = self.options.candidate_cells
        return limit_of(self.goal, self.amount, cells, catchment.cell_hectares, base_yield)


def make_plan(study: Study, brief: Brief, progress: Progress) -> tuple[Plan, np.ndarray]:
    """The plan, and its nodes."""
    catchment, options = study.catchment, brief.options
    step = progress.stage(tr("Routing sediment"), 0, 0.1)
    network, before = study.routed(None, step.part(0, 0.3))
    limit = brief.limit(catchment, before)
    _refuse_if_no_patch_fits(options, limit, catchment)
    rules = rules_of(network, options, before, step.part(0.3, 0.5))
    balance_before = study.balance(network, step.part(0.5, 0.7))
    most = reduction_by(network, _candidates(options), step.part(0.7, 1))

    chosen = select(network, options, limit, rules, progress.stage(tr("Choosing sites"), 0.1, 0.7))
    step = progress.stage(tr("Bounding the best possible plan"), 0.7, 1)
    after = route(network, step.part(0, 0.05))
    balance_after = study.balance(network, step.part(0.05, 0.1))
    _warn_if_short(chosen, options, limit, most, progress)
    network.state[:] &= ~np.uint8(PLANTED)
    route(network, step.part(0.1, 0.15))
    spent = _spending(chosen, options, limit)
    free = None
    if options.min_patch > 1:
        free = select(
            fork(network), replace(options, min_patch=1), spent, rules, step.part(0.15, 0.3)
        )
    bound = most if rules.falling else before
    if bound > (1 + CLOSE_ENOUGH) * (before - after):
        bound = min(
            bound, _bound(network, options, spent, free or chosen, rules, step.part(0.3, 1))
        )
    bound = max(bound, before - after)  # the two may cross in the last digit

    nodes = chosen.units.nodes
    plan = Plan(
        picks=Picks(catchment.cells[nodes], chosen.units.first, chosen.gains, chosen.units.cost),
        outlets=catchment.outlets,
        catchment=catchment.cells,
        candidate_cells=options.candidate_cells,
        locked_cells=len(options.locked.nodes),
        yield_before=before,
        yield_after=after,
        max_reduction=most,
        before=balance_before,
        after=balance_after,
        certificate=Certificate(bound, spent.room / (1 + ROUNDING * spent.by_cost), spent.by_cost),
        exact=options.min_patch <= 1,
        threshold_shift=study.shift,
        free_reduction=free.reduction if free else None,
    )
    return plan, nodes


def _candidates(options: Options) -> np.ndarray:
    return np.append(options.locked.nodes, options.units.nodes)


def _spending(chosen: Selection, options: Options, limit: Limit) -> Limit:
    """The size of plan that the certificate speaks of: money where that counts, else cells."""
    if limit.by_cost:
        return limit
    if options.priced:
        return Limit(float(chosen.units.cost.sum()) * (1 + ROUNDING), by_cost=True)
    return Limit(len(chosen.units.nodes))


def _bound(
    network: Network,
    options: Options,
    spent: Limit,
    good: Selection,
    rules: Rules,
    progress: Progress,
) -> float:
    locked = options.locked
    sure = plant(network, locked.nodes, progress.part(0, 0)) if len(locked.nodes) else 0.0
    rest = np.arange(len(locked.cost), len(good.gains))
    plan, left = subset(good.units, rest), spent.after(locked, 0)
    return sure + upper_bound(
        network, options.units, left, plan, good.gains[rest], rules.falling, progress
    )


def _refuse_if_no_patch_fits(options: Options, limit: Limit, catchment: Catchment) -> None:
    cells = min(options.candidate_cells, math.inf if limit.by_cost else limit.room)
    if options.min_patch > cells:
        problem = tr(
            "One patch takes {0:,.4g} ha, but at most {1:,.4g} ha can be planted. Lower the patch "
            "size or raise the amount."
        ).format(options.min_patch * catchment.cell_hectares, cells * catchment.cell_hectares)
        raise InputError("MIN_PATCH", problem)


def _warn_if_short(
    chosen: Selection, options: Options, limit: Limit, most: float, progress: Progress
) -> None:
    left, cells = limit.after(chosen.units, chosen.reduction), len(chosen.units.nodes)
    if left.room < 0 and not limit.by_cost:
        note = tr("The locked-in areas take {0:,} cells, more than the goal; nothing was added.")
        progress.warn(note.format(cells))
    elif 0 < left.reduction < math.inf:
        note = tr(
            "The target of {0:,.6g} t/yr is out of reach. Planting stopped at {1:,} cells and "
            "{2:,.6g} t/yr, with nothing left to gain; planting every candidate removes {3:,.6g}."
        )
        progress.warn(note.format(limit.reduction, cells, chosen.reduction, most))
    elif limit.by_cost:
        if not cells or left.room >= options.units.cost.max(initial=0) > 0:
            note = tr(
                "Planting stopped at {0:,} cells with {1:,.2f} of the budget left: nothing else "
                "that it pays for lowers the yield."
            )
            progress.warn(note.format(cells, left.room))
    elif 1 <= left.room < math.inf:
        note = tr(
            "Planting stopped at {0:,} of the {1:,.0f} cells asked for: nothing else that fits "
            "lowers the yield."
        )
        progress.warn(note.format(cells, limit.room))


def compare(study: Study, options: Options, cells: int, progress: Progress) -> Comparison:
    """Plant `cells` cells by each simple rule, after the same locked-in areas."""
    network, _ = study.routed(None, progress.part(0, 0.25))
    nodes, count = options.units.nodes, cells - len(options.locked.nodes)

    def by(score: np.ndarray, progress: Progress) -> float:
        best = np.argpartition(-score, count - 1)[:count] if count > 0 else np.empty(0, int)
        return reduction_by(network, np.append(options.locked.nodes, nodes[best]), progress)

    return Comparison(
        by(production(network)[nodes], progress.part(0.25, 0.5)),
        by(study.catchment.slope[nodes], progress.part(0.5, 0.75)),
        by(np.random.default_rng(0).random(len(nodes)), progress.part(0.75, 1)),
    )


def accumulation(study: Study, planted: np.ndarray | None, progress: Progress) -> np.ndarray:
    """Each node's own production plus its inflow."""
    network, _ = study.routed(planted, progress)
    return production(network) + network.inflow
