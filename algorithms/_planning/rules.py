"""The user's rules on the land, as units to choose from and as counts that add up.

A wrong value is refused where it is found. A lack of land is only counted, since other catchments
of a region may make up for it: `check_rules` decides on the total.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from .._plans.limits import ROUNDING, Limit
from .._plans.pricing import leaders
from .._plans.units import (
    Selection,
    Units,
    joined,
    measures,
    merged,
    node_measures,
    single_units,
    sites,
    sizes,
    subset,
    unit_sums,
)
from .._runtime.messages import InputError, tr, tr_n
from .._runtime.progress import Progress, is_negligible
from .._terrain.catchment import Catchment
from .layout import Layout, layout_of, patch_numbers
from .sites.graph import by_measure, graph_of
from .study import Study

# At a compactness of 1, a metre of boundary costs as much as a strip of land so wide. A coarse
# grid's sites are ragged at the scale of its cells, so there the strip is wider.
_EDGE_METRES, _EDGE_CELLS = 4.0, 0.26
_HUGE = 1e30  # beyond it, a value is an undeclared nodata
SMALL = 20_000  # cells: on so few, searches are quick enough to be repeated from other starts


@dataclass(frozen=True)
class MeasureTerms:
    """Where a measure may go, and what a hectare of it costs and brings."""

    allowed: np.ndarray  # on the DEM's grid
    cost: float
    benefit: float = 0.0
    protects: bool = False  # so the slope, the streams and the price of planting do not matter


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
    max_slope: float = math.inf  # degrees; steeper cells are planted only if locked in
    plant_streams: bool = True  # if not, the same goes for streams, mapped rivers and lakes
    width_cells: int = 1  # no part of a site is narrower; this and the next need a `min_patch`
    compactness: float = 0.0
    locked_measure: np.ndarray | None = None  # of locked-in land, from 1; 0 for the first allowed
    locked_site: np.ndarray | None = None  # the number that locked-in land keeps, or 0
    done: np.ndarray | None = None  # true where work stands already; no candidate lies there
    costs_are_money: bool = True  # if not, those of the measures are 1, for a hectare

    @property
    def is_shaped(self) -> bool:
        """Whether sites have rules beyond their area. Parcels have shapes of their own."""
        has_rule = self.width_cells > 1 or self.compactness > 0
        return has_rule and self.min_patch > 0 and self.parcels is None


@dataclass(frozen=True)
class Rate:
    """A cost or a benefit per hectare: that of the land plus that of the measure."""

    land: np.ndarray | float  # at each node, or everywhere
    measure: np.ndarray  # by its number
    cell_hectares: float
    adds_land: np.ndarray | None = None  # by the measure's number; None where all do

    def of_cells(self, units: Units) -> np.ndarray:
        """Beside `units.nodes`."""
        amounts = np.empty(len(units.nodes))
        amounts[:] = self.land[units.nodes] if isinstance(self.land, np.ndarray) else self.land
        measure = units.measure if len(units.measure) else 1
        if self.adds_land is not None:
            amounts = np.where(self.adds_land[measure], amounts, 0.0)
        amounts += self.measure[measure]
        amounts *= self.cell_hectares
        return amounts

    def of_units(self, units: Units) -> np.ndarray:
        return unit_sums(units, self.of_cells(units))


class CellCounts(NamedTuple):
    """The first seven say how many cells are left after each rule in turn."""

    of_classes: int
    with_measure: int
    not_locked_out: int
    not_too_steep: int  # or locked in
    not_in_streams: int  # or locked in
    in_parcels: int  # or locked in
    candidates: int  # these also have a price
    locked_in: int
    idle_locks: int  # locked in, but no candidates
    without_benefit: int
    free: int  # with a price of 0
    done: int  # of the catchment


@dataclass(frozen=True)
class Conditions:
    """The rules that are the same all over a region, and the cells that they leave."""

    cells: CellCounts
    cell_hectares: float
    priced: bool  # whether costs are money; otherwise they are hectares
    cost_input: str
    min_patch: int  # cells
    parcels: bool  # whether the units are
    benefit_weight: float
    is_shaped: bool
    min_width: int  # cells
    edge_price: float  # of one side of a cell on a site's boundary, in cells of land

    @property
    def in_patches(self) -> bool:
        return self.min_patch > 1 or self.is_shaped


@dataclass(frozen=True)
class Options(Conditions):
    """The rules as units on a catchment's nodes."""

    units: Units  # to choose from
    locked: Units  # edge-connected areas that are planted first
    layout: Layout | None  # where locks or patches need it
    cost: Rate
    benefit: Rate | None
    land: LandRules  # as the user gave them, for `verify`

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


