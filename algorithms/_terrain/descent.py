"""Steepest descent over a whole surface. It places the outlets and bounds their catchments."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .._runtime.kernels import Bytes, Ints, kernel, spans
from .._runtime.progress import Progress
from .routing import Routing, flow_directions, flow_order
from .surface import Surface


@kernel
def _count(order: Ints, directions: Bytes, steps: Ints, total: Ints, start: int, stop: int) -> None:
    for node in range(start, stop):
        spot = order[node]
        if directions[spot] != 0:
            total[spot + steps[directions[spot]]] += total[spot]


@kernel
def _inherit(
    order: Ints, directions: Bytes, steps: Ints, zone: Ints, start: int, stop: int
) -> None:
    for node in range(stop - 1, start - 1, -1):
        spot = order[node]
        if zone[spot] == 0:
            zone[spot] = zone[spot + steps[directions[spot]]]


@dataclass(frozen=True)
class Descent:
    surface: Surface
    directions: np.ndarray
    order: np.ndarray  # the spots, each before the one that it drains to
    drained: np.ndarray  # how many of the cells that count drain through each spot

    def below(self, spots: np.ndarray | int) -> np.ndarray:
        """The spot that each drains to; itself if none."""
        return np.asarray(spots + steps_of(self.surface)[self.directions[spots]])

    def without_heights(self) -> Descent:
        """It still tells where water goes, in a third of the memory."""
        none = np.empty(0, np.int32)
        return replace(
            self, surface=self.surface._replace(height=np.empty(0), level=none, zone=none)
        )

    def spread(self, zone: np.ndarray, progress: Progress) -> None:
        """Give each spot of zone 0 the first other zone that it drains to, in place."""
        steps = steps_of(self.surface)
        for start, stop in spans(len(self.order), progress, backward=True):
            _inherit(self.order, self.directions, steps, zone, start, stop)

    def count(self, counted: np.ndarray, progress: Progress) -> np.ndarray:
        """How many of the spots in the mask `counted` drain through each spot."""
        total, steps = counted.astype(np.int32), steps_of(self.surface)
        for start, stop in spans(len(self.order), progress):
            _count(self.order, self.directions, steps, total, start, stop)
        return total


def descend(surface: Surface, voids: np.ndarray, progress: Progress) -> Descent:
    """All cells but the `voids` count."""
    stage = progress.split(point=35, sort=50, count=15)
    directions = flow_directions(surface, Routing.STEEPEST, stage.point)
    order = flow_order(surface, directions, stage.sort).spots
    counted = surface.zone > 0
    counted[voids] = False
    uncounted = Descent(surface, directions, order, counted)
    return Descent(surface, directions, order, uncounted.count(counted, stage.count))


def steps_of(surface: Surface) -> np.ndarray:
    """The offset to the receiver, for each byte of directions that has only one."""
    steps = np.zeros(256, np.int32)
    steps[1 << np.arange(8)] = surface.offset
    return steps
