"""Places outlets and dams on the terrain, and says what became of each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NoReturn

import numpy as np

from .._runtime.messages import InputError, tr, tr_n
from .._runtime.progress import Progress
from .drainage import Dam, Mouth, OutletArea, Snap
from .ground import Ground
from .lakes import DEEP, fill_depths, flat_under, lake_under
from .snapping import MUCH_LARGER, Snapper
from .surface import cells_of, spots_of

_LOOKOUT = 15  # cells beyond the snapping radius in which a much larger stream earns a warning
_DRIFT = 3  # cells that a stream may lie from its place on another survey
_FAR = 500.0  # metres; an outlet that moves further earns a warning
_NEARLY_ALL = 0.99  # of a lake's catchment: a cell that drains so much stands for the lake
_LARGE = 0.05  # of its catchment: a flat so large is a lake, whatever its shape
_MORE = 1.5  # times the land: a choice that makes such a difference earns a warning


def place_outlets(ground: Ground, snapper: Snapper, progress: Progress) -> list[Mouth]:
    drainage = snapper.drainage
    if not drainage.outlets:
        return [Mouth(int(np.argmax(snapper.drained)))]
    if not any(outlet.weight > 0 for outlet in drainage.outlets):
        raise InputError(
            "OUTLET_WEIGHT", tr("Every weight is 0. Give at least one outlet a positive weight.")
        )
    mouths = []
    for number, outlet in enumerate(drainage.outlets, 1):
        name = tr("Outlet {0}").format(number)
        placer = _Placer(ground, snapper, name, drainage.outlet_input, progress)
        if isinstance(outlet, OutletArea):
            mouths.append(placer.area(outlet.cells))
        else:
            mouths.append(placer.outlet(outlet.cell))
    if pair := _first_overlap(mouths):
        problem = tr(
            "Outlets {0} and {1} fall on the same cell, lake or polygon. Remove one, or lower the "
            "snapping distance."
        )
        raise InputError(drainage.outlet_input, problem.format(pair[0] + 1, pair[1] + 1))
    return mouths


def place_dams(
    ground: Ground, snapper: Snapper, outlets: Sequence[Mouth], progress: Progress
) -> list[Mouth]:
    """`snapper` allows the catchment's cells alone."""
    given = snapper.drainage.dams
    dams = [
        _Placer(ground, snapper, tr("Dam {0}").format(dam.label), "DAMS", progress).dam(dam)
        for dam in given
    ]
    if pair := _first_overlap([*outlets, *dams]):
        first, second = (place - len(outlets) for place in pair)
        if first < 0:
            problem = tr(
                "Dam {0} falls on outlet {1}, which keeps all that reaches it. Remove the dam, or "
                "move the outlet further down the river."
            )
            raise InputError("DAMS", problem.format(given[second].label, pair[0] + 1))
        problem = tr(
            "Dams {0} and {1} fall on the same cell or lake. Remove one, or snap them to the "
            "largest stream within fewer cells."
        )
        raise InputError("DAMS", problem.format(given[first].label, given[second].label))
    return dams


def _first_overlap(mouths: Sequence[Mouth]) -> tuple[int, int] | None:
    taken = [np.union1d(mouth.spots, mouth.basin) for mouth in mouths]
    spots, owners = np.concatenate(taken), np.repeat(np.arange(len(taken)), [*map(len, taken)])
    order = np.argsort(spots, kind="stable")
    shared = np.flatnonzero(np.diff(spots[order]) == 0)
    return (
        (int(owners[order[shared[0]]]), int(owners[order[shared[0] + 1]])) if len(shared) else None
    )