@dataclass(frozen=True)
class Counts(Conditions):
    """What a planner knows before any search. Those of several catchments add up."""

    greedy: bool  # each pick of the first search is the best one left
    is_most_exact: bool  # `most` is what a plan that keeps all rules removes, and no mere bound
    cheapest: float  # of the units to choose from
    dearest: float
    smallest: float  # cells
    nodes: int
    yield_before: float
    yield_today: float  # less than that, where clearing is expected
    yield_undone: float  # as `yield_before`, without the work that is done
    most: float  # the reduction by all candidates
    ceiling: float  # no plan removes more
    offered_cost: float  # of all units, with each of a site's measures
    offered_cells: int
    squares: int  # of the smallest width, that fit on the land to choose from
    fixed_picks: int  # the locked-in areas, and what grows them to the smallest patch
    fixed_cost: float

    def __add__(self, other: Counts) -> Counts:
        names = [field.name for field in fields(self)]
        sums = {n: getattr(self, n) + getattr(other, n) for n in names[names.index("nodes") :]}
        return replace(
            self,
            cells=CellCounts(*(own + theirs for own, theirs in zip(self.cells, other.cells))),
            is_most_exact=self.is_most_exact and other.is_most_exact,
            cheapest=min(self.cheapest, other.cheapest),
            dearest=max(self.dearest, other.dearest),
            smallest=min(self.smallest, other.smallest),
            **sums,
        )

    @property
    def candidates(self) -> int:
        return self.cells.candidates

    @property
    def exact(self) -> bool:
        """Single cells under CAMF: the published method, whose picks are never changed."""
        return self.greedy and not self.parcels

    @property
    def is_small(self) -> bool:
        return self.nodes <= SMALL

    def least_usage(self, limit: Limit) -> float:
        return self.cheapest if limit.by_cost else self.smallest

    def percent(self, tonnes: float) -> float:
        return 100 * tonnes / self.yield_before if self.yield_before else 0.0


def counts_of(
    study: Study, options: Options, fixed: Selection, before: float, most: float, monotone: bool
) -> Counts:
    units, locked = options.units, options.locked
    today, undone = study.other_yields(before, Progress())
    return Counts(
        **{field.name: getattr(options, field.name) for field in fields(Conditions)},
        greedy=not (options.in_patches or study.model.about.search),
        is_most_exact=monotone and not options.in_patches and not len(units.site),
        cheapest=float(units.cost.min(initial=math.inf)),
        dearest=float(units.cost.max(initial=0)),
        smallest=float(sizes(units).min()) if len(units.cost) else math.inf,
        nodes=int(study.catchment.own().sum()),
        yield_before=before,
        yield_today=today,
        yield_undone=undone,
        most=most,
        ceiling=most if monotone else before,
        offered_cost=float(units.cost.sum() + locked.cost.sum()),
        offered_cells=len(units.nodes) + len(locked.nodes),
        squares=_squares(options),
        fixed_picks=len(fixed.gains),
        fixed_cost=float(fixed.units.cost.sum()),
    )


