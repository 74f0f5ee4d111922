"""What a map of classes shows of itself besides its codes, by which its legend can be judged."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ..._grid import Grid
from ..grid.lattice import Lattice, in_degrees
from ..rasters.layer import Raster
from ..rasters.windows import open_band

_DEGREE = 111_320.0  # metres
_SAMPLE = 50_000  # cells of each piece of the map
_MOST_CLASSES = 500
_WIDEST = 1e6  # metres: the middle of a wider map says nothing of where a catchment lies


class Surroundings(NamedTuple):
    """Where a class lies in the terrain."""

    height: float  # median, metres
    slope: float  # median, degrees, of the cells that have only their own class beside them
    inner_cells: int  # how many of those were measured


@dataclass(frozen=True)
class MapFacts:
    """What is known of a map besides its codes. Whatever is not known is empty."""

    file_names: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    colours: dict[int, tuple[int, ...]] = field(default_factory=dict)  # of the file, not its style
    cell_metres: float | None = None
    place: tuple[float, float] | None = None  # longitude and latitude
    shares: dict[int, float] = field(default_factory=dict)  # of the area; a rare class may lack one
    settings: dict[int, Surroundings] = field(default_factory=dict)
    whole: Surroundings | None = None  # of all classes together

    def share(self, codes: Iterable[int]) -> float:
        return sum(self.shares.get(code, 0.0) for code in codes)


def file_facts(raster: Raster) -> MapFacts:
    with open_band(raster) as band:
        lattice = band.lattice
        names, tags, colours = band.file_names(), band.tags().values(), band.colours()
    middle = np.array(lattice.shape[::-1]) / 2
    here, below = in_degrees(lattice.coordinates(middle + [[0, 0], [0, 1]]), lattice.crs)
    east, north = (below - here) * _DEGREE
    metres = math.hypot(east * math.cos(math.radians(here[1])), north)
    cell = metres if metres > 0 else None
    place = place_of(lattice) if metres * max(lattice.shape) < _WIDEST else None
    return MapFacts(tuple(names), tuple(tags), colours, cell, place)


def place_of(lattice: Lattice) -> tuple[float, float] | None:
    middle = lattice.coordinates(np.array([lattice.shape[::-1]]) / 2)
    longitude, latitude = in_degrees(middle, lattice.crs)[0].tolist()
    return None if math.isnan(longitude) else ((longitude + 180) % 360 - 180, latitude)


def sample_cells(classes: np.ndarray, elevation: np.ndarray, grid: Grid) -> np.ndarray:
    """Rows of code, height and slope. The slope is NaN at the border between two classes."""
    rows, columns = classes.shape
    cells = np.arange(classes.size) if classes.size <= _SAMPLE else _scattered(classes.size)
    row, column = np.divmod(cells, columns)
    known = ~np.isnan(classes[row, column] + elevation[row, column])
    row, column = row[known], column[known]
    own, inner = (
        classes[row, column],
        (row % max(rows - 1, 1) > 0) & (column % max(columns - 1, 1) > 0),
    )
    heights = []
    for down, right in ((0, -1), (0, 1), (-1, 0), (1, 0)):
        beside = (row + down).clip(0, rows - 1), (column + right).clip(0, columns - 1)
        inner &= classes[beside] == own
        heights.append(elevation[beside])
    west, east, north, south = heights
    rise = np.hypot((east - west) / grid.cell_width, (north - south) / grid.cell_height) / 2
    slope = np.where(inner, np.degrees(np.arctan(rise)), np.nan)
    return np.column_stack([own, elevation[row, column], slope])


def _scattered(size: int) -> np.ndarray:
    """Evenly spread cells that fall into no pattern of rows or columns."""
    return np.asarray(np.arange(_SAMPLE) * (math.sqrt(5) - 1) / 2 % 1 * size).astype(np.int64)


def with_terrain(facts: MapFacts, sample: np.ndarray, grid: Grid) -> MapFacts:
    """A copy of the facts, with the DEM's place and what `sample_cells` found on it."""
    facts = replace(facts, place=place_of(Lattice(grid.crs, grid.transform, grid.shape)))
    codes, counts = np.unique(sample[:, 0], return_counts=True)
    if not 0 < len(codes) <= _MOST_CLASSES:
        return facts
    parts = np.split(sample[np.argsort(sample[:, 0])], np.cumsum(counts)[:-1])
    return replace(
        facts,
        shares={int(code): count / len(sample) for code, count in zip(codes, counts.tolist())},
        settings={int(code): _setting(part) for code, part in zip(codes, parts)},
        whole=_setting(sample),
    )


def _setting(sample: np.ndarray) -> Surroundings:
    slopes = sample[~np.isnan(sample[:, 2]), 2]
    slope = float(np.median(slopes)) if len(slopes) else math.nan
    return Surroundings(float(np.median(sample[:, 1])), slope, len(slopes))
