"""From a DEM and its outlets to the catchment that sediment is routed over."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from .._plans.results import Outlet
from .._runtime.kernels import Ints, kernel, spans
from .._runtime.messages import InputError, tr
from .._runtime.progress import Progress
from .ground import Ground, prepare_ground
from .routing import Graph, Routing, flow_graph, upstream_cells
from .sketch import Place, Sketch, Streams, runs_of
from .surface import Surface, cells_of, interior, slope_degrees, spots_of

_LOOKOUT = 15  # cells beyond the snapping radius in which a much larger stream earns a warning
_MUCH_LARGER = 10


@dataclass(frozen=True)
class Drainage:
    """How to find the catchment and route over it."""

    routing: Routing = Routing.STEEPEST
    fill: bool = True
    outlets: Sequence[Outlet] = ()  # none: where the most cells drain
    snap_cells: int = 3
    outlet_input: str = "OUTLET"  # the name that errors give
    stream_cells: int = 1000  # a cell that so many drain through is a stream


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
    surface: Surface  # the ground's, with a zone for each outlet
    sinks: np.ndarray  # the outlets' spots
    sketch: Sketch

    @property
    def inside(self) -> np.ndarray:
        """True on the catchment's cells."""
        return interior(self.surface, self.surface.zone) > 0

    @property
    def outlets(self) -> tuple[Outlet, ...]:
        weights = [outlet.weight for outlet in self.drainage.outlets] or [1.0]
        return tuple(map(Outlet, cells_of(self.surface, self.sinks).tolist(), weights))

    def outlet_numbers(self) -> np.ndarray:
        """On the DEM's grid: the place in `outlets` of the one that a cell drains to, or -1."""
        return interior(self.surface, self.surface.zone) - 1

    def passing(self) -> np.ndarray:
        """On the DEM's grid: the share of a cell's sediment that passes the dams below it."""
        return np.broadcast_to(1.0, self.ground.elevation.shape)

    def routed(self, routing: Routing, progress: Progress) -> Catchment:
        stage = progress.split(slope=(tr("Measuring slopes"), 2), route=(tr("Routing flow"), 7))
        slope = slope_degrees(self.ground.as_given(), stage.slope)
        graph, spots = flow_graph(self.surface, routing, self.sinks, stage.route)
        ends = np.flatnonzero(graph.start[1:] == graph.start[:-1])
        progress.check()
        rows, columns = self.ground.elevation.shape
        return Catchment(
            (rows, columns),
            self.ground.cell_hectares,
            cells_of(self.surface, spots),
            graph,
            slope[spots],
            self.outlets,
            np.array([ends[spots[ends] == sink][0] for sink in self.sinks]),
            sketch=self.sketch,
        )


def prepare_terrain(ground: Ground, drainage: Drainage, progress: Progress) -> Terrain:
    surface = ground.surface._replace(zone=ground.surface.zone.copy())
    progress.titled(tr("Finding the catchment"))
    sinks, sketch = _close_catchment(surface, drainage, ground.exits, progress)
    return Terrain(ground, drainage, surface, sinks, sketch)


def delineate(
    elevation: np.ndarray,
    cell_width: float,
    cell_height: float,
    drainage: Drainage,
    progress: Progress,
) -> Catchment:
    """All steps at once. `elevation` is in metres, NaN where missing."""
    stage = progress.split(ground=30, terrain=25, route=45)
    ground = prepare_ground(elevation, cell_width, cell_height, stage.ground, drainage.fill)
    return prepare_terrain(ground, drainage, stage.terrain).routed(drainage.routing, stage.route)


@kernel
def _inherit(graph: Graph, zone: Ints, start: int, stop: int) -> None:
    for node in range(stop - 1, start - 1, -1):
        if zone[node] == 0 and graph.start[node] < graph.start[node + 1]:
            zone[node] = zone[graph.receiver[graph.start[node]]]