def _squares(options: Options) -> int:
    if options.layout is None or options.min_width == 1:
        return len(options.units.cost)
    graph = graph_of(options.layout, options.units, options.min_width, 1)
    return int(np.count_nonzero(graph.fits))


def options_of(catchment: Catchment, land: LandRules, progress: Progress) -> Options:
    grid = catchment.node_grid()
    grid[catchment.cells[~catchment.own()]] = -1
    cells, inside, barred, counts = _candidate_cells(grid, catchment, land)
    progress.check()
    cost, benefit = _cost(catchment, land), _benefit(catchment, land)
    least = math.ceil(land.min_patch / catchment.cell_hectares * (1 - ROUNDING))
    width = land.width_cells if land.is_shaped else 1
    least, in_patches = max(least, width**2 * land.is_shaped), least > 1 or land.is_shaped
    layout = layout_of(catchment) if in_patches or inside.any() else None
    locked = _locked_areas(
        _cell_units(cells[inside], grid, land, cost, barred), catchment, land, layout, in_patches
    )
    progress.check()
    units, parcels = _cell_units(cells[~inside], grid, land, cost, barred), land.parcels
    if parcels is not None and len(units.cost):
        units = _parcel_units(units, parcels.reshape(-1)[catchment.cells[units.nodes]])
    priced = land.cost is not None or (bool(land.measures) and land.costs_are_money)
    conditions = (
        counts,
        catchment.cell_hectares,
        priced,
        land.cost_input,
        least,
        parcels is not None,
    )
    side = 100 * math.sqrt(catchment.cell_hectares)
    edge = land.is_shaped * land.compactness * max(_EDGE_METRES / side, _EDGE_CELLS)
    shape = land.is_shaped, width, edge
    options = Options(*conditions, 0.0, *shape, units, locked, layout, cost, benefit, land)
    return options.weighted(land.benefit_weight)


def _locked_areas(
    cells: Units, catchment: Catchment, land: LandRules, layout: Layout | None, by_measure: bool
) -> Units:
    """One unit for each numbered site, and for each edge-connected area of the rest."""

    def at(grid: np.ndarray | None, units: Units) -> np.ndarray:
        places = catchment.cells[units.nodes]
        return np.zeros(len(places), int) if grid is None else grid.reshape(-1)[places]

    cells = preferring(cells, at(land.locked_measure, cells))
    if layout is None or not len(cells.cost):
        return cells
    number = at(land.locked_site, cells).astype(np.int64)
    kind = 256 * number + node_measures(cells) * (by_measure | (number > 0))
    area = np.unique(kind, return_inverse=True)[1] + len(kind)
    for own in (np.flatnonzero(kind == one) for one in np.unique(kind[number == 0])):
        area[own] = own[patch_numbers(layout, cells.nodes[own])]
    return merged(cells, area)


def preferring(units: Units, measure: int | np.ndarray) -> Units:
    """One unit of each site: with that measure, or else with the first that it allows."""
    if not len(units.site):
        return units
    site, own = sites(units), measures(units)
    chosen = leaders(np.where(own == measure, 0, -own.astype(np.int16)), site)
    return subset(units._replace(site=units.site[:0]), chosen)


def preferring_each(units: Units) -> Iterator[Units]:
    """`preferring` for each measure in turn, at a cost that grows only with their number."""
    if not len(units.site):
        yield units
        return
    site, own = sites(units), measures(units)
    firsts, place = leaders(-own.astype(np.int16), site), np.empty(site.max() + 1, np.intp)
    place[site[firsts]] = np.arange(len(firsts))
    for numbers in by_measure(own):
        chosen = firsts.copy()
        chosen[place[site[numbers]]] = numbers
        yield subset(units._replace(site=units.site[:0]), np.sort(chosen, kind="stable"))


