"""What a plan that was made elsewhere does under a model."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from .._plans.results import Certificate, Picks, Plan
from .._plans.search import Scenario
from .._plans.units import Units, units_at
from .._runtime.progress import Progress
from .blend.evaluated import scenario_of
from .study import Study


def as_plan(study: Study, nodes: np.ndarray, progress: Progress) -> tuple[Plan, Scenario]:
    """`nodes` as a plan of one pick, which claims no bound; and the scenario with them planted."""
    stage, quiet = progress.split(route=2, before=1, plant=2, after=1), progress.quiet
    catchment, scenario = study.catchment, scenario_of(study, nodes[:0], stage.route)
    before, balance = scenario.sediment_yield(quiet), scenario.balance(stage.before)
    scenario.plant(units_at(nodes), stage.plant)
    after, picks = scenario.sediment_yield(quiet), min(len(nodes), 1)
    cost = np.full(picks, len(nodes) * catchment.cell_hectares)
    first = np.array([0, len(nodes)][: picks + 1])
    plan = Plan(
        Picks(catchment.cells[nodes], first, np.full(picks, before - after), cost),
        catchment.outlets,
        catchment.cells,
        candidate_cells=len(nodes),
        locked_cells=len(nodes),
        yield_before=before,
        yield_after=after,
        max_reduction=before - after,
        before=balance,
        after=scenario.balance(stage.after),
        certificate=Certificate(before, len(nodes), False),
        exact=False,
        about=study.model.about,
    )
    return plan, scenario


@dataclass(frozen=True)
class Verdicts:
    """Several plans under one model."""

    own: Plan
    reductions: dict[str, float]  # by the plan's name
    cells: dict[str, int]  # of each plan, within this model's catchment

    def share_of_best(self, plan: str) -> float:
        best = max(self.reductions.values())
        return self.reductions[plan] / best if best > 0 else 1.0


def judge(study: Study, own: Plan, plans: Mapping[str, Units], progress: Progress) -> Verdicts:
    """The `plans` hold cells of the DEM."""
    node_of, found = study.catchment.node_grid(), study.reductions(list(plans.values()), progress)
    counts = {name: int(np.count_nonzero(node_of[plan.nodes] >= 0)) for name, plan in plans.items()}
    return Verdicts(own, dict(zip(plans, found[1:].tolist())), counts)
