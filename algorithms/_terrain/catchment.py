"""From a DEM and its outlets to the catchment that sediment is routed over."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from threading import Lock

import numpy as np

from .._plans.results import Outlet
from .._runtime.messages import tr
from .._runtime.progress import Progress
from .checks import check_areas, check_extent, check_fill
from .closing import closed_graph
from .dams import add_dams, dams_inside
from .descent import Descent
from .drainage import Dam, Drainage, Mouth
from .ground import Ground
from .routing import Graph, Routing
from .sketch import Place, Sketch, Streams, runs_of
from .surface import Surface, cells_of, interior, slope_degrees
from .zones import find_zones

__all__ = ["Catchment", "Dam", "Drainage", "Terrain", "prepare_terrain"]


@dataclass(frozen=True)
class Catchment:
    """Its cells are the nodes of `graph`."""

    shape: tuple[int, int]
    cell_hectares: float
    cells: np.ndarray
    graph: Graph
    slope: np.ndarray  # degrees, of the DEM as given
    outlets: tuple[Outlet, ...]
    outlet_nodes: np.ndarray
    dam_nodes: np.ndarray = field(default_factory=lambda: np.empty(0, np.int32))
    trapping: np.ndarray = field(default_factory=lambda: np.empty(0))  # each dam's share
    sketch: Sketch | None = None  # the terrain's

    def gather(self, grid: np.ndarray) -> np.ndarray:
        """The grid's value at each node."""
        return grid.reshape(-1)[self.cells]

    def own(self) -> np.ndarray:
        """True at the nodes that are not a neighbour's in a region."""
        return self.gather(self.sketch.numbers()) > 0 if self.sketch else self.cells >= 0

    def node_grid(self) -> np.ndarray:
        """The node of each cell, or -1."""
        nodes = np.full(self.shape[0] * self.shape[1], -1, np.int32)
        nodes[self.cells] = np.arange(len(self.cells), dtype=np.int32)
        return nodes


@dataclass(frozen=True)
class Terrain:
    """The ground with its outlets placed. It is prepared once, and each model routes over it."""

    ground: Ground
    drainage: Drainage
    surface: Surface  # that steers the water, with a zone for each of `mouths` in turn
    mouths: tuple[Mouth, ...]  # the outlets, then the dams
    zone_passing: np.ndarray  # by zone, the share that passes the dams from there on
    sketch: Sketch
    wide: Terrain | None = None  # in a region: its twin, whose water also crosses the neighbours
    _routed: dict[Routing, Catchment] = field(default_factory=dict, init=False, repr=False)
    _lock: Lock = field(default_factory=Lock, init=False, repr=False)

    @property
    def inside(self) -> np.ndarray:
        """True on the catchment's cells."""
        return self.sketch.numbers() > 0

    @property
    def crossed(self) -> np.ndarray:
        """True on the catchment's cells, and on the voids that its water crosses."""
        return interior(self.surface, self.surface.zone) > 0

    @property
    def outlets(self) -> tuple[Outlet, ...]:
        return tuple(Outlet(place.cell, place.value) for place in self.sketch.outlets)

    @property
    def sinks(self) -> np.ndarray:
        """The outlets' spots."""
        return np.array([mouth.spot for mouth in self.mouths if mouth.onward is None])

    def outlet_numbers(self) -> np.ndarray:
        """On the DEM's grid: the place in `outlets` of the one that a cell drains to, or -1."""
        return self.sketch.numbers() - 1

    def outlet_cells(self) -> np.ndarray:
        """The cells at which sediment is delivered: the outlets, with their lakes and polygons."""
        outlets = self.mouths[: len(self.sketch.outlets)]
        return cells_of(self.surface, np.concatenate([mouth.spots for mouth in outlets]))

    def passing(self) -> np.ndarray:
        """On the DEM's grid: the share of a cell's sediment that passes all dams on its way."""
        if not self.sketch.dams:
            return np.broadcast_to(1.0, self.ground.elevation.shape)
        return np.asarray(self.zone_passing[interior(self.surface, self.surface.zone)])

    def routed(self, routing: Routing, progress: Progress) -> Catchment:
        """Models with the same routing share it, so none may change its arrays."""
        with self._lock:
            if routing not in self._routed:
                self._routed[routing] = self._route(routing, progress)
        return self._routed[routing]

    def _route(self, routing: Routing, progress: Progress) -> Catchment:
        stage = progress.split(slope=(tr("Measuring slopes"), 2), route=(tr("Routing flow"), 7))
        slope = slope_degrees(self.ground.as_given(), stage.slope)
        count, dams = len(self.sketch.outlets), self.sketch.dams
        downward = [*(count + np.argsort([dam.drained for dam in dams])), *range(count)]
        mouths = [self.mouths[place] for place in downward]
        graph, spots, nodes = closed_graph(
            self.surface, routing, mouths, self.ground.voids, stage.route
        )
        nodes = nodes[np.argsort(downward)]
        progress.check()
        return Catchment(
            self.sketch.shape,
            self.ground.cell_hectares,
            cells_of(self.surface, spots),
            graph,
            slope[spots],
            self.outlets,
            nodes[:count].astype(np.int64),
            nodes[count:],
            np.array([dam.value for dam in dams], float),
            self.sketch,
        )