def check_rules(counts: Counts, limit: Limit, progress: Progress) -> None:
    """Refuse rules that leave nothing to plan, and say how much land they took out."""
    cells, by_field = counts.cells, counts.cost_input == "COST_FIELD"
    nowhere = tr("It has no value on any candidate cell. Check its extent.")
    no_class = tr("No cell of the catchment is a candidate. Check the classes and the outlet.")
    no_measure = tr("No candidate cell of the catchment allows a measure. Check its classes.")
    no_parcel = tr("No parcel holds a candidate cell of the catchment. Check the layer.")
    no_field = tr("It is empty for every parcel on candidate land. Choose another field.")
    area = min(cells.candidates, math.inf if limit.by_cost else limit.allowance)
    no_patch = tr(
        "One patch takes {0:,.4g} ha, but at most {1:,.4g} ha can be planted. Lower the patch "
        "size or raise the amount."
    ).format(counts.min_patch * counts.cell_hectares, area * counts.cell_hectares)
    metres = 100 * counts.min_width * math.sqrt(counts.cell_hectares)
    no_width = tr(
        "No candidate land is {0:,.4g} m wide, which is {1:,} cells. Lower the width, or let more "
        "land be planted."
    ).format(metres, counts.min_width)
    too_wide = tr(
        "One site that is {0:,.4g} m wide takes more than the {1:,.4g} ha that can be planted. "
        "Lower the width or raise the amount."
    ).format(metres, area * counts.cell_hectares)
    no_money = tr(
        "The locked-in areas cost {0:,.2f}, more than the budget. Raise the budget or lock in less."
    ).format(counts.fixed_cost)
    all_out = tr("It covers every candidate cell. Leave some of them free.")
    all_steep = tr("Every candidate cell is steeper than that. Raise the limit; 90 sets none.")
    all_wet = tr("Every candidate cell lies in a stream. Raise the threshold for a stream.")
    for name, refused, problem in (
        ("CANDIDATE_CLASSES", not cells.of_classes, no_class),
        ("MEASURES", not cells.with_measure, no_measure),
        ("LOCKED_OUT", not cells.not_locked_out, all_out),
        ("MAX_SLOPE", not cells.not_too_steep, all_steep),
        ("PLANT_STREAMS", not cells.not_in_streams, all_wet),
        ("PARCELS", cells.locked_in == cells.in_parcels < cells.not_in_streams, no_parcel),
        (counts.cost_input, not cells.candidates, no_field if by_field else nowhere),
        ("BENEFIT", cells.without_benefit == cells.candidates, nowhere),
        ("MIN_WIDTH", not (counts.squares or cells.locked_in), no_width),
        ("MIN_WIDTH", counts.min_width > 1 and counts.min_width**2 > area, too_wide),
        ("MIN_PATCH", counts.min_patch > area, no_patch),
        ("LOCKED_IN", limit.by_cost and counts.fixed_cost > limit.allowance, no_money),
    ):
        if refused:
            raise InputError(name, problem)
    _tell_losses(cells, counts.cell_hectares, progress)
    _check_flaws(counts, progress)


def _tell_losses(cells: CellCounts, cell_hectares: float, progress: Progress) -> None:
    if count := cells.with_measure - cells.not_locked_out:
        text = tr_n(
            "{0:,} candidate cell is locked out.", "{0:,} candidate cells are locked out.", count
        )
        progress.note(text.format(count))
    if count := cells.not_locked_out - cells.not_too_steep:
        text = tr("The slope limit takes out {0:,.2f} ha, or {1:.1%} of the candidate land.")
        progress.note(text.format(count * cell_hectares, count / cells.not_locked_out))
    if count := cells.not_too_steep - cells.not_in_streams:
        text = tr("{0:,.2f} ha of the candidate classes lie in streams, and are not planted.")
        progress.note(text.format(count * cell_hectares))


