"""Which cells are river, and what becomes of the sediment that enters them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..._runtime.messages import InputError, tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Catchment, Terrain
from ..._terrain.routing import Graph
from .network import CapacityNetwork, arriving, outflow, route

_SPARSE = 0.1  # mapped rivers with fewer cells than this share of the streams' are no whole network


def river_nodes(terrain: Terrain, catchment: Catchment, progress: Progress) -> np.ndarray:
    """True on the mapped rivers and the streams below them; without a map, on every stream.

    A map says where channels begin, which a threshold can only guess. With both together,
    langegracht's yield is three times the measured one.
    """
    streams, mapped = terrain.sketch.streams, terrain.ground.rivers
    grid = np.zeros(catchment.shape[0] * catchment.shape[1], bool)
    grid[streams.cells] = True
    by_threshold = catchment.gather(grid)
    if mapped is not None and catchment.gather(mapped).any():
        grid[:] = mapped.reshape(-1)
        is_sparse = catchment.gather(grid).sum() < _SPARSE * by_threshold.sum()
        grid[streams.cells[_fed(grid[streams.cells] | is_sparse, streams.below)]] = True
        progress.note(_as_mapped(is_sparse))
    else:
        _check_streams(by_threshold, terrain, progress)
    grid[terrain.outlet_cells()] = True
    return catchment.gather(grid)


def _as_mapped(is_sparse: bool) -> str:
    if is_sparse:
        return tr(
            "The mapped rivers are under a tenth as long as the streams of the DEM, so they are "
            "taken for culverts and ditches. Under transport capacity, both take up sediment."
        )
    return tr(
        "Under transport capacity, sediment is delivered to the mapped rivers and the streams "
        "below them. Streams of the DEM above them count as land."
    )


def _fed(mapped: np.ndarray, below: np.ndarray) -> np.ndarray:
    """Which stream cells are mapped, or lie downstream of one that is. They are in flow order."""
    fed = [*mapped.tolist(), False]
    for here, there in enumerate(below.tolist()):
        fed[there] |= fed[here]
    return np.array(fed[:-1], bool)


def _check_streams(streams: np.ndarray, terrain: Terrain, progress: Progress) -> None:
    is_alone = (
        terrain.drainage.neighbours is None
    )  # in a region, it may drain to a neighbour's river
    if is_alone and not streams.any() and len(terrain.outlet_cells()) == len(terrain.outlets):
        problem = tr(
            "The catchment of {1:,.4g} ha has no stream for the sediment to enter: one begins "
            "where {0:,.4g} ha drain. Lower the threshold, or give the rivers as a layer."
        )
        areas = (
            np.array([terrain.drainage.stream_cells, len(streams)]) * terrain.ground.cell_hectares
        )
        raise InputError(terrain.drainage.stream_input, problem.format(*areas))
    if terrain.ground.rivers is not None:
        progress.warn(
            tr("No mapped river lies in the catchment, so the streams of the DEM take their place.")
        )


@dataclass(frozen=True)
class Rivers:
    """The river nodes and their loads. Below its first one, sediment is lost only to dams."""

    graph: Graph  # whose fractions leave out what the dams keep
    nodes: np.ndarray
    outlet_nodes: np.ndarray
    outlet_passing: np.ndarray  # below 1 where an outlet is a dam
    direct: np.ndarray  # as in `CapacityNetwork`

    def carried(self, entering: np.ndarray, progress: Progress) -> np.ndarray:
        """The load of the river at each node, from what enters at each of `nodes`."""
        network = _lossless(self.graph)
        network.erosion[self.nodes] = entering
        route(network, progress)
        return np.add(network.inflow, network.erosion, out=network.inflow)


def rivers_of(catchment: Catchment, rivers: np.ndarray, progress: Progress) -> Rivers:
    stage = progress.split(weights=1, direct=1)
    graph, outlets = _dammed(catchment), catchment.outlet_nodes
    passing = np.ones(len(rivers))
    passing[catchment.dam_nodes] = 1 - catchment.trapping
    outlet_passing = passing[outlets]
    network = _lossless(graph)
    network.direct[outlets] = outlet_passing * [outlet.weight for outlet in catchment.outlets]
    weight = arriving(network, np.ones(len(rivers)), stage.weights)
    weight[~rivers] = 0
    direct = _handed_over(graph, weight, stage.direct)
    direct[rivers] = 0
    return Rivers(graph, np.flatnonzero(rivers), outlets, outlet_passing, direct)


def own_share(network: CapacityNetwork, own: np.ndarray, progress: Progress) -> np.ndarray:
    """The share of each node's load that was lost by the nodes `own`; 1 where it has no load."""
    route(network, progress)
    load = network.erosion + network.inflow
    passing = np.divide(outflow(network), load, out=np.zeros(len(load)), where=load > 0)
    fraction = network.fraction * np.repeat(passing, np.diff(network.start))
    part = _lossless(Graph(network.start, network.receiver, fraction))
    part.erosion[own] = network.erosion[own]
    route(part, progress)
    return np.divide(part.erosion + part.inflow, load, out=np.ones(len(load)), where=load > 0)


def _handed_over(graph: Graph, weight: np.ndarray, progress: Progress) -> np.ndarray:
    """The mean of `weight` over each node's receivers, by their fractions."""
    progress.check()
    edges = np.flatnonzero((weight > 0)[graph.receiver])
    senders = np.searchsorted(graph.start, edges, side="right") - 1
    handed = graph.fraction[edges] * weight[graph.receiver[edges]]
    return np.bincount(senders, handed, len(weight)).astype(float, copy=False)


def _dammed(catchment: Catchment) -> Graph:
    graph = catchment.graph
    if not len(catchment.dam_nodes):
        return graph
    fraction = graph.fraction.copy()
    for node, kept in zip(catchment.dam_nodes, catchment.trapping):
        fraction[graph.start[node] : graph.start[node + 1]] *= 1 - kept
    return graph._replace(fraction=fraction)


def _lossless(graph: Graph) -> CapacityNetwork:
    count = len(graph.start) - 1
    return CapacityNetwork(
        *graph, np.zeros(count), np.zeros(count), np.full(count, np.inf), np.zeros(count)
    )
