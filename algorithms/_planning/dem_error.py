"""What a finished plan removes if the DEM is a little wrong.

The searches lean on flow lines one cell wide, which another survey would draw elsewhere. So the
plan is judged, unchanged, on copies of the DEM with a smooth random error.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce

import numpy as np

from .._plans.results import ErrorTrials, Plan
from .._plans.units import Units
from .._runtime.progress import Progress
from .._runtime.together import together
from .recipes import ModelSetup
from .silence import silenced
from .tile import Tile

_SMOOTHING = 1.5  # cells: the standard deviation of the Gaussian that the error is smoothed by
_REACH = 5  # cells of that Gaussian, on each side
_HELD_TWICE = 2_000_000  # cells: of a DEM with so few, two copies are judged at once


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


def with_trials(plan: Plan, error: DemError, found: np.ndarray, shown: int) -> Plan:
    """`found` is as `judged_with_error` gives it, for the plan and then its simple rules."""
    percent = 100 * found[:, :, 1:] / np.maximum(found[:, :, :1], 1e-200)
    return replace(
        plan, error_trials=ErrorTrials(error.metres, tuple(plan.by_rules), percent, shown)
    )


def judged_with_error(
    tile: Tile,
    setups: Sequence[ModelSetup],
    error: DemError,
    plans: Sequence[Units],
    progress: Progress,
) -> np.ndarray:
    """By run and model: the yield, and then the reduction by each of `plans`, which hold cells.

    The tile's drainage must be `pinned`.
    """
    found = np.zeros((error.runs, len(setups), 1 + len(plans)))

    def judge(runs: range, progress: Progress) -> None:
        for run, part in progress.each(runs):
            part.advance(0)
            quiet, corner = silenced(part.quiet), (tile.frame.row, tile.frame.column)
            heights = error.added(tile.relief.elevation, run, corner)
            terrain = replace(tile, relief=replace(tile.relief, elevation=heights)).terrain(quiet)
            for setup, figures in zip(setups, found[run]):
                study = setup.study(terrain, tile.factors, quiet, clamp=True)
                figures[:] = study.reductions(plans, quiet)

    cells = tile.relief.elevation.size
    lanes = 2 if cells <= _HELD_TWICE else 1
    together([partial(judge, range(n, error.runs, lanes)) for n in range(lanes)], cells, progress)
    return found