def _check_flaws(counts: Counts, progress: Progress) -> None:
    """Of the prices, the co-benefit and the locks."""
    cells, priced_by = counts.cells, counts.cost_input
    if count := cells.in_parcels - cells.candidates:
        text = tr(
            "{0:,} of {1:,} candidate cells have no price, and are left out. Give them one, or "
            "lock that land out [LOCKED_OUT]."
        )
        progress.flaw(
            "gaps", priced_by, text.format(count, cells.in_parcels), count, cells.in_parcels
        )
    if count := cells.free:
        text = tr(
            "The price is 0 on {0:,} of {1:,} candidate cells, and the plan takes such free land "
            "first. If 0 means that the price is unknown, give one there, or lock that land out."
        )
        progress.flaw(
            "zeros", priced_by, text.format(count, cells.candidates), count, cells.candidates
        )
    if count := cells.without_benefit:
        text = tr(
            "{0:,} of {1:,} candidate cells have no co-benefit, which counts as 0. If that is "
            "wrong, give a raster that covers them."
        ).format(count, cells.candidates)
        if counts.benefit_weight:
            progress.flaw("gaps", "BENEFIT", text, count, cells.candidates)
        else:
            progress.warn(text, minor=is_negligible(count, cells.candidates))
    if count := cells.idle_locks:
        text = tr_n(
            "{0:,} locked-in cell is not a candidate or lies outside the catchment, and is not "
            "planted.",
            "{0:,} locked-in cells are not candidates or lie outside the catchment, and are not "
            "planted.",
            count,
        ).format(count)
        if cells.locked_in:
            progress.warn(text, minor=is_negligible(count, cells.locked_in))
        else:
            remedy = tr("That is all of them. Check the candidate classes and the outlet.")
            progress.doubt("outside", "LOCKED_IN", f"{text} {remedy}")


def _candidate_cells(
    grid: np.ndarray, catchment: Catchment, land: LandRules
) -> tuple[np.ndarray, np.ndarray, np.ndarray, CellCounts]:
    """The cells; which are locked in; on the grid, where none may be planted; and the counts."""
    cells = np.flatnonzero(land.candidates.reshape(-1) & (grid >= 0)).astype(np.int32)
    left = [len(cells)]

    def keep(kept: np.ndarray | np.bool_) -> None:
        nonlocal cells
        cells = cells if kept.all() else cells[kept]
        left.append(len(cells))

    def at(values: np.ndarray | None, otherwise: float) -> np.ndarray:
        return np.full(len(cells), otherwise) if values is None else values.reshape(-1)[cells]

    if land.measures:
        allowed, named = _allowed(cells, land), at(land.locked_measure, 0)
        is_known = named <= len(land.measures)
        place = np.clip(named, 1, len(land.measures)) - 1
        keep(
            np.where(
                named > 0, allowed[np.arange(len(cells)), place] & is_known, allowed.any(axis=1)
            )
        )
    else:
        keep(np.True_)
    if both := np.count_nonzero(at(land.locked_in, False) & at(land.locked_out, False)):
        problem = tr_n(
            "{0:,} candidate cell is both locked in and locked out. Remove the overlap from "
            "one of the two layers.",
            "{0:,} candidate cells are both locked in and locked out. Remove the overlap from "
            "one of the two layers.",
            both,
        )
        raise InputError("LOCKED_OUT", problem.format(both))
    keep(~at(land.locked_out, False))
    barred = np.zeros(len(grid), bool)
    guards = [terms.allowed for terms in land.measures if terms.protects]

    def keep_to_plant(kept: np.ndarray) -> None:
        barred[cells[~kept]] = True
        keep(reduce(np.logical_or, (at(allowed, False) for allowed in guards), kept))

    keep_to_plant(at(land.locked_in, False) | (catchment.slope[grid[cells]] <= land.max_slope))
    wet = catchment.sketch.wet() if catchment.sketch and not land.plant_streams else None
    keep_to_plant(at(land.locked_in, False) | ~at(wet, False))
    keep(at(land.locked_in, False) | (at(land.parcels, False) >= 0))
    price = at(land.cost if isinstance(land.cost, np.ndarray) else None, False)
    _check_prices(price, at(land.locked_in, False), land.cost_input)
    keep_to_plant(~np.isnan(price))
    inside, benefit = at(land.locked_in, False), at(land.benefit, False)
    if (bad := np.abs(benefit) > _HUGE).any():
        problem = tr(
            "It holds values such as {0:g} on candidate land. Correct them, or set that value as "
            "the layer's nodata."
        )
        raise InputError("BENEFIT", problem.format(benefit[np.argmax(bad)]))
    locked = int(inside.sum())
    idle = 0 if land.locked_in is None else int(land.locked_in.sum()) - locked
    free = int(np.count_nonzero(price == 0)) if isinstance(land.cost, np.ndarray) else 0
    done = 0 if land.done is None else int(np.count_nonzero(land.done.reshape(-1) & (grid >= 0)))
    counts = CellCounts._make((*left, locked, idle, int(np.isnan(benefit).sum()), free, done))
    return cells, inside, barred, counts


