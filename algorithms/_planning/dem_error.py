"""What a finished plan removes if the DEM is a little wrong.

The searches lean on flow lines one cell wide, which another survey would draw elsewhere. So the
plan is judged, unchanged, on copies of the DEM with a smooth random error.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from .._erosion.factors import Factors
from .._plans.results import ErrorTrials, Outlet, Plan
from .._plans.units import Units, node_measures, units_at
from .._runtime.progress import Progress
from .._terrain.catchment import Terrain, prepare_terrain
from .._terrain.drainage import Drainage, OutletArea, Snap
from .._terrain.ground import Ground
from .._terrain.surface import cells_of
from .._terrain.surroundings import widened
from .recipes import ModelSetup
from .silence import silenced

_SMOOTHING = 1.5  # cells: the standard deviation of the Gaussian that the error is smoothed by
_REACH = 5  # cells of that Gaussian, on each side


@dataclass(frozen=True)
class DemError:
    metres: float  # its standard deviation
    runs: int
    seed: int

    def added(self, elevation: np.ndarray, run: int, place: Sequence[int] = ()) -> np.ndarray:
        """`place` tells the windows of a region apart."""
        random = np.random.default_rng([self.seed, run, *place])
        noise = random.standard_normal(np.add(elevation.shape, 2 * _REACH), np.float32)
        weights = np.exp(-0.5 * (np.arange(-_REACH, _REACH + 1) / _SMOOTHING) ** 2)
        weights /= np.sqrt((weights**2).sum())  # which keeps the variance at 1
        for length in elevation.shape:
            shifted = (w * noise[k : k + length] for k, w in enumerate(weights.tolist()))
            noise = reduce(np.add, shifted).T
        return np.asarray(elevation + self.metres * noise)


def with_trials(plan: Plan, error: DemError, found: np.ndarray) -> Plan:
    """`found` is as `judged_with_error` gives it, for the plan and then its simple rules."""
    percent = 100 * found[:, :, 1:] / np.maximum(found[:, :, :1], 1e-200)
    return replace(plan, error_trials=ErrorTrials(error.metres, tuple(plan.by_rules), percent))


def pinned(terrain: Terrain) -> Drainage:
    """The drainage that holds another DEM to this catchment's outline and outlets."""
    outlets = [
        OutletArea(one.cell, one.weight, cells_of(terrain.surface, mouth.spots))
        if len(mouth.area)
        else Outlet(one.cell, one.weight)
        for one, mouth in zip(terrain.outlets, terrain.mouths)
    ]
    dams = [
        replace(dam, cell=at.cell) for dam, at in zip(terrain.drainage.dams, terrain.sketch.dams)
    ]
    snapping = terrain.drainage.snap_cells if dams else 0
    return replace(
        terrain.drainage,
        within=terrain.inside,
        outlets=outlets,
        dams=dams,
        snap=Snap.LARGEST,
        snap_cells=min(snapping, 3),
    )


def judged_with_error(
    ground_of: Callable[[int, Progress], Ground],
    runs: int,
    drainage: Drainage,
    factors: Factors,
    setups: Sequence[ModelSetup],
    plans: Sequence[Units],
    progress: Progress,
    observed: float | None = None,
) -> np.ndarray:
    """By run and model: the yield, and then the reduction by each of `plans`, which hold cells."""
    found = np.zeros((runs, len(setups), 1 + len(plans)))
    for run, part in progress.each(range(runs)):
        part.advance(0)
        quiet = silenced(part.quiet)
        terrain = widened(prepare_terrain(ground_of(run, quiet), drainage, quiet), quiet)
        for setup, figures in zip(setups, found[run]):
            study = setup.study(terrain, factors, quiet).calibrated(observed, quiet, clamp=True)
            scenario, node_of = study.under(None, quiet), study.catchment.node_grid()
            figures[0] = scenario.sediment_yield(quiet)
            for place, plan in enumerate(plans, 1):
                nodes = node_of[plan.nodes]
                units = units_at(nodes[nodes >= 0])._replace(
                    measure=node_measures(plan)[nodes >= 0]
                )
                figures[place] = scenario.reduction_by(units, quiet) if len(units.cost) else 0.0
    return found
