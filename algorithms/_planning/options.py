"""What may be planted, and at what cost."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .._plans.limits import ROUNDING
from .._plans.units import Units, grouped_units, joined, single_units
from .._runtime.messages import InputError, tr
from .._runtime.progress import Progress
from .._terrain.catchment import Catchment
from .patches import Layout, connected_units, layout_of


@dataclass(frozen=True)
class Land:
    """The user's rules, as arrays on the DEM's grid."""

    candidates: np.ndarray  # true where the land could be planted
    cost: np.ndarray | None = None  # money per hectare; 1 without it
    locked_in: np.ndarray | None = None
    locked_out: np.ndarray | None = None
    parcels: np.ndarray | None = None  # a number for each parcel, -1 between them
    min_patch: float = 0.0  # hectares


@dataclass(frozen=True)
class Options:
    """The same rules, as units on the catchment's nodes."""

    units: Units  # to choose from
    locked: Units  # edge-connected areas that are planted first
    priced: bool
    min_patch: int  # cells
    layout: Layout | None  # where locks or patches need it

    @property
    def candidates(self) -> Units:
        """All that could be planted."""
        return joined(self.locked, self.units) if len(self.locked.cost) else self.units

    @property
    def candidate_cells(self) -> int:
        return len(self.units.nodes) + len(self.locked.nodes)


def options_of(catchment: Catchment, land: Land, progress: Progress) -> Options:
    grid = catchment.node_grid()
    cells = np.flatnonzero(land.candidates.reshape(-1) & (grid >= 0)).astype(np.int32)
    if not len(cells):
        problem = tr("No cell of the catchment is a candidate. Check the classes and the outlet.")
        raise InputError("CANDIDATE_CLASSES", problem)
    progress.check()
    cells = _priced_cells(_unlocked_cells(cells, land, progress), land, progress)
    cost = np.full(len(cells), catchment.cell_hectares)
    if land.cost is not None:
        cost *= land.cost.reshape(-1)[cells]
    nodes = grid[cells]
    least = math.ceil(land.min_patch / catchment.cell_hectares * (1 - ROUNDING))
    layout = layout_of(catchment) if least > 1 or land.locked_in is not None else None
    locked = single_units(nodes[:0], cost[:0])
    if layout and land.locked_in is not None:
        inside = land.locked_in.reshape(-1)[cells]
        _warn_of_idle_locks(land.locked_in, int(np.count_nonzero(inside)), progress)
        locked = connected_units(layout, nodes[inside], cost[inside])
        cells, nodes, cost = cells[~inside], nodes[~inside], cost[~inside]
    progress.check()
    units = single_units(nodes, cost)
    if land.parcels is not None:
        parcel = land.parcels.reshape(-1)[cells]
        if len(cells) and parcel.max() < 0:
            problem = tr("No parcel holds a candidate cell of the catchment. Check the layer.")
            raise InputError("PARCELS", problem)
        units = grouped_units(nodes[parcel >= 0], cost[parcel >= 0], parcel[parcel >= 0])
    return Options(units, locked, land.cost is not None, least, layout)


def _unlocked_cells(cells: np.ndarray, land: Land, progress: Progress) -> np.ndarray:
    if land.locked_out is None:
        return cells
    barred = land.locked_out.reshape(-1)[cells]
    if land.locked_in is not None:
        if both := np.count_nonzero(land.locked_in.reshape(-1)[cells[barred]]):
            problem = tr(
                "{0:,} candidate cells are both locked in and locked out. Remove the overlap from "
                "one of the two layers."
            )
            raise InputError("LOCKED_OUT", problem.format(both))
    if barred.all():
        problem = tr("It covers every candidate cell. Leave some of them free.")
        raise InputError("LOCKED_OUT", problem)
    progress.note(tr("{0:,} candidate cells are locked out.").format(np.count_nonzero(barred)))
    return cells[~barred]


def _priced_cells(cells: np.ndarray, land: Land, progress: Progress) -> np.ndarray:
    if land.cost is None:
        return cells
    price = land.cost.reshape(-1)[cells]
    unknown, bad = np.isnan(price), (price < 0) | (price > 1e30)
    if bad.any():
        problem = tr(
            "{0:,} candidate cells have a negative or infinite cost, such as {1:g}. Correct them, "
            "or set that value as the layer's nodata."
        )
        raise InputError("COST", problem.format(np.count_nonzero(bad), price[np.argmax(bad)]))
    if unknown.all():
        raise InputError("COST", tr("It has no value on any candidate cell. Check its extent."))
    if unknown.any():
        note = tr("{0:,} candidate cells have no cost, and are left out.")
        progress.warn(note.format(np.count_nonzero(unknown)))
    return cells[~unknown]


def _warn_of_idle_locks(locked_in: np.ndarray, planted: int, progress: Progress) -> None:
    if idle := np.count_nonzero(locked_in) - planted:
        note = tr(
            "{0:,} locked-in cells are not candidates or lie outside the catchment, and are not "
            "planted."
        )
        progress.warn(note.format(idle))
