"""Cuts mapped rivers into the surface that steers the water, just deep enough to hold it.

A trench of fixed depth would not pass a higher embankment, and on gentle land it would drain
backward through the place where the river enters the DEM. Where the DEM's own stream runs beside
the mapped one, nothing is cut: two channels side by side would each keep the water of one bank.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from .._runtime.messages import tr_n
from .._runtime.progress import Progress
from .descent import Descent
from .runs import runs_where
from .surface import Surface, spots_of

_BELOW_BANKS = 0.1  # metres under the lowest cell around
_LEAST_FALL = 1e-5  # metres from one cell of a line to the next
_BED_FALL = 1e-3  # metres from one cell to the next, toward the middle of a wide river
_WIDEST = 24  # cells; the bed of a wider river keeps a level middle
_BESIDE = 50.0  # metres by which a map may miss the DEM's stream, but 4 to 10 cells
_FOLLOWED = 32  # cells for which the DEM's stream must stay beside the mapped one
_LARGER = 2  # times the land: a flow that grows so in one step has joined a larger one
_POND = 1.0  # metres of fill
_EMBANKMENT = 150.0  # metres, but at least six cells: a longer rise is a hillside
_RISE_AT_END, _RISE_MIDWAY = 1.0, 10.0  # metres that a line must climb to cross a divide


def cut_channels(
    surface: Surface,
    uncut: Descent,
    rivers: np.ndarray,
    lines: Sequence[np.ndarray],
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """Lower the cells of the mask `rivers`, in place.

    Return their spots, and those of the DEM's streams that a mapped river beside them stands for.

    `lines` list cells among them in order, either way. `uncut` is the way down the filled DEM.
    """
    height, columns = surface.height, rivers.shape[1]
    spots = spots_of(np.flatnonzero(rivers), columns)
    spots = spots[surface.zone[spots] > 0]
    if not len(spots):
        return spots, spots
    on_data = (line[surface.zone[line] > 0] for line in (spots_of(c, columns) for c in lines))
    whole = [line for line in on_data if len(line)]
    reaches = [reach for line in whole for reach in _between_divides(line, uncut, progress)]
    _note_divides(len(reaches) - len(whole), progress)
    ends = [reach[np.argmin(height[reach])] for reach in reaches]
    followed, joined = _followed(surface, uncut, spots, np.array(ends, int), progress)
    _cut_beds(surface, spots[joined == 0], progress)
    profiles = []
    for done, reach in enumerate(reaches):
        progress.advance(done / len(reaches))
        bottom = int(np.argmin(height[reach]))
        for half in (reach[: bottom + 1], reach[bottom:][::-1]):
            profiles.append((half, _falling(height[half], followed[half])))
    for line, profile in profiles:
        np.minimum.at(height, line, profile)
    return spots, joined[joined > 0]


def _between_divides(line: np.ndarray, uncut: Descent, progress: Progress) -> list[np.ndarray]:
    """The line, parted wherever it climbs out of one valley into another."""
    filled = uncut.surface.height
    longest = max(round(_EMBANKMENT / uncut.surface.distance.min()), 6)
    reaches, waiting = [], [line]
    while waiting:
        progress.check()
        line = waiting.pop()
        bottom = int(np.argmin(filled[line]))
        for way, length in ((line, bottom + 1), (line[::-1], len(line) - bottom)):
            if crest := _first_divide(filled[way[:length]], longest):
                waiting += [way[:crest], way[crest:]]
                break
        else:
            reaches.append(line)
    return reaches


def _first_divide(filled: np.ndarray, longest: int) -> int:
    """The place of the first crest that is no obstacle, on the way to a line's bottom; else 0.

    The pond behind an obstacle is filled up to its crest, and an embankment rises within
    `longest` cells. Midway along a line the rise must be greater, as a DEM's noise is there too.
    """
    low = np.minimum.accumulate(filled)
    edges = np.flatnonzero(np.diff(filled > low, prepend=False, append=False))
    for start, stop in zip(edges[::2], edges[1::2]):
        if stop - start > longest:
            rise = filled[start:stop] - low[start]
            crest = int(np.argmax(rise))
            least = _RISE_AT_END if start <= longest else _RISE_MIDWAY
            if np.count_nonzero(rise[: crest + 1] > max(least, rise[crest] / 10)) > longest:
                return int(start) + crest
    return 0


def _note_divides(count: int, progress: Progress) -> None:
    if count:
        text = tr_n(
            "The mapped rivers cross a divide in {0:,} place. Water runs away from it both ways.",
            "The mapped rivers cross a divide in {0:,} places. Water runs away from each both "
            "ways.",
            count,
        )
        progress.note(text.format(count))


def _followed(
    surface: Surface, uncut: Descent, spots: np.ndarray, ends: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Where the DEM itself leads the water along the mapped rivers, as a mask of the surface.

    Also, for each of the river's `spots` that is only a bank there, the spot of the larger stream
    nearby that it drains to; 0 for the others.
    """
    reach = int(np.clip(round(_BESIDE / surface.distance.min()), 4, 10))
    mapped = np.zeros(surface.height.size, bool)
    mapped[spots] = True
    beside = _widened(mapped, int(surface.offset[6]), reach)
    along = beside.copy()
    for below in _way_down(uncut, np.append(ends, _lowest_of_parts(surface, mapped, progress))):
        along[below] = True  # the river goes on where its map ends
    stays, joined = np.ones(len(spots), bool), np.zeros(len(spots), int)
    above = spots
    for step, here in enumerate(_way_down(uncut, spots)):
        progress.check()
        stays &= along[here] & (uncut.surface.height[here] - surface.height[here] < _POND)
        if step <= 3 * reach:
            joins = beside[here] & (uncut.drained[here] >= _LARGER * uncut.drained[above])
            joined[joins] = here[joins]
        above = here
    followed = np.zeros(mapped.size, bool)
    followed[spots] = stays
    return followed, joined * stays


