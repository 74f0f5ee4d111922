"""LS as WaTEM/SEDEM has it: with no limit on the slope's length, and ending at the rivers."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .._runtime.kernels import Bytes, Floats, in_parallel, kernel, spans
from .._runtime.messages import tr
from .._runtime.progress import Progress
from .._terrain.ground import Ground
from .._terrain.routing import Graph, Routing, flow_graph
from .._terrain.surface import cells_of, gradient, interior, spots_of

_UNIT_PLOT = 22.13  # metres


class SlopeGeometry(NamedTuple):
    """The lie of some cells."""

    tangent: np.ndarray  # of the slope
    width: np.ndarray  # of the flow across the cell, in sides: |sin aspect| + |cos aspect|


def watem_ls(ground: Ground, inside: np.ndarray | None, progress: Progress) -> np.ndarray:
    """On the DEM's grid, by FD8 within `inside`. It is NaN outside, and 0 on mapped rivers."""
    stage = progress.split(route=(tr("Computing LS"), 5), slope=1, factor=3)
    surface = ground.surface
    if inside is not None:
        surface = surface._replace(zone=surface.zone.copy())
        interior(surface, surface.zone)[~inside & np.isfinite(ground.elevation)] = 0  # voids stay
    graph, spots = flow_graph(surface, Routing.FD8, None, stage.route)
    cells = cells_of(surface, spots)
    rivers = np.zeros(len(cells), bool) if ground.rivers is None else ground.rivers.flat[cells]
    relief = relief_of(ground, cells, stage.slope)
    grid = np.full(ground.elevation.shape, np.nan)
    grid.flat[cells] = routed_ls(graph, rivers, relief, side_of(ground), stage.factor)
    return grid


def side_of(ground: Ground) -> float:
    """Of a square with a cell's area, in metres."""
    return math.sqrt(ground.cell_width * ground.cell_height)


def relief_of(ground: Ground, cells: np.ndarray, progress: Progress) -> SlopeGeometry:
    """From Horn's gradient of the DEM as given."""
    stage = progress.split(gradient=2, relief=1)
    rises = gradient(ground.as_given(), stage.gradient)
    relief = SlopeGeometry(np.empty(len(cells)), np.ones(len(cells)))

    def compute(start: int, stop: int) -> None:
        spots = spots_of(cells[start:stop], ground.elevation.shape[1])
        east, south = (np.abs(rise[spots]) for rise in rises)
        relief.tangent[start:stop] = tangent = np.sqrt(east * east + south * south)
        np.divide(east + south, tangent, out=relief.width[start:stop], where=tangent > 0)

    in_parallel(compute, len(cells), stage.relief)
    return relief


def routed_ls(
    graph: Graph, rivers: np.ndarray, relief: SlopeGeometry, side: float, progress: Progress
) -> np.ndarray:
    """At each node. Rivers pass on no area, and have no LS."""
    stage = progress.split(area=1, factor=4)
    values = np.where(np.isnan(relief.tangent), 0.0, side * side)
    for start, stop in spans(len(values), stage.area):
        _gather_area(graph, rivers.view(np.uint8), values, start, stop)

    def compute(start: int, stop: int) -> None:
        part = slice(start, stop)
        values[part] = ls_of(values[part], relief.tangent[part], relief.width[part], side)

    in_parallel(compute, len(values), stage.factor)
    values[rivers] = 0
    return values


def ls_of(area: np.ndarray, tangent: np.ndarray, width: np.ndarray, side: float) -> np.ndarray:
    """L of Desmet and Govers (1996) times S of Nearing (1997).

        L = ((A + D²)^(m+1) - A^(m+1)) / (D^(m+2) x^m 22.13^m)
        m = min(0.3 + (A / 10,000)^0.8, 0.72)
        S = -1.5 + 17 / (1 + exp(2.3 - 6.1 sin slope))

    A is the `area` that drains through the cell in m², its own included, D its `side`, x `width`.
    """
    m = np.minimum(0.3 + (area / 10_000) ** 0.8, 0.72)
    growth = (area + side**2) ** (m + 1) - area ** (m + 1)
    sine = tangent / np.sqrt(1 + tangent * tangent)
    steepness = 17 / (1 + np.exp(2.3 - 6.1 * sine)) - 1.5
    return growth / (side**2 * (side * width * _UNIT_PLOT) ** m) * steepness


@kernel
def _gather_area(graph: Graph, rivers: Bytes, area: Floats, start: int, stop: int) -> None:
    for node in range(start, stop):
        if not rivers[node]:
            for edge in range(graph.start[node], graph.start[node + 1]):
                area[graph.receiver[edge]] += area[node] * graph.fraction[edge]