def prepare_terrain(ground: Ground, drainage: Drainage, progress: Progress) -> Terrain:
    stage = progress.split(zones=(tr("Finding the catchment"), 85), sketch=5, checks=8, dams=2)
    ground, descent, outlets, zone = find_zones(ground, drainage, stage.zones)
    streams = streams_of(descent, zone, drainage.stream_cells)
    lengths, numbers = _runs_with_data(ground, zone)
    counts = np.bincount(numbers, lengths, len(outlets) + 1)[1:].astype(int)
    stage.sketch.advance(1)
    if drainage.within is None:
        check_extent(
            ground, descent, zone, outlets, counts.sum(), bool(drainage.outlets), stage.checks
        )
    check_areas(outlets, counts.sum(), stage.checks)
    check_fill(ground, descent, zone, drainage, counts.sum(), stage.checks)
    if ground.exits is None:  # water may cross from one outlet's land to another's
        np.minimum(zone, 1, out=zone)
    drainage = dams_inside(ground, descent, zone, drainage, stage.dams)
    dams, passing, behind = add_dams(ground, descent, zone, outlets, drainage, stage.dams)
    weights = [outlet.weight for outlet in drainage.outlets] or [1.0]
    trapping = [dam.trapping for dam in drainage.dams]
    rows, columns = ground.elevation.shape
    sketch = Sketch(
        (rows, columns),
        lengths,
        numbers,
        streams,
        _places(ground, outlets, weights, counts),
        _places(ground, dams, trapping, behind),
        _waters(ground, outlets),
    )
    surface = descent.surface._replace(zone=zone)
    return Terrain(ground, drainage, surface, (*outlets, *dams), passing, sketch)


def streams_of(descent: Descent, zone: np.ndarray, least: int) -> Streams:
    spots = descent.order[(descent.drained >= least)[descent.order]]
    below, by_spot = descent.below(spots), np.argsort(spots)
    places = np.where(below == spots, -1, by_spot[np.searchsorted(spots, below, sorter=by_spot)])
    return Streams(
        cells_of(descent.surface, spots), places, descent.drained[spots], zone[spots] - 1
    )


def _waters(ground: Ground, outlets: Sequence[Mouth]) -> np.ndarray:
    """The cells of the mapped rivers, and of the outlets that are lakes."""
    lakes = cells_of(ground.surface, np.concatenate([mouth.area for mouth in outlets]))
    return lakes if ground.rivers is None else np.append(lakes, np.flatnonzero(ground.rivers))


def _runs_with_data(ground: Ground, zone: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    crossed, zone[ground.voids] = zone[ground.voids], 0
    runs = runs_of(interior(ground.surface, zone))
    zone[ground.voids] = crossed
    return runs


def _places(
    ground: Ground, mouths: Sequence[Mouth], values: Sequence[float], drained: np.ndarray
) -> tuple[Place, ...]:
    return tuple(
        Place(int(cells_of(ground.surface, np.array(mouth.spot))), value, int(cells), mouth.moved)
        for mouth, value, cells in zip(mouths, values, drained)
    )


def at_cells(grid: np.ndarray, cells: np.ndarray) -> np.ndarray:
    """A broadcast view is read without being spread out first."""
    values = grid.reshape(-1)[cells] if grid.flags.c_contiguous else grid.flat[cells]
    return values.astype(float, copy=False)