def _check_prices(price: np.ndarray, locked_in: np.ndarray, name: str) -> None:
    bad = (price < 0) | (price > _HUGE)
    if name == "COST_FIELD" and np.isnan(price[locked_in]).any():
        problem = tr(
            "Some locked-in land lies in no parcel with a price. Add a parcel for it, or give the "
            "price as a number or a raster."
        )
    elif name == "COST_FIELD" and bad.any():
        problem = tr(
            "A parcel has a price of {0:g}. Give 0 or more, or empty the field to leave the "
            "parcel out."
        ).format(price[np.argmax(bad)])
    elif bad.any():
        problem = tr_n(
            "{0:,} candidate cell has a negative or infinite cost, {1:g}. Correct it, or set that "
            "value as the layer's nodata.",
            "{0:,} candidate cells have a negative or infinite cost, such as {1:g}. Correct them, "
            "or set that value as the layer's nodata.",
            np.count_nonzero(bad),
        ).format(np.count_nonzero(bad), price[np.argmax(bad)])
    else:
        return
    raise InputError(name, problem)


def _allowed(cells: np.ndarray, land: LandRules) -> np.ndarray:
    """A row for each cell and a column for each measure."""
    return np.stack([terms.allowed.reshape(-1)[cells] for terms in land.measures], axis=1)


def _cell_units(
    cells: np.ndarray, grid: np.ndarray, land: LandRules, cost: Rate, barred: np.ndarray
) -> Units:
    """A unit for each measure that each cell allows. Those `barred` can only be protected."""
    if len(land.measures) < 2:
        units = single_units(grid[cells], np.empty(0))
    else:
        protects = np.array([terms.protects for terms in land.measures])
        place, measure = np.nonzero(_allowed(cells, land) & (protects | ~barred[cells, None]))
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


def _cost(catchment: Catchment, land: LandRules) -> Rate:
    """Without any price, a hectare costs 1."""
    own = [terms.cost for terms in land.measures] or [float(land.cost is None)]
    price = catchment.gather(land.cost) if isinstance(land.cost, np.ndarray) else land.cost or 0.0
    adds = np.array([True, *(not terms.protects for terms in land.measures)])
    return Rate(price, np.array([0.0, *own]), catchment.cell_hectares, None if adds.all() else adds)


def _benefit(catchment: Catchment, land: LandRules) -> Rate | None:
    own = np.array([0.0, *([terms.benefit for terms in land.measures] or [0.0])])
    if land.benefit is not None:
        return Rate(np.nan_to_num(catchment.gather(land.benefit)), own, catchment.cell_hectares)
    if land.benefit_weight and not own.any():
        problem = tr("There is no co-benefit to weigh. Give one, or clear the weight.")
        raise InputError("BENEFIT_WEIGHT", problem)
    return Rate(0.0, own, catchment.cell_hectares) if own.any() else None
