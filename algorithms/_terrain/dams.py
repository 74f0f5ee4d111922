"""Gives each dam the land that drains to it, as a zone, so that no water slips round it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._runtime.messages import InputError, tr_n
from .._runtime.progress import Progress
from .descent import Descent
from .drainage import Drainage, Mouth
from .ground import Ground
from .placing import place_dams
from .snapping import Snapper
from .surface import spots_of
from .zones import zones_of


class PlacedDams(NamedTuple):
    mouths: list[Mouth]
    passing: np.ndarray  # by zone, the product of 1 - trapping over the dams from there on
    drained: np.ndarray  # by dam, the cells of the catchment above it


def dams_inside(
    ground: Ground, descent: Descent, zone: np.ndarray, drainage: Drainage, progress: Progress
) -> Drainage:
    """Without the dams that no sediment of the catchment passes, and with a label on the rest."""
    if not drainage.dams:
        return drainage
    snapper = Snapper(descent, zone > 0, ground.voids, drainage)
    inside, outside = [], []
    for number, dam in enumerate(drainage.dams, 1):
        dam = replace(dam, label=dam.label or str(number))
        spot = int(spots_of(np.array(dam.cell), ground.elevation.shape[1]))
        is_off_data = not descent.surface.zone[spot]
        if zone[spot] or (
            is_off_data and snapper.drained[snapper.largest_near(spot, drainage.snap_cells)]
        ):
            if dam.error_text:
                raise InputError("DAM_TRAPPING", dam.error_text)
            inside.append(dam)
        else:
            outside.append(dam.label)
    if outside:
        text = tr_n(
            "{0:,} dam lies outside the catchment, and is not used: {1}.",
            "{0:,} dams lie outside the catchment, and are not used: {1}.",
            len(outside),
        )
        progress.warn(
            text.format(len(outside), ", ".join(outside[:10] + ["…"] * (len(outside) > 10)))
        )
    return replace(drainage, dams=inside)


def add_dams(
    ground: Ground,
    descent: Descent,
    zone: np.ndarray,
    outlets: Sequence[Mouth],
    drainage: Drainage,
    progress: Progress,
) -> PlacedDams:
    """Their zones follow those of the `outlets` in `zone`, which is changed in place."""
    first = 1 + len(outlets)
    passing = np.ones(first + len(drainage.dams))
    if not drainage.dams:
        return PlacedDams([], passing, np.empty(0, int))
    dams = place_dams(ground, Snapper(descent, zone > 0, ground.voids, drainage), outlets, progress)
    parted = zones_of(descent, [*outlets, *dams], progress, lost=zone == 0)
    np.copyto(zone, parted, where=(parted >= first) & (zone > 0))
    dams = [dam if zone[dam.onward] else replace(dam, onward=dam.spot) for dam in dams]
    cells = np.bincount(zone, minlength=len(passing))
    cells -= np.bincount(zone[ground.voids], minlength=len(passing))
    downward = np.argsort([descent.drained[dam.spot] for dam in dams])
    for place in downward:
        if dams[place].onward != dams[place].spot:
            cells[zone[dams[place].onward]] += cells[first + place]
    for place in downward[::-1]:
        below = passing[zone[dams[place].onward]]
        passing[first + place] = (1 - drainage.dams[place].trapping) * below
    return PlacedDams(dams, passing, cells[first:])
