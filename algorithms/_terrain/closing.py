"""The graph of a catchment, in which all of a zone's flow ends at its mouth.

Some cells send everything over one edge that need not end at a neighbour: those beside a void to
where the water comes out of it, and those in or beside a lake to its mouth.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._runtime.progress import Progress
from .descent import steps_of
from .drainage import Mouth
from .routing import Graph, Order, Routing, connected, flow_directions, flow_order
from .surface import Surface


def closed_graph(
    surface: Surface,
    routing: Routing,
    mouths: Sequence[Mouth],
    voids: np.ndarray,
    progress: Progress,
) -> tuple[Graph, np.ndarray, np.ndarray]:
    """The graph, the spot of each node and the node of each mouth. `mouths` are in flow order."""
    stage = progress.split(point=25, voids=1, sort=40, connect=34)
    directions = flow_directions(surface, routing, stage.point)
    voids = voids[surface.zone[voids] > 0]
    if len(voids) and routing != Routing.STEEPEST:
        single = np.concatenate([voids, _donors(surface, directions, voids)])
        directions[single] = flow_directions(surface, Routing.STEEPEST, stage.voids)[single]
    for mouth in mouths:
        spills = surface.offset == (mouth.onward or mouth.spot) - mouth.spot
        directions[mouth.spot] = np.packbits(spills, bitorder="little")[0]
    senders, targets = _shortcuts(surface, directions, mouths, voids, progress.quiet)
    order = flow_order(surface, directions, stage.sort, [m.spot for m in mouths if len(m.area)])
    if len(senders) or len(voids):
        order = _with_shortcuts(order, senders, voids)
    graph = connected(surface, routing, directions, order, stage.connect)
    graph.receiver[graph.start[order.node[senders]]] = order.node[targets]
    return graph, order.spots, order.node[[mouth.spot for mouth in mouths]]


def _donors(surface: Surface, directions: np.ndarray, spots: np.ndarray) -> np.ndarray:
    """All spots that send to one of `spots`; some more than once."""
    return np.concatenate(
        [
            (spots - step)[directions[spots - step] >> k & 1 > 0]
            for k, step in enumerate(surface.offset)
        ]
    )


def _shortcuts(
    surface: Surface,
    directions: np.ndarray,
    mouths: Sequence[Mouth],
    voids: np.ndarray,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """The spots with data that take one, and where each ends. Lakes lose their `directions`."""
    target, is_void = np.zeros(directions.size, np.int32), np.zeros(directions.size, bool)
    is_void[voids] = True
    crossing = np.concatenate([voids, _donors(surface, directions, voids)])
    target[crossing] = crossing + steps_of(surface)[directions[crossing]]
    groups = [crossing]
    for mouth in mouths:
        progress.check()
        area = mouth.area[mouth.area != mouth.spot]
        spots = np.concatenate([area, _donors(surface, directions, area)])
        groups.append(spots[spots != mouth.spot])
        target[groups[-1]], directions[groups[-1]] = mouth.spot, 0
    while len(crossing := crossing[is_void[target[crossing]]]):
        progress.check()
        target[crossing] = target[target[crossing]]
    senders = np.concatenate(groups)
    senders = senders[~is_void[senders]]
    return senders, target[senders]


def _with_shortcuts(order: Order, senders: np.ndarray, voids: np.ndarray) -> Order:
    """Without the voids, and with one edge for each sender."""
    edges, kept = np.diff(order.start), np.ones(len(order.spots), bool)
    edges[order.node[senders]], kept[order.node[voids]] = 1, False
    spots = order.spots[kept]
    order.node[spots] = np.arange(len(spots), dtype=np.int32)
    start = np.zeros(len(spots) + 1, np.int32)
    np.cumsum(edges[kept], out=start[1:])
    return Order(spots, order.node, start)
