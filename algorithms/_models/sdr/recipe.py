"""From the terrain and RUSLE's factors to the SDR model."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..._erosion.factors import Factors, effects_of
from ..._erosion.ls_invest import L_MAX, node_ls
from ..._runtime.messages import InputError, tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Catchment, Terrain, at_cells
from ..._terrain.ground import Ground
from ..._terrain.invest_routing import Runoff, invest_runoff
from ..._terrain.invest_streams import WEAK, invest_streams
from ..._terrain.links import collect, main_receivers
from ..._terrain.routing import Graph
from ..._terrain.surface import cells_of, slope_degrees, spots_of
from .delivery import delivery_of
from .export import SdrNetwork, with_curve
from .hillslopes import hillslopes_of
from .model import Sdr, cover_at

_MUCH = 0.1  # of the catchment: so many cells cut off from the streams earn a warning
_MOST = 0.5  # and so many a doubt


@dataclass(frozen=True)
class SdrRecipe:
    """InVEST's parameters, with its defaults."""

    single: bool = False  # D8, not MFD
    k: float = 2.0
    ic0: float = 0.5
    sdr_max: float = 0.8
    l_max: float = L_MAX
    weak: float = WEAK
    name: str = "SDR"  # of the model that these ways to the streams are for

    def runoff(self, terrain: Terrain, progress: Progress) -> Runoff:
        sinks = cells_of(terrain.surface, _lakes(terrain))
        return invest_runoff(terrain.ground, terrain.crossed, self.single, progress, sinks)

    def build(self, terrain: Terrain, factors: Factors, progress: Progress) -> Sdr:
        stage = progress.split(route=60, streams=4, model=(tr("Setting up the sediment model"), 36))
        terrain = terrain.wide or terrain
        runoff = self.runoff(terrain, stage.route)
        streams = self._streams(terrain, runoff, stage.streams)
        return self.build_on(terrain, runoff, streams, factors, stage.model)

    def build_on(
        self,
        terrain: Terrain,
        runoff: Runoff,
        streams: np.ndarray,
        factors: Factors,
        progress: Progress,
    ) -> Sdr:
        """With the flow directions and the streams given."""
        stage = progress.split(catchment=2, ways=5, ls=3)
        catchment = _catchment_of(terrain, runoff, stage.catchment)
        hectares, cells = catchment.cell_hectares, runoff.cells
        ways = hillslopes_of(runoff, streams, self.single, hectares, stage.ways)
        if factors.ls is None:
            bare = node_ls(runoff, hectares, self.l_max, stage.ls)
        else:
            bare = at_cells(factors.ls, cells)
        bare *= at_cells(factors.rk, cells) * hectares
        (c, p, unknown), own = cover_at(factors, cells), catchment.own()
        bare[streams | ~own | unknown | np.isnan(bare)] = 0
        _check_cut_off(((ways.d_up_per_w > 0) | streams)[own], terrain, self.name, progress)

        delivery = delivery_of(terrain, cells)
        weights = np.array([outlet.weight for outlet in catchment.outlets]) * self.sdr_max
        max_export = bare * weights[delivery.outlet] * delivery.passing[delivery.zone]
        max_export[ways.d_up_per_w == 0] = 0
        network = SdrNetwork(ways, max_export, c, p, effects_of(factors.measures), 0.0, 0.0)
        network = with_curve(network, self.k, self.ic0)
        return Sdr(catchment, network, bare, streams, delivery, self.k, self.ic0, self.sdr_max)

    def _streams(self, terrain: Terrain, runoff: Runoff, progress: Progress) -> np.ndarray:
        threshold, rivers = terrain.drainage.stream_cells, terrain.ground.rivers
        streams = invest_streams(runoff, threshold, self.single, progress, self.weak)
        if rivers is not None:
            streams |= at_cells(rivers, runoff.cells) > 0
        if len(lakes := _lakes(terrain)):  # one that is a void has only its shore to show for it
            shores = np.intersect1d(lakes, terrain.ground.voids)[:, None] + terrain.surface.offset
            shores = shores[terrain.surface.zone[shores] > 0]
            streams |= np.isin(runoff.cells, cells_of(terrain.surface, np.append(lakes, shores)))
        if terrain.drainage.neighbours is not None:  # one that meets no stream must not fail
            reached = collect(runoff.links, streams.astype(float), progress.quiet)
            if not (reached * at_cells(terrain.inside, runoff.cells)).any():
                streams |= np.isin(runoff.cells, terrain.outlet_cells())
        if not streams.any():
            problem = tr(
                "The catchment has no stream, so no sediment would leave it: a stream begins where "
                "{0:,.4g} ha drain, and at most {1:,.4g} ha drain through any cell here. Lower the "
                "threshold, or give the rivers as a layer."
            )
            areas = np.array([threshold, runoff.upstream.max()]) * terrain.ground.cell_hectares
            raise InputError(terrain.drainage.stream_input, problem.format(*areas))
        if streams.all():
            problem = tr(
                "Every cell of the catchment is a stream, and streams lose no soil. Raise the "
                "threshold, or check the rivers."
            )
            raise InputError(terrain.drainage.stream_input, problem)
        return streams


def _lakes(terrain: Terrain) -> np.ndarray:
    """The spots of the outlets that are lakes or polygons."""
    spots = np.concatenate([mouth.area for mouth in terrain.mouths if mouth.onward is None])
    return spots[terrain.surface.zone[spots] > 0]


def _catchment_of(terrain: Terrain, runoff: Runoff, progress: Progress) -> Catchment:
    ground = terrain.ground
    main = main_receivers(runoff.links, progress)
    start = np.zeros(len(main) + 1, np.int32)
    np.cumsum(main >= 0, out=start[1:])
    graph = Graph(start, main[main >= 0], np.broadcast_to(1.0, start[-1]))  # takes no memory
    slope = slope_degrees(ground.as_given(), progress.quiet)
    slope = slope[spots_of(runoff.cells, ground.elevation.shape[1])]
    outlets, dams = terrain.sketch.outlets, terrain.sketch.dams
    nodes = _nodes_near(runoff.cells, [place.cell for place in (*outlets, *dams)], ground)
    rows, columns = ground.elevation.shape
    return Catchment(
        (rows, columns),
        ground.cell_hectares,
        runoff.cells,
        graph,
        slope,
        terrain.outlets,
        nodes[: len(outlets)],
        nodes[len(outlets) :].astype(np.int32),
        np.array([dam.value for dam in dams], float),
        terrain.sketch,
    )


def _nodes_near(cells: np.ndarray, wanted: list[int], ground: Ground) -> np.ndarray:
    """The node at each wanted cell, or the nearest to one that has none."""
    found, columns = np.flatnonzero(np.isin(cells, wanted)), ground.elevation.shape[1]
    node_at = dict(zip(cells[found].tolist(), found.tolist()))
    for cell in set(wanted) - set(node_at):
        apart = abs(cells // columns - cell // columns) + abs(cells % columns - cell % columns)
        node_at[cell] = int(np.argmin(apart))
    return np.array([node_at[cell] for cell in wanted])


def _check_cut_off(connected: np.ndarray, terrain: Terrain, name: str, progress: Progress) -> None:
    share = 1 - np.mean(connected)
    if share > _MUCH:
        note = tr(
            "{0:.0%} of the catchment drains over its edge without meeting a stream, and so "
            "yields nothing under the {1} model. If that land has ditches or brooks, lower the "
            "stream threshold or give them as rivers."
        )
        if share > _MOST:
            progress.doubt("streams", terrain.drainage.stream_input, note.format(share, name))
        else:
            progress.warn(note.format(share, name))
