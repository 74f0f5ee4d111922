"""Gives each dam the land that drains to it, as a zone, so that no water slips round it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._runtime.progress import Progress
from .descent import Descent
from .drainage import Drainage, Mouth
from .ground import Ground
from .placing import place_dams
from .snapping import Snapper
from .zones import zones_of


class Dams(NamedTuple):
    mouths: list[Mouth]
    passing: np.ndarray  # by zone, the product of 1 - trapping over the dams from there on
    drained: np.ndarray  # by dam, the cells of the catchment above it


def add_dams(
    ground: Ground,
    descent: Descent,
    zone: np.ndarray,
    outlets: Sequence[Mouth],
    drainage: Drainage,
    progress: Progress,
) -> Dams:
    """Their zones follow those of the `outlets` in `zone`, which is changed in place."""
    first = 1 + len(outlets)
    passing = np.ones(first + len(drainage.dams))
    if not drainage.dams:
        return Dams([], passing, np.empty(0, int))
    dams = place_dams(ground, Snapper(descent, zone > 0, ground.voids, drainage), outlets, progress)
    parted = zones_of(descent, [*outlets, *dams], progress)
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
    return Dams(dams, passing, cells[first:])
