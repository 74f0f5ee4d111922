"""What may be planted, and at what cost."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from .._plans.limits import ROUNDING
from .._plans.units import Units, are_single, joined, measures, merged, single_units, sites, subset
from .._runtime.messages import InputError, tr, tr_n
from .._runtime.progress import Progress
from .._terrain.catchment import Catchment
from .layout import Layout, layout_of, patch_numbers

_HUGE = 1e30  # beyond it, a value is an undeclared nodata


@dataclass(frozen=True)
class MeasureTerms:
    """Where a measure may go, and what a hectare of it costs and brings."""

    allowed: np.ndarray  # on the DEM's grid
    cost: float
    benefit: float = 0.0


@dataclass(frozen=True)
class LandRules:
    """The user's rules, as arrays on the DEM's grid."""

    candidates: np.ndarray  # true where the land could be planted
    cost: np.ndarray | float | None = None  # money per hectare, on top of a measure's own
    locked_in: np.ndarray | None = None
    locked_out: np.ndarray | None = None
    parcels: np.ndarray | None = None  # a number for each parcel, -1 between them
    min_patch: float = 0.0  # hectares
    measures: Sequence[MeasureTerms] = ()  # those of `Factors.measures`; none for plain planting
    benefit: np.ndarray | None = None  # per hectare, on top of a measure's own
    benefit_weight: float = 0.0  # the t/yr that a unit of benefit is worth
    cost_input: str = "COST"  # the name that errors give


@dataclass(frozen=True)
class Rate:
    """A cost or a benefit per hectare: that of the land plus that of the measure."""

    land: np.ndarray | float  # at each node, or everywhere
    measure: np.ndarray  # by its number
    cell_hectares: float

    def of_cells(self, units: Units) -> np.ndarray:
        """Beside `units.nodes`."""
        amounts = np.empty(len(units.nodes))
        amounts[:] = self.land[units.nodes] if isinstance(self.land, np.ndarray) else self.land
        amounts += self.measure[units.measure if len(units.measure) else 1]
        amounts *= self.cell_hectares
        return amounts

    def of_units(self, units: Units) -> np.ndarray:
        amounts = self.of_cells(units)
        return amounts if are_single(units) else np.add.reduceat(amounts, units.first[:-1])


@dataclass(frozen=True)
class Options:
    """The same rules, as units on the catchment's nodes."""

    units: Units  # to choose from
    locked: Units  # edge-connected areas that are planted first
    priced: bool
    min_patch: int  # cells
    layout: Layout | None  # where locks or patches need it
    candidate_cells: int
    parcels: bool  # whether the units are
    cost: Rate
    benefit: Rate | None = None
    benefit_weight: float = 0.0

    @property
    def candidates(self) -> Units:
        """All that could be planted."""
        return joined(self.locked, self.units) if len(self.locked.cost) else self.units

    def weighted(self, weight: float) -> Options:
        """With that weight on the co-benefit."""

        def rewarded(units: Units) -> Units:
            if self.benefit is None or not weight:
                return units._replace(bonus=np.empty(0))
            return units._replace(bonus=weight * self.benefit.of_units(units))

        units, locked = rewarded(self.units), rewarded(self.locked)
        return replace(self, units=units, locked=locked, benefit_weight=weight)


def options_of(catchment: Catchment, land: LandRules, progress: Progress) -> Options:
    grid = catchment.node_grid()
    cells = _candidate_cells(grid, land, progress)
    cost, benefit = _cost(catchment, land), _benefit(catchment, land, cells, progress)
    least = math.ceil(land.min_patch / catchment.cell_hectares * (1 - ROUNDING))
    layout = layout_of(catchment) if least > 1 or land.locked_in is not None else None
    locked = _cell_units(cells[:0], grid, land, cost)
    if layout and land.locked_in is not None:
        inside = land.locked_in.reshape(-1)[cells]
        _warn_of_idle_locks(land.locked_in, int(np.count_nonzero(inside)), progress)
        locked = preferring(_cell_units(cells[inside], grid, land, cost), 1)
        locked = merged(locked, patch_numbers(layout, locked.nodes))
        cells = cells[~inside]
    progress.check()
    if land.parcels is not None and len(cells):
        cells = cells[land.parcels.reshape(-1)[cells] >= 0]
        if not len(cells):
            raise _no_parcel()
    units = _cell_units(cells, grid, land, cost)
    if land.parcels is not None and len(cells):
        units = _parcel_units(units, land.parcels.reshape(-1)[catchment.cells[units.nodes]])
    priced, count = land.cost is not None or bool(land.measures), len(cells) + len(locked.nodes)
    options = Options(
        units, locked, priced, least, layout, count, land.parcels is not None, cost, benefit
    )
    return options.weighted(land.benefit_weight)