@dataclass(frozen=True)
class _Placer:
    """Places one outlet or dam."""

    ground: Ground
    snapper: Snapper
    name: str  # in messages
    parameter: str
    progress: Progress

    def area(self, cells: np.ndarray) -> Mouth:
        spots = self._allowed(self._spots(cells))
        if not len(spots):
            self._refuse()
        depth = fill_depths(self.ground, self.snapper.descent.surface, spots)
        if np.median(depth) > DEEP and len(basin := self._basin_around(spots[np.argmax(depth)])):
            return self._at_bottom(spots, basin)
        if not self.snapper.drained[spots].any():  # a lake that the DEM leaves out
            spots = self._with_spill(spots)
        return Mouth(self._largest(spots), area=spots)

    def outlet(self, cell: int) -> Mouth:
        snapper, given = self.snapper, int(self._spots(cell))
        spot, (lake, size, is_plain) = snapper.snapped(given), self._lake(cell)
        if self._differs(size, spot):
            if is_plain or not snapper.is_stream(spot):
                self._note_lake(cell, lake, size)
                self._check_size(given, size, "outlet")
                return self._outlet_on_lake(cell, lake)
            if size > _MORE * snapper.drained[spot]:
                self._warn_of_flat(lake, size)
        return self._outlet_at(given, spot)

    def dam(self, dam: Dam) -> Mouth:
        cell, descent = dam.cell, self.snapper.descent
        given = int(self._spots(cell))
        spot = (
            self.snapper.draining(dam.drained, given, _DRIFT)
            if dam.drained
            else self.snapper.snapped(given)
        )
        lake, size, is_plain = self._lake(cell)
        on_its_stream = self.snapper.is_stream(spot) and spot in lake
        if self._differs(size, spot) and (is_plain or not on_its_stream):
            self._note_lake(cell, lake, size)
            mouth = self._at_spill(given, lake)
        else:
            mouth = self._dam_at(given, spot)
        return replace(mouth, onward=int(descent.below(mouth.spot)))

    def _lake(self, cell: int) -> tuple[np.ndarray, int, bool]:
        """Its spots, the cells that drain to it, and whether it is surely a lake."""
        lake = lake_under(self.ground, self.snapper.descent.surface, cell, self.progress)
        spots = self._allowed(lake.spots)
        size = self._drained_by(spots)
        is_large = len(spots) >= _LARGE * size >= _LARGE * self.snapper.drainage.stream_cells
        return spots, size, lake.is_plain or is_large

    def _differs(self, size: int, spot: int) -> bool:
        """Whether there is a lake, which drains `size` cells, and `spot` cannot stand for it."""
        return (
            size > 0 and not _NEARLY_ALL * size <= self.snapper.drained[spot] <= size / _NEARLY_ALL
        )

    def _at_spill(self, given: int, lake: np.ndarray) -> Mouth:
        lake = self._with_spill(lake)
        spot = self._largest(lake)
        return Mouth(spot, float(self.snapper.metres(spot, given)), lake)

    def _outlet_on_lake(self, cell: int, lake: np.ndarray) -> Mouth:
        """In a deep depression the water runs down the slopes as given, to its lowest flat."""
        given, surface = int(self._spots(cell)), self.snapper.descent.surface
        if self.snapper.drained[given] == 0:  # in a void, or just outside the given catchment
            void = np.intersect1d(lake, self.ground.voids)
            if given in void and len(void) < len(lake):
                return self._at_bottom(void, lake)
            return self._at_spill(given, lake)
        depth = surface.height[lake] - self.ground.elevation.reshape(-1)[cells_of(surface, lake)]
        if not np.nanmax(depth) > DEEP:
            return Mouth(given, area=lake)
        spot, (flat, is_wide) = given, flat_under(self.ground, cell, self.progress)
        if not is_wide:
            spot = int(lake[np.nanargmax(depth)])
            flat, _ = flat_under(self.ground, int(cells_of(surface, np.array(spot))), self.progress)
        moved = float(self.snapper.metres(spot, given))
        return Mouth(spot, moved, np.intersect1d(flat, lake), basin=lake)

    def _basin_around(self, spot: int) -> np.ndarray:
        return self._lake(int(cells_of(self.ground.surface, np.array(spot))))[0]

    def _at_bottom(self, water: np.ndarray, basin: np.ndarray) -> Mouth:
        """`water` takes all of the filled `basin` around it. Its own spot must have data."""
        surface = self.snapper.descent.surface
        known = np.setdiff1d(water, self.ground.voids)
        known = known if len(known) else np.setdiff1d(basin, self.ground.voids)
        spot = int(known[np.argmax(fill_depths(self.ground, surface, known))])
        return Mouth(spot, area=np.union1d(water, [spot]), basin=basin)

    def _outlet_at(self, given: int, spot: int) -> Mouth:
        snapper, drainage = self.snapper, self.snapper.drainage
        mouth, text = self._moved(given, spot)
        if mouth.moved > _FAR or self._left_its_stream(given, spot):
            self.progress.warn(
                f"{text} {tr('Check on the map that this is the stream you meant.')}"
            )
        else:
            self.progress.note(text)
        self._check_size(given, int(snapper.drained[spot]), "outlet")
        if drainage.snap == Snap.NEAREST and not snapper.is_stream(spot):
            text = tr(
                "{0} has no river within a kilometre: nowhere there do {1:,.4g} ha drain through "
                "one cell. Move the point, or lower the threshold for a stream [{2}]."
            )
            hectares = drainage.stream_cells * self.ground.cell_hectares
            text = text.format(self.name, hectares, drainage.stream_input)
            if snapper.drained.max() >= drainage.stream_cells:
                self.progress.doubt("outlet", self.parameter, text)
            else:  # the whole DEM is too small for a stream
                self.progress.warn(text)
        return mouth

    def _dam_at(self, given: int, spot: int) -> Mouth:
        """A pond beside a river, if moved onto it, would trap all of that river's load."""
        snapper = self.snapper
        mouth, text = self._moved(given, spot)
        reach = snapper.drainage.snap_cells * snapper.descent.surface.distance.max() + 0.01
        if mouth.moved > reach:
            remedy = tr(
                "It would trap the sediment of that whole stream. Move the point onto its own "
                "watercourse, or snap to the largest stream within a few cells [SNAP_METHOD]."
            )
            self.progress.doubt("dams", self.parameter, f"{text} {remedy}")
        elif self._left_its_stream(given, spot):
            self.progress.warn(
                f"{text} {tr('Check on the map that this is the stream you meant.')}"
            )
        else:
            self.progress.note(text)
        self._check_size(given, int(snapper.drained[spot]), "")
        return mouth

    def _moved(self, given: int, spot: int) -> tuple[Mouth, str]:
        """The mouth at `spot`, and a sentence on how far it is from the point that was given."""
        size, moved = int(self.snapper.drained[spot]), float(self.snapper.metres(spot, given))
        if size == 0:
            self._refuse()
        text = tr_n(
            "{0} moved {1:,.0f} m, to a cell that drains {2:,} cell.",
            "{0} moved {1:,.0f} m, to a cell that drains {2:,} cells.",
            size,
        )
        return Mouth(spot, moved), text.format(self.name, moved, size)

    def _check_size(self, given: int, size: int, word: str) -> None:
        """Tell of a far larger stream nearby: as the doubt `word`, if the point has no stream."""
        snapper, drainage = self.snapper, self.snapper.drainage
        nearby = int(snapper.drained[snapper.largest_near(given, drainage.snap_cells + _LOOKOUT)])
        if nearby > MUCH_LARGER * size:
            text = tr_n(
                "{0} drains only {1:,} cell, but a stream nearby drains {2:,}. If you meant that "
                "stream, move the point onto it.",
                "{0} drains only {1:,} cells, but a stream nearby drains {2:,}. If you meant that "
                "stream, move the point onto it.",
                size,
            ).format(self.name, size, nearby)
            if word and size < drainage.stream_cells <= nearby:
                self.progress.doubt(word, self.parameter, text)
            else:
                self.progress.warn(text)

    def _left_its_stream(self, given: int, spot: int) -> bool:
        """Whether it passed up a smaller stream that was nearer, or a brook under the point."""
        snapper, own = self.snapper, given
        if snapper.drained[given] < snapper.drainage.stream_cells / 5:
            radius = int(snapper.metres(spot, given) / snapper.descent.surface.distance.min())
            own = snapper.nearest_stream(given, radius) or spot
        return bool(snapper.drained[spot] > _MORE * snapper.drained[own])

    def _note_lake(self, cell: int, lake: np.ndarray, size: int) -> None:
        text = tr(
            "{0} lies on a lake or in a depression of {1:,.1f} ha, and stands for all of it. "
            "It drains {2:,} cells."
        ).format(self.name, len(lake) * self.ground.cell_hectares, size)
        own = int(self.snapper.drained[self._spots(cell)])
        on_branch = own >= self.snapper.drainage.stream_cells and size > _MORE * own
        if on_branch and not flat_under(self.ground, cell, self.progress)[1]:
            remedy = tr_n(
                "If you meant only the stream of {0:,} cell under the point, move it upstream.",
                "If you meant only the stream of {0:,} cells under the point, move it upstream.",
                own,
            )
            self.progress.warn(f"{text} {remedy.format(own)}")
        else:
            self.progress.note(text)

    def _warn_of_flat(self, lake: np.ndarray, size: int) -> None:
        text = tr(
            "{0} lies on a flat of {1:,.1f} ha that drains {2:,} cells, but was taken to mean the "
            "stream. If you meant a lake or a pond, give its polygon among the outlets [OUTLETS]."
        )
        self.progress.warn(text.format(self.name, len(lake) * self.ground.cell_hectares, size))

    def _drained_by(self, spots: np.ndarray) -> int:
        descent = self.snapper.descent
        below = descent.below(spots)
        return int(descent.drained[spots[(below == spots) | ~np.isin(below, spots)]].sum())

    def _with_spill(self, spots: np.ndarray) -> np.ndarray:
        """With the way on from their largest, as far as a cell that has data."""
        descent = self.snapper.descent
        way = [int(spots[np.argmax(descent.drained[spots])])]
        while self.snapper.drained[way[-1]] == 0:
            way.append(int(descent.below(way[-1])))
            if way[-1] == way[-2]:
                self._refuse()
        return np.union1d(spots, way)

    def _largest(self, spots: np.ndarray) -> int:
        return int(spots[np.argmax(self.snapper.drained[spots])])

    def _allowed(self, spots: np.ndarray) -> np.ndarray:
        return np.asarray(spots[self.snapper.allowed[spots]])

    def _spots(self, cells: np.ndarray | int) -> np.ndarray:
        return spots_of(np.asarray(cells), self.ground.elevation.shape[1])

    def _refuse(self) -> NoReturn:
        if self.snapper.drainage.within is None:
            problem = tr(
                "{0} lies where the DEM has no data. Move it onto the river, or raise the "
                "snapping distance."
            )
        else:
            problem = tr(
                "{0} lies outside the given catchment, or where the DEM has no data. Move it onto "
                "the river inside the polygon, or leave it out."
            )
        raise InputError(self.parameter, problem.format(self.name))
