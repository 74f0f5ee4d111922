"""Lets the water of a region's catchment run over its neighbours' land, and theirs over its own."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .._runtime.progress import Progress
from .catchment import Terrain, streams_of
from .dams import add_dams
from .descent import Descent, descend
from .drainage import Mouth
from .surface import interior
from .zones import drained_to, zones_of

_BROOK = 0.25  # of the land at which a stream starts
_MUCH = 0.25  # of a catchment's land


def widened(terrain: Terrain, progress: Progress) -> Terrain:
    """The terrain with its `wide` twin and that one's streams, if water crosses a border."""
    ground, drainage = terrain.ground, terrain.drainage
    if drainage.neighbours is None or not drainage.neighbours.any():
        return terrain
    land = terrain.surface.zone > 0
    interior(ground.surface, land)[drainage.neighbours] = True
    land &= ground.surface.zone > 0
    descent = descend(ground.surface, ground.voids, progress)
    if not _is_crossed(descent, land, terrain.surface.zone > 0, drainage.stream_cells, progress):
        return terrain
    surface, outlets = ground.surface, _outlets(terrain, descent, land, progress)
    if ground.exits is not None:
        surface, outlets = drained_to(ground, land, np.empty(0, int), outlets, progress)
    descent = descend(surface, ground.voids, progress)
    zone = land * (1 if ground.exits is None else zones_of(descent, outlets, progress))
    zone = zone.astype(np.int32)
    streams = streams_of(descent, zone, drainage.stream_cells)
    streams = replace(streams, outlet=terrain.outlet_numbers().flat[streams.cells])
    dams, passing, _ = add_dams(ground, descent, zone, outlets, drainage, progress)
    sketch, surface = replace(terrain.sketch, streams=streams), surface._replace(zone=zone)
    wide = Terrain(ground, drainage, surface, (*outlets, *dams), passing, sketch)
    return replace(terrain, sketch=sketch, wide=wide)


def _is_crossed(
    descent: Descent, land: np.ndarray, own: np.ndarray, stream_cells: float, progress: Progress
) -> bool:
    """Whether water runs between the spots `own` and the rest of `land`.

    The trickles over a divide do not count: within its divides, a catchment is as it is alone.
    """
    spots = np.flatnonzero(land)
    below = descent.below(spots)
    crossing = descent.count(land, progress)[spots[land[below] & (own[spots] != own[below])]]
    return bool((crossing >= _BROOK * stream_cells).any() or crossing.sum() > _MUCH * own.sum())


def _outlets(
    terrain: Terrain, descent: Descent, land: np.ndarray, progress: Progress
) -> list[Mouth]:
    """The outlets, of which the first also takes the streams that leave `land`, or the window."""
    ground, drainage = terrain.ground, terrain.drainage
    spots = np.flatnonzero(land)
    below, drained = descent.below(spots), descent.count(land, progress)
    is_stream = drained[spots] >= drainage.stream_cells
    at_rim = (below == spots) & (terrain.surface.zone[spots] == 0) & (ground.exits is not None)
    exits = spots[at_rim | is_stream & (~land[below] | (below == spots))]
    first, *others = terrain.mouths[: len(terrain.outlets)]
    onward = int(descent.below(first.spot))
    if len(exits) and not drainage.outlets and onward != first.spot and land[onward]:
        first = Mouth(int(exits[np.argmax(drained[exits])]))  # its own is only a border
    taken = np.concatenate([ground.voids, *(m.spots for m in (first, *terrain.mouths[1:]))])
    return [replace(first, area=np.union1d(first.area, np.setdiff1d(exits, taken))), *others]
