"""Gives each outlet the land that drains to it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .._runtime.messages import InputError, tr, tr_n
from .._runtime.progress import Progress
from .checks import check_polygon, check_rivers
from .depressions import fill_toward
from .descent import Descent, descend
from .drainage import Drainage, Mouth
from .ground import Ground
from .placing import place_outlets
from .snapping import Snapper
from .surface import Surface, interior, spots_of


def find_zones(
    ground: Ground, drainage: Drainage, progress: Progress
) -> tuple[Ground, Descent, list[Mouth], np.ndarray]:
    """The ground, the way down, the outlets, and the outlet that each spot drains to, from 1.

    A deep depression that is an outlet is no longer filled in that ground.
    Unfilled ground counts whole: what reaches no outlet goes with the first.
    """
    stage = progress.split(descend=8, zones=2, anew=0 if drainage.within is None else 20)
    descent = descend(ground.surface, ground.voids, stage.descend)
    allowed = _allowed(ground, drainage)
    snapper = _snapper(ground, descent, allowed, drainage, progress)
    outlets = place_outlets(ground, snapper, progress)
    zone = zones_of(descent, outlets, stage.zones)
    if ground.exits is None:
        return ground, descent, outlets, np.maximum(zone, 1) * allowed
    basins = np.concatenate([mouth.basin for mouth in outlets])
    if drainage.within is None and ground.uncut is not None:
        uncut = Snapper(ground.uncut, allowed, ground.voids, drainage)
        check_rivers(
            ground, _zones_without_rivers(ground, uncut, outlets, progress), zone, progress
        )
    if drainage.within is not None:
        is_fed = drainage.neighbours is not None and bool(drainage.neighbours.any())
        if is_fed and not drainage.outlets:  # what crosses into a neighbour is not astray
            interior(ground.surface, zone)[drainage.neighbours] = 1
            descent.spread(zone, progress.quiet)
        check_polygon(zone > 0, allowed, snapper.drained, is_fed, progress)
    elif len(basins):
        allowed = zone > 0
    else:
        return ground, descent, outlets, zone
    del descent, zone, snapper
    anew = stage.anew.split(fill=6, descend=3, zones=1)
    surface, outlets = drained_to(ground, allowed, basins, outlets, anew.fill)
    descent = descend(surface, ground.voids, anew.descend)
    return (
        _emptied(ground, surface, basins),
        descent,
        outlets,
        zones_of(descent, outlets, anew.zones),
    )


def zones_of(
    descent: Descent, mouths: Sequence[Mouth], progress: Progress, lost: np.ndarray | None = None
) -> np.ndarray:
    """For each spot the first of `mouths` that it drains to, from 1; 0 for none.

    What drains into the mask `lost` first gets -1.
    """
    zone = np.zeros(descent.directions.size, np.int32) if lost is None else -lost.astype(np.int32)
    for number, mouth in enumerate(mouths, 1):
        zone[mouth.spot] = zone[mouth.area] = zone[mouth.basin] = number
    descent.spread(zone, progress)
    return zone


def _zones_without_rivers(
    ground: Ground, uncut: Snapper, outlets: list[Mouth], progress: Progress
) -> np.ndarray:
    """The outlets snap anew, as they would in a run without the mapped rivers."""
    given = np.array([outlet.cell for outlet in uncut.drainage.outlets], int)
    mouths = [
        mouth if len(mouth.area) else Mouth(uncut.snapped(spot))
        for mouth, spot in zip(outlets, spots_of(given, ground.elevation.shape[1]).tolist())
    ]
    return zones_of(uncut.descent, mouths or [Mouth(int(np.argmax(uncut.drained)))], progress.quiet)


def _allowed(ground: Ground, drainage: Drainage) -> np.ndarray:
    """True on the spots that may be in the catchment."""
    allowed = ground.surface.zone > 0
    if drainage.within is not None:
        cells = interior(ground.surface, allowed)
        cells &= drainage.within
        if not (cells & np.isfinite(ground.elevation)).any():
            problem = tr(
                "The polygons hold no cell of the DEM that has a height. Check the layer's CRS, "
                "filter and selection, or leave it out."
            )
            raise InputError("CATCHMENT", problem)
    return np.asarray(allowed)


def _snapper(
    ground: Ground, descent: Descent, allowed: np.ndarray, drainage: Drainage, progress: Progress
) -> Snapper:
    """In a given catchment only its own cells count, so that a river passing by draws no outlet."""
    if drainage.within is not None:
        counted = allowed.copy()
        counted[ground.voids] = False
        descent = replace(descent, drained=descent.count(counted, progress.quiet))
    return Snapper(descent, allowed, ground.voids, drainage)


def drained_to(
    ground: Ground, land: np.ndarray, basins: np.ndarray, outlets: list[Mouth], progress: Progress
) -> tuple[Surface, list[Mouth]]:
    """The ground, filled so that all of the mask `land` drains to `outlets` and nowhere else."""
    old = ground.surface
    height = np.where(land, old.height, np.nan)
    if len(basins):
        height[basins] = ground.unfilled().height[basins]
    surface = old._replace(height=height, level=np.zeros_like(old.level), zone=old.zone + land)
    apart = fill_toward(surface, np.concatenate([mouth.spots for mouth in outlets]), progress)
    np.copyto(surface.height, old.height, where=~land)
    np.copyto(surface.level, old.level, where=~land)
    outlets = [replace(mouth, basin=mouth.basin[:0]) for mouth in outlets]
    return surface, _joined(outlets, apart, int(old.offset[6]), progress)


def _emptied(ground: Ground, surface: Surface, basins: np.ndarray) -> Ground:
    """With the spots `basins` as they are on `surface`, so that LS follows their real slopes."""
    if not len(basins):
        return ground
    height, level = ground.surface.height.copy(), ground.surface.level.copy()
    height[basins], level[basins] = surface.height[basins], surface.level[basins]
    return replace(ground, surface=ground.surface._replace(height=height, level=level))


def _joined(outlets: list[Mouth], apart: np.ndarray, width: int, progress: Progress) -> list[Mouth]:
    """Let the lowest spots of the detached parts, `apart`, feed the nearest outlet."""
    if not len(apart):
        return outlets
    text = tr_n(
        "{0:,} part of the given catchment is not joined to an outlet by cells with heights. What "
        "reaches its lowest cell counts as delivered to the nearest outlet.",
        "{0:,} parts of the given catchment are not joined to an outlet by cells with heights. "
        "What reaches the lowest cell of each counts as delivered to the nearest outlet.",
        len(apart),
    )
    progress.warn(text.format(len(apart)))
    rows, columns = np.divmod(apart, width)
    nearest = np.argmin(
        [np.hypot(rows - mouth.spot // width, columns - mouth.spot % width) for mouth in outlets], 0
    )
    return [
        replace(mouth, area=np.union1d(mouth.area, apart[nearest == place]))
        for place, mouth in enumerate(outlets)
    ]