def preferring(units: Units, measure: int) -> Units:
    """One unit of each site: with that measure, or else with the first that it allows."""
    if not len(units.site):
        return units
    site, own = sites(units), measures(units)
    order = np.lexsort((own, own != measure, site))
    leaders = order[np.diff(site[order], prepend=-1) != 0]
    return subset(units._replace(site=units.site[:0]), np.sort(leaders))


def _candidate_cells(grid: np.ndarray, land: LandRules, progress: Progress) -> np.ndarray:
    cells = np.flatnonzero(land.candidates.reshape(-1) & (grid >= 0)).astype(np.int32)
    if not len(cells):
        problem = tr("No cell of the catchment is a candidate. Check the classes and the outlet.")
        raise InputError("CANDIDATE_CLASSES", problem)
    if land.measures:
        cells = cells[_allowed(cells, land).any(axis=1)]
        if not len(cells):
            problem = tr("No candidate cell of the catchment allows a measure. Check its classes.")
            raise InputError("MEASURES", problem)
    progress.check()
    return _priced_cells(_unlocked_cells(cells, land, progress), land, progress)


def _allowed(cells: np.ndarray, land: LandRules) -> np.ndarray:
    """A row for each cell and a column for each measure."""
    return np.stack([terms.allowed.reshape(-1)[cells] for terms in land.measures], axis=1)


def _cell_units(cells: np.ndarray, grid: np.ndarray, land: LandRules, cost: Rate) -> Units:
    """A unit for each measure that each cell allows."""
    if len(land.measures) < 2:
        units = single_units(grid[cells], np.empty(0))
    else:
        place, measure = np.nonzero(_allowed(cells, land))
        units = single_units(grid[cells[place]], np.empty(0))
        units = units._replace(measure=(measure + 1).astype(np.uint8), site=_shared(place))
    return units._replace(cost=cost.of_cells(units))


def _parcel_units(cells: Units, parcel: np.ndarray) -> Units:
    """A unit for each parcel and measure: those of its cells that allow the measure."""
    if not len(cells.measure):
        return merged(cells, parcel)
    site = np.unique(parcel, return_inverse=True)[1]
    group = site * (int(cells.measure.max()) + 1) + cells.measure
    order = np.argsort(group, kind="stable")
    units = merged(subset(cells, order), group[order])
    return units._replace(site=_shared(site[order][units.first[:-1]]))


def _shared(site: np.ndarray) -> np.ndarray:
    """With -1 for a site that has only one unit."""
    return np.where(np.bincount(site)[site] > 1, site, -1).astype(np.int32)


def _no_parcel() -> InputError:
    problem = tr("No parcel holds a candidate cell of the catchment. Check the layer.")
    return InputError("PARCELS", problem)


def _cost(catchment: Catchment, land: LandRules) -> Rate:
    """Without any price, a hectare costs 1."""
    own = [terms.cost for terms in land.measures] or [float(land.cost is None)]
    price = catchment.gather(land.cost) if isinstance(land.cost, np.ndarray) else land.cost or 0.0
    return Rate(price, np.array([0.0, *own]), catchment.cell_hectares)


def _benefit(
    catchment: Catchment, land: LandRules, cells: np.ndarray, progress: Progress
) -> Rate | None:
    own = np.array([0.0, *([terms.benefit for terms in land.measures] or [0.0])])
    if land.benefit is not None:
        _check_benefit(land.benefit.reshape(-1)[cells], progress)
        return Rate(np.nan_to_num(catchment.gather(land.benefit)), own, catchment.cell_hectares)
    if land.benefit_weight and not own.any():
        problem = tr("There is no co-benefit to weigh. Give one, or clear the weight.")
        raise InputError("BENEFIT_WEIGHT", problem)
    return Rate(0.0, own, catchment.cell_hectares) if own.any() else None


