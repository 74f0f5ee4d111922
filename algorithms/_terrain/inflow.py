"""Carries a river's upstream area from one polygon of a region into the next."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .._runtime.progress import Progress
from .catchment import Terrain, streams_of
from .descent import descend
from .ground import Ground
from .surface import cells_of, interior

_BEYOND = 12  # cells: far enough to cross a gap between two polygons


def way_out(ground: Ground, within: np.ndarray, progress: Progress) -> np.ndarray:
    """The cells below the one that most of the land `within` drains through."""
    descent = descend(ground.surface, ground.voids, progress)
    own = np.zeros(len(descent.directions), bool)
    interior(ground.surface, own)[:] = within
    spots = [int(np.argmax(descent.count(own, progress) * own))]
    for _ in range(_BEYOND):
        spots.append(int(descent.below(spots[-1])))
    return cells_of(ground.surface, np.array([spot for spot in spots if not own[spot]], int))


def entering(terrain: Terrain) -> np.ndarray:
    """On the DEM's grid: how many cells upstream of the catchment drain into each of its cells."""
    counts = np.zeros(terrain.sketch.shape, np.int32)
    for cell, upstream in terrain.drainage.inflows or ():
        counts.flat[cell] += min(upstream, terrain.drainage.stream_cells + 1)  # enough for a stream
    return counts * terrain.inside


def fed(terrain: Terrain, progress: Progress) -> Terrain:
    """With the streams that the entering rivers make."""
    if not terrain.drainage.inflows:
        return terrain
    surface, counts = terrain.surface, entering(terrain)
    descent = descend(surface, terrain.ground.voids, progress)
    weights, zone = np.zeros((2, len(descent.directions)), np.int32)
    interior(surface, weights)[:], interior(surface, zone)[:] = counts, terrain.sketch.numbers()
    descent = replace(descent, drained=descent.drained + descent.count(weights, progress))
    streams = streams_of(descent, zone, terrain.drainage.stream_cells)
    return replace(terrain, sketch=replace(terrain.sketch, streams=streams))