def _way_down(descent: Descent, spots: np.ndarray) -> Iterator[np.ndarray]:
    for _ in range(_FOLLOWED):
        yield spots
        spots = descent.below(spots)


def _widened(mask: np.ndarray, width: int, cells: int) -> np.ndarray:
    wide = mask.reshape(-1, width).copy()
    for view in (wide, wide.T):
        for _ in range(cells):
            view[1:] |= view[:-1]
            view[:-1] |= view[1:]
    return wide.reshape(-1)


def _lowest_of_parts(surface: Surface, mapped: np.ndarray, progress: Progress) -> np.ndarray:
    runs = runs_where(mapped)
    part = np.repeat(runs.parts(int(surface.offset[6]), True, progress), runs.lengths)
    spots = runs.spots()
    order = np.lexsort((surface.height[spots], part))
    return np.asarray(spots[order[np.unique(part[order], return_index=True)[1]]])


def _cut_beds(surface: Surface, bed: np.ndarray, progress: Progress) -> None:
    """Put each spot below all around it, and a wide bed ever deeper toward one line in its middle.

    Otherwise the water of each bank would run down its own side of the river.
    """
    height, width, depth = surface.height, int(surface.offset[6]), _BELOW_BANKS
    inner = np.isnan(height)  # a river goes on beyond the rim of the data
    inner[bed] = True
    for turn in range(_WIDEST):
        progress.check()
        lowest = height[bed]
        for step in surface.offset:
            np.fmin(lowest, height[bed + step], out=lowest)
        height[bed], depth = lowest - depth, _BED_FALL
        side = 1 if turn % 2 else -1  # take a cell off each bank in turn
        stays = inner[bed + side] & inner[bed + side * width] & inner[bed + side * (width + 1)]
        inner[bed[~stays]] = False
        bed = bed[stays]


def _falling(heights: np.ndarray, followed: np.ndarray) -> np.ndarray:
    """The highest profile that always falls, and is nowhere above `heights`.

    A rise is left as it is where the DEM leads the water round it: `followed` is true on it, and
    on the cell before it.
    """
    places = np.arange(len(heights))
    tilted = heights + _LEAST_FALL * places
    low = np.minimum.accumulate(tilted)
    foot = np.maximum.accumulate(np.where(tilted <= low, places, 0))
    return np.where(followed & followed[foot], heights, low - _LEAST_FALL * places)
