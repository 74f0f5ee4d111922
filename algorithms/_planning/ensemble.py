"""Repeats the search under perturbed parameters, to see which sites hold up."""

from __future__ import annotations

from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import dataclass
from typing import cast

import numpy as np

from .._plans.evaluator import Spread, UncertainModel
from .._plans.goal import Goal
from .._plans.results import Ensemble, Plan
from .._plans.units import units_at
from .._runtime.compiling import warm_up
from .._runtime.kernels import on_one_core
from .._runtime.progress import Progress
from .catchment.planner import CatchmentPlanner
from .rules import Options
from .silence import StopSwitch, silenced
from .solve import verified_best
from .study import Study


@dataclass(frozen=True)
class EnsembleRun:
    """One run, given its number. Holds only arrays and numbers, so any executor can take it."""

    study: Study  # not calibrated
    observed: float | None
    options: Options
    goal: Goal
    central: np.ndarray  # the nodes of the unperturbed plan
    spread: Spread
    stop: StopSwitch

    @on_one_core()
    def __call__(self, run: int) -> tuple[np.ndarray, float, float]:
        """The nodes that the run picks, their reduction, and that of the central plan."""
        progress = silenced(Progress(self.stop))
        warm_up(progress)  # on another machine
        model = cast(UncertainModel, self.study.model).perturbed(self.spread, run, progress)
        study = Study(self.study.catchment, model).calibrated(self.observed, progress, clamp=True)
        planner = CatchmentPlanner(study, self.options, progress)
        chosen = verified_best(planner, self.goal, progress)
        planner.replant(None, progress)
        central = planner.scenario.reduction_by(units_at(self.central), progress)
        return planner.on_nodes(chosen.units).nodes, chosen.reduction, central


def run_ensemble(
    study: Study,
    observed: float | None,
    options: Options,
    goal: Goal,
    plan: Plan,
    spread: Spread,
    runs: int,
    executor: Executor,
    workers: int,
    progress: Progress,
) -> Ensemble:
    """Only twice `workers` runs are handed out at a time, so memory does not grow with `runs`."""
    nodes = study.catchment.node_grid()[plan.picks.cells]
    trial = EnsembleRun(study, observed, options, goal, nodes, spread, StopSwitch())
    count, own, held = np.zeros(len(study.catchment.cells)), np.empty(runs), np.empty(runs)
    pending: dict[Future[tuple[np.ndarray, float, float]], int] = {}
    started = 0
    try:
        while pending or started < runs:
            while len(pending) < 2 * workers and started < runs:
                pending[executor.submit(trial, started)] = started
                started += 1
            progress.advance((started - len(pending)) / runs)
            for future in wait(pending, timeout=0.1, return_when=FIRST_COMPLETED).done:
                run = pending.pop(future)
                picked, own[run], held[run] = future.result()
                count[picked] += 1
    finally:
        trial.stop.requested = True
        for future in pending:
            future.cancel()
    return Ensemble(plan, count / runs, held, own, spread.seed, spread.ratios, spread.production)