def _close_catchment(
    surface: Surface, drainage: Drainage, exits: np.ndarray | None, progress: Progress
) -> tuple[np.ndarray, Sketch]:
    """Return the outlets' spots. On a filled surface, give each the zone that drains to it."""
    stage = progress.split(route=7, accumulate=1, label=2)
    graph, spots = flow_graph(surface, Routing.STEEPEST, None, stage.route)
    upstream = np.zeros(surface.zone.size)
    upstream[spots] = upstream_cells(graph, stage.accumulate)
    on_grid = interior(surface, upstream)
    sinks = spots_of(_place_outlets(on_grid, drainage, progress), on_grid.shape[1])
    if exits is not None:
        data_cells = len(spots)
        surface.zone[:] = 0
        surface.zone[sinks] = np.arange(1, len(sinks) + 1)
        zone = surface.zone[spots]
        for start, stop in spans(len(zone), stage.label, backward=True):
            _inherit(graph, zone, start, stop)
        surface.zone[spots] = zone
        _warn_if_cut(surface, exits, sinks, np.count_nonzero(zone) / data_cells, progress)
    nodes = np.flatnonzero(upstream[spots] >= drainage.stream_cells)
    flowing = graph.start[nodes] < graph.start[nodes + 1]
    below = np.full(len(nodes), -1)
    below[flowing] = np.searchsorted(nodes, graph.receiver[graph.start[nodes[flowing]]])
    here = spots[nodes]
    streams = Streams(cells_of(surface, here), below, upstream[here], surface.zone[here] - 1)
    weights = [outlet.weight for outlet in drainage.outlets] or [1.0]
    places = map(
        Place, cells_of(surface, sinks).tolist(), weights, upstream[sinks].astype(int).tolist()
    )
    zones = interior(surface, surface.zone)
    return sinks, Sketch(zones.shape, *runs_of(zones), streams, tuple(places))


def _place_outlets(upstream: np.ndarray, drainage: Drainage, progress: Progress) -> np.ndarray:
    if not drainage.outlets:
        return np.array([np.argmax(upstream)])
    if not any(outlet.weight > 0 for outlet in drainage.outlets):
        raise InputError(
            "OUTLET_WEIGHT", tr("Every weight is 0. Give at least one outlet a positive weight.")
        )
    cells: list[int] = []
    for number, outlet in enumerate(drainage.outlets, 1):
        cell, size = _largest_nearby(upstream, outlet.cell, drainage.snap_cells)
        if size == 0:
            problem = tr(
                "Outlet {0} lies where the DEM has no data. Move it onto the river, or raise the "
                "snapping distance."
            ).format(number)
            raise InputError(drainage.outlet_input, problem)
        if cell in cells:
            problem = tr(
                "Outlets {0} and {1} fall on the same cell. Remove one, or lower the snapping "
                "distance."
            ).format(cells.index(cell) + 1, number)
            raise InputError(drainage.outlet_input, problem)
        _, nearby = _largest_nearby(upstream, outlet.cell, drainage.snap_cells + _LOOKOUT)
        if nearby > _MUCH_LARGER * size:
            progress.warn(
                tr(
                    "Outlet {0} drains only {1:,} cells, but a stream nearby drains {2:,}. If you "
                    "meant that stream, move the point onto it or raise the snapping distance."
                ).format(number, size, nearby)
            )
        cells.append(cell)
    return np.array(cells)


def _largest_nearby(upstream: np.ndarray, cell: int, radius: int) -> tuple[int, int]:
    """The cell with most cells upstream within `radius` rows and columns; of equals the nearest."""
    row, column = divmod(cell, upstream.shape[1])
    top, left = max(row - radius, 0), max(column - radius, 0)
    window = upstream[top : row + radius + 1, left : column + radius + 1]
    rows, columns = np.nonzero(window == window.max())
    rows, columns = rows + top, columns + left
    best = np.argmin((rows - row) ** 2 + (columns - column) ** 2)
    return int(rows[best] * upstream.shape[1] + columns[best]), int(window.max())


def _warn_if_cut(
    surface: Surface, exits: np.ndarray, sinks: np.ndarray, share: float, progress: Progress
) -> None:
    """Warn if the catchment, `share` of the data, reaches their rim away from its outlets."""
    width = int(surface.offset[6])
    rows, columns = np.divmod(exits[surface.zone[exits] > 0], width)
    for row, column in zip(*np.divmod(sinks, width)):
        away = np.maximum(abs(rows - row), abs(columns - column)) > 3
        rows, columns = rows[away], columns[away]
    on_frame = np.isin(rows, (1, surface.zone.size // width - 2)) | np.isin(columns, (1, width - 2))
    clipped_to_divide = share > 0.8 and 2 * np.count_nonzero(on_frame) < len(rows)
    if len(rows) and not clipped_to_divide:
        progress.warn(
            tr(
                "The catchment reaches the edge of the DEM along {0:,} cells, so part of it may be "
                "cut off, with its sediment. Use a DEM that reaches past the watershed divide."
            ).format(len(rows))
        )