def _check_benefit(benefit: np.ndarray, progress: Progress) -> None:
    unknown, bad = int(np.isnan(benefit).sum()), np.abs(benefit) > _HUGE
    if bad.any():
        problem = tr(
            "It holds values such as {0:g} on candidate land. Correct them, or set that value as "
            "the layer's nodata."
        )
        raise InputError("BENEFIT", problem.format(benefit[np.argmax(bad)]))
    if unknown == len(benefit):
        raise InputError("BENEFIT", tr("It has no value on any candidate cell. Check its extent."))
    if unknown:
        note = tr_n(
            "{0:,} candidate cell has no co-benefit, which counts as 0.",
            "{0:,} candidate cells have no co-benefit, which counts as 0.",
            unknown,
        )
        progress.warn(note.format(unknown))


def _unlocked_cells(cells: np.ndarray, land: LandRules, progress: Progress) -> np.ndarray:
    if land.locked_out is None:
        return cells
    barred = land.locked_out.reshape(-1)[cells]
    if land.locked_in is not None:
        if both := np.count_nonzero(land.locked_in.reshape(-1)[cells[barred]]):
            problem = tr_n(
                "{0:,} candidate cell is both locked in and locked out. Remove the overlap from "
                "one of the two layers.",
                "{0:,} candidate cells are both locked in and locked out. Remove the overlap from "
                "one of the two layers.",
                both,
            )
            raise InputError("LOCKED_OUT", problem.format(both))
    if barred.all():
        problem = tr("It covers every candidate cell. Leave some of them free.")
        raise InputError("LOCKED_OUT", problem)
    progress.note(
        tr_n(
            "{0:,} candidate cell is locked out.",
            "{0:,} candidate cells are locked out.",
            np.count_nonzero(barred),
        ).format(np.count_nonzero(barred))
    )
    return cells[~barred]


def _priced_cells(cells: np.ndarray, land: LandRules, progress: Progress) -> np.ndarray:
    if not isinstance(land.cost, np.ndarray):
        return cells
    by_field = land.cost_input == "COST_FIELD"
    if by_field:
        cells = _in_priced_parcels(cells, land, np.isnan(land.cost.reshape(-1)[cells]))
    price = land.cost.reshape(-1)[cells]
    unknown, bad = np.isnan(price), (price < 0) | (price > _HUGE)
    if bad.any():
        problem = tr_n(
            "{0:,} candidate cell has a negative or infinite cost, {1:g}. Correct it, or set that "
            "value as the layer's nodata.",
            "{0:,} candidate cells have a negative or infinite cost, such as {1:g}. Correct them, "
            "or set that value as the layer's nodata.",
            np.count_nonzero(bad),
        ).format(np.count_nonzero(bad), price[np.argmax(bad)])
        if by_field:
            problem = tr(
                "A parcel has a price of {0:g}. Give 0 or more, or empty the field to leave the "
                "parcel out."
            ).format(price[np.argmax(bad)])
        raise InputError(land.cost_input, problem)
    if unknown.all():
        problem = tr("It has no value on any candidate cell. Check its extent.")
        if by_field:
            problem = tr("It is empty for every parcel on candidate land. Choose another field.")
        raise InputError(land.cost_input, problem)
    if count := int(unknown.sum()):
        note = tr_n(
            "{0:,} candidate cell has no cost, and is left out.",
            "{0:,} candidate cells have no cost, and are left out.",
            count,
        )
        progress.warn(note.format(count))
    return cells[~unknown]


def _in_priced_parcels(cells: np.ndarray, land: LandRules, unknown: np.ndarray) -> np.ndarray:
    """Land between the parcels needs no price, unless it is locked in."""
    if land.locked_in is not None and land.locked_in.reshape(-1)[cells[unknown]].any():
        problem = tr(
            "Some locked-in land lies in no parcel with a price. Add a parcel for it, or give the "
            "price as a number or a raster."
        )
        raise InputError("COST_FIELD", problem)
    if land.parcels is not None:
        cells = cells[land.parcels.reshape(-1)[cells] >= 0]
    if not len(cells):
        raise _no_parcel()
    return cells


def _warn_of_idle_locks(locked_in: np.ndarray, planted: int, progress: Progress) -> None:
    if idle := np.count_nonzero(locked_in) - planted:
        note = tr_n(
            "{0:,} locked-in cell is not a candidate or lies outside the catchment, and is not "
            "planted.",
            "{0:,} locked-in cells are not candidates or lie outside the catchment, and are not "
            "planted.",
            idle,
        )
        progress.warn(note.format(idle))
