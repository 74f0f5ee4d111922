"""Repeats the search under perturbed parameters, to see which sites hold up."""

from __future__ import annotations

from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import dataclass, replace

import numpy as np

from ._jit import warm_up
from ._planning import Brief, Study
from ._progress import Listener, Progress
from ._results import Ensemble, Plan
from ._sediment import FLOW_FACTORS, RATIOS, Model
from ._selection import rules_of, select
from ._transport import reduction_by


@dataclass(frozen=True)
class Spread:
    """Each uncertain value is multiplied by a factor drawn evenly within so many percent of 1."""

    ratios: float
    production: float
    seed: int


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

    def __call__(self, run: int) -> tuple[np.ndarray, float, float]:
        """The nodes that the run picks, their reduction, and that of the central plan."""
        progress = Progress(self.stop)
        warm_up(progress)  # on another machine
        study = Study(self.study.catchment, perturbed(self.study.model, self.spread, run, progress))
        study = study.calibrated(self.observed, progress, clamp=True)
        network, before = study.routed(None, progress)
        central = reduction_by(network, self.central, progress)
        options, limit = self.brief.options, self.brief.limit(study.catchment, before)
        rules = rules_of(network, options, before, progress)
        chosen = select(network, options, limit, rules, progress)
        return chosen.units.nodes, chosen.reduction, central


def perturbed(model: Model, spread: Spread, run: int, progress: Progress) -> Model:
    """One factor for each ratio; for production, one for the catchment and one for each cell."""
    draws = np.random.default_rng([spread.seed, run])
    scale = np.array(model.scale)
    scale[list(RATIOS)] *= 1 + spread.ratios / 100 * draws.uniform(-1, 1, len(RATIOS))
    for retention in (1, 5):  # where both are ratios; rasters are held in order cell by cell
        if model.column[retention] == model.column[retention + 1]:
            scale[retention + 1] = max(scale[retention : retention + 2])
    width = spread.production / 100
    factor = draws.uniform(1 - width, 1 + width, len(model.table))
    factor *= draws.uniform(1 - width, 1 + width)
    progress.check()
    table = model.table.copy()
    for column in {c for k, c in enumerate(model.column) if k not in FLOW_FACTORS}:
        table[:, column] *= factor
    return replace(model, table=table, scale=tuple(scale.tolist()))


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
