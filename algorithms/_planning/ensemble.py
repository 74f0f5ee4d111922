"""Repeats the search under perturbed parameters, to see which sites hold up."""

from __future__ import annotations

from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import dataclass
from typing import cast

import numpy as np

from .._plans.model import Spread, UncertainModel
from .._plans.results import Ensemble, Plan
from .._plans.units import units_at
from .._runtime.compiling import warm_up
from .._runtime.kernels import on_one_core
from .._runtime.progress import Listener, Progress
from .plan import Brief
from .selection import select
from .study import Study


class _Stop(Listener):
    """Lets the caller end runs on its own threads. A copy in another process just finishes."""

    requested = False

    def cancelled(self) -> bool:
        return self.requested

    def noted(self, text: str) -> None:
        """The central plan has said it."""

    warned = noted


@dataclass(frozen=True)
class Trial:
    """One run, given its number. Holds only arrays and numbers, so any executor can take it."""

    study: Study  # not calibrated
    observed: float | None
    brief: Brief
    central: np.ndarray  # the nodes of the unperturbed plan
    spread: Spread
    stop: _Stop

    @on_one_core()
    def __call__(self, run: int) -> tuple[np.ndarray, float, float]:
        """The nodes that the run picks, their reduction, and that of the central plan."""
        progress = Progress(self.stop)
        warm_up(progress)  # on another machine
        model = cast(UncertainModel, self.study.model).perturbed(self.spread, run, progress)
        study = Study(self.study.catchment, model).calibrated(self.observed, progress, clamp=True)
        options = self.brief.options
        scenario = study.model.unplanted(options.candidates.nodes, progress)
        central = scenario.reduction_by(units_at(self.central), progress)
        limit = self.brief.stop(study.catchment, scenario, progress)
        chosen = select(scenario, options, limit, progress)
        return chosen.units.nodes, chosen.reduction, central


def run_ensemble(
    study: Study,
    observed: float | None,
    brief: Brief,
    central: tuple[Plan, np.ndarray],
    spread: Spread,
    runs: int,
    executor: Executor,
    workers: int,
    progress: Progress,
) -> Ensemble:
    """Only twice `workers` runs are handed out at a time, so memory does not grow with `runs`."""
    plan, nodes = central
    trial = Trial(study, observed, brief, nodes, spread, _Stop())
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
