"""Looks for the signs of a wrong catchment, and says what to do about each."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from .._runtime.messages import tr, tr_n
from .._runtime.progress import FEW, Progress
from .descent import Descent
from .drainage import Drainage, Mouth
from .ground import Ground
from .lakes import DEEP
from .runs import largest_of, runs_where
from .surface import cells_of, interior

_BASIN = 0.003  # of the DEM: a smaller way out drains only a bit of its margin
_LARGE_BASIN = 0.2  # of the DEM
_MARGIN = 0.08  # of the DEM: so much may be the strip that a clip leaves beyond the divide
_MUCH_LED = 0.25  # of a given catchment: more is no sloppy outline, wherever it drains
_OTHER_VALLEY, _LEAST_VALLEY = 0.15, 100  # of it, and cells, that leave by one other stream
_LONG_CUT = 0.5  # of the root of its area: a half disc on so long a cut adds a tenth to a catchment
_STRAIGHT = 30  # cells of one row or column: no divide runs so straight
_VERY_DEEP = 10.0  # metres of fill
_LEAST_DROWNED = 25  # cells
_CULVERT = 150.0  # metres; the longest that is looked for, but at least six cells
_MOST_CHECKED = 200  # depressions


def check_extent(
    ground: Ground,
    descent: Descent,
    zone: np.ndarray,
    outlets: Sequence[Mouth],
    cells: int,
    is_given: bool,
    progress: Progress,
) -> None:
    """State the share of the DEM that is left out; warn if the catchment may be cut short.

    Where the outlet `is_given` by the user, a long cut is a doubt.
    """
    if ground.exits is None:
        return
    data = len(descent.order) - len(ground.voids)
    share, width = cells / data, int(descent.surface.offset[6])
    ends = ground.exits[descent.directions[ground.exits] == 0]
    own = [_end(descent, mouth.spot) for mouth in outlets]
    others = descent.drained[np.setdiff1d(ends, own)]
    is_main = (
        cells >= 0.9 * descent.drained[np.append(ends, own)].max()
    )  # and no chosen part of a basin
    leaks = others[others > _BASIN * data].sum() > FEW * data or others.sum() > _MARGIN * data
    text = tr("{0:.1%} of the DEM's cells ({1:,}) drain elsewhere, and are left out.")
    text = text.format(1 - share, data - cells)
    is_clipped = _is_clipped(ground.exits, width, data)
    if leaks and is_main and is_clipped:
        remedy = tr(
            "The DEM looks clipped to a catchment, but its water leaves at several places. If all "
            "of it is your catchment, give its outline as the catchment polygon [CATCHMENT]."
        )
        progress.warn(f"{text} {remedy}")
    elif cells < data:
        progress.note(text)
    rows, columns = _rim(ground.exits, zone, width, outlets, share)
    if len(rows):
        text = tr_n(
            "The catchment reaches the edge of the DEM at {0:,} cell, so part of it may be cut "
            "off, with its sediment. Use a DEM that reaches past the catchment's divide.",
            "The catchment reaches the edge of the DEM along {0:,} cells, so part of it may be "
            "cut off, with its sediment. Use a DEM that reaches past the catchment's divide.",
            len(rows),
        ).format(len(rows))
        # Real land sheds water all along a frame. Where none does, the frame was made the divide.
        sheds = others[others < _LARGE_BASIN * data].sum() > FEW * data
        cut = _on_straight_edges(rows, columns) if is_clipped else len(rows) * sheds
        if is_given and cut > _LONG_CUT * math.sqrt(cells):
            progress.doubt("edge", "DEM", text)
        else:
            progress.warn(text)


def _end(descent: Descent, spot: int) -> int:
    while (below := int(descent.below(spot))) != spot:
        spot = below
    return spot


def _is_clipped(exits: np.ndarray, width: int, data: int) -> bool:
    """Whether the outline of the data is no rectangle, upright or turned."""
    rows, columns = np.divmod(exits[:: len(exits) // 20_000 + 1], width)
    boxes = [
        (np.ptp(rows * cos + columns * sin) + 1) * (np.ptp(columns * cos - rows * sin) + 1)
        for angle in np.radians(np.arange(90))
        for cos, sin in [(np.cos(angle), np.sin(angle))]
    ]
    return bool(data < 0.88 * min(boxes))


def _rim(
    exits: np.ndarray, zone: np.ndarray, width: int, outlets: Sequence[Mouth], share: float
) -> tuple[np.ndarray, np.ndarray]:
    """The rows and columns where the rim may cut off the catchment, `share` of the data."""
    rim = exits[zone[exits] > 0]
    rows, columns = np.divmod(np.setdiff1d(rim, np.concatenate([m.area for m in outlets])), width)
    for row, column in (divmod(mouth.spot, width) for mouth in outlets):
        away = np.maximum(abs(rows - row), abs(columns - column)) > 3
        rows, columns = rows[away], columns[away]
    on_frame = np.isin(rows, (1, zone.size // width - 2)) | np.isin(columns, (1, width - 2))
    clipped_to_divide = share > 0.8 and 2 * np.count_nonzero(on_frame) < len(rows)
    return (rows[:0], columns[:0]) if clipped_to_divide else (rows, columns)


def _on_straight_edges(rows: np.ndarray, columns: np.ndarray) -> int:
    """How many of these cells lie in a long unbroken run along a row or a column."""
    count = 0
    for line, along in ((rows, columns), (columns, rows)):
        places = np.sort(line * (along.max() + 2) + along)
        runs = np.diff(np.flatnonzero(np.diff(places, prepend=-2, append=-2) != 1))
        count += int(runs[runs >= _STRAIGHT].sum())
    return count


def check_rivers(ground: Ground, before: np.ndarray, after: np.ndarray, progress: Progress) -> None:
    """Report how the mapped rivers change each spot's outlet, which is counted from 1."""
    was, now = before > 0, after > 0
    was[ground.voids] = now[ground.voids] = False
    cells, gained, lost = (int(np.count_nonzero(mask)) for mask in (was, now & ~was, was & ~now))
    moved = int(np.count_nonzero(was & now & (before != after)))
    if not gained + lost + moved:
        return
    share, hectares = (gained + lost + moved) / max(cells, 1), ground.cell_hectares
    text = tr(
        "The mapped rivers change the catchment by {0:.1%}: it gains {1:,.1f} ha and loses "
        "{2:,.1f} ha of the {3:,.1f} ha that the DEM alone gives."
    ).format(share, gained * hectares, lost * hectares, cells * hectares)
    if moved:
        text += " " + tr("{0:,.1f} ha go to another outlet.").format(moved * hectares)
    if share > FEW:
        remedy = tr(
            "Check it on the map. If it is wrong, remove the lines or the river classes that do "
            "not follow the valleys."
        )
        progress.warn(f"{text} {remedy}")
    else:
        progress.note(text)


def check_polygon(
    natural: np.ndarray, within: np.ndarray, drained: np.ndarray, is_fed: bool, progress: Progress
) -> None:
    """Compare the masks of the DEM's own catchment and of the user's.

    `drained` counts the cells of the user's that drain through each spot. If it `is_fed` by other
    catchments of a region, the land above it is not left out.
    """
    cells, shared = np.count_nonzero(within), np.count_nonzero(natural & within)
    led, beyond = 1 - shared / cells, np.count_nonzero(natural) - shared
    text = tr(
        "By the DEM, {0:.1%} of the given catchment drains elsewhere. It is led to the outlet."
    ).format(led)
    other_valley = drained.max(where=within & ~natural, initial=0)
    if led > _MUCH_LED or other_valley > max(_OTHER_VALLEY * cells, _LEAST_VALLEY):
        remedy = tr(
            "Check that the outlet is at the polygon's lower end. If the polygon holds several "
            "valleys, give each an outlet [OUTLETS]."
        )
        progress.doubt("outline", "CATCHMENT", f"{text} {remedy}")
    elif led >= 0.001:
        progress.note(text)
    if beyond > 0.1 * cells and not is_fed:
        text = tr_n(
            "By the DEM, {0:,} cell outside the given catchment drains to the outlet too. Its "
            "sediment is left out.",
            "By the DEM, {0:,} cells outside the given catchment drain to the outlet too. Their "
            "sediment is left out.",
            beyond,
        )
        progress.warn(text.format(beyond))


def check_areas(outlets: Sequence[Mouth], cells: int, progress: Progress) -> None:
    if sum(len(mouth.area) for mouth in outlets) > cells / 2:
        progress.doubt(
            "outlet",
            "OUTLETS",
            tr(
                "Most of the catchment lies within the outlet itself, where sediment is delivered "
                "without being routed. If that polygon is the catchment, give it as the catchment "
                "polygon [CATCHMENT] instead."
            ),
        )


def check_fill(
    ground: Ground,
    descent: Descent,
    zone: np.ndarray,
    drainage: Drainage,
    cells: int,
    progress: Progress,
) -> None:
    """Name the deep fill that matters most: one that turns water over the divide, or a wide one."""
    if ground.exits is None:
        return
    surface, width = ground.surface, int(ground.surface.offset[6])
    raised = np.zeros(zone.size, bool)
    np.greater(interior(surface, surface.height), ground.elevation, out=interior(surface, raised))
    runs = runs_where(raised)
    if not len(runs.start):
        return
    spots, part = runs.spots(), runs.parts(width, True, progress)
    depth = surface.height[spots] - ground.elevation.reshape(-1)[cells_of(surface, spots)]
    firsts = np.cumsum(runs.lengths) - runs.lengths
    deepest = largest_of(part, np.maximum.reduceat(depth, firsts))
    drained = largest_of(part, np.maximum.reduceat(descent.drained[spots], firsts))
    part = np.repeat(part, runs.lengths)
    bottom = np.empty(len(deepest), int)
    bottom[part[depth == deepest[part]]] = spots[depth == deepest[part]]
    suspects = np.flatnonzero((deepest >= DEEP) & (drained > FEW * cells))
    remedy = tr(
        "If a culvert or a bridge that the DEM lacks drains it, draw that as a line and give it "
        "as the mapped rivers [RIVERS]."
    )
    for suspect in suspects[np.argsort(-drained[suspects])][:_MOST_CHECKED]:
        progress.check()
        if drainage.within is None and _turns_aside(ground, descent, zone, int(bottom[suspect])):
            text = tr(
                "A depression at {0} was filled {1:,.1f} m deep, which may send the water of "
                "{2:,} cells the wrong way: lower ground close by is across the catchment's border."
            ).format(drainage.position(bottom[suspect], width), deepest[suspect], drained[suspect])
            progress.warn(f"{text} {remedy}")
            return
    drowned = np.bincount(part[(depth >= DEEP) & (zone[spots] > 0)], minlength=1)
    widest = int(np.argmax(drowned))
    if drowned[widest] >= _LEAST_DROWNED:
        text = tr(
            "The widest deep depression in the catchment, at {0}, was filled {1:,.1f} m deep; "
            "{2:,.1f} ha of it lie under a metre or more. Flow there does not follow the ground."
        ).format(
            drainage.position(bottom[widest], width),
            deepest[widest],
            drowned[widest] * ground.cell_hectares,
        )
        matters = drowned[widest] > 0.01 * cells or deepest[widest] >= _VERY_DEEP
        say = progress.warn if matters else progress.note
        say(f"{text} {remedy}")


def _turns_aside(ground: Ground, descent: Descent, zone: np.ndarray, bottom: int) -> bool:
    """Whether a short culvert from `bottom` would reach lower ground in another zone.

    It does not count if the water comes down to that height within twice the culvert's length.
    """
    surface, width = ground.surface, int(ground.surface.offset[6])
    row, column = divmod(bottom, width)
    low = ground.elevation[row - 1, column - 1] + DEEP / 2
    radius = max(round(_CULVERT / surface.distance.min()), 6)
    top, left = max(row - radius, 0), max(column - radius, 0)
    near = np.s_[top : row + radius + 1, left : column + radius + 1]
    across = zone.reshape(-1, width)[near] != zone[bottom]
    rows, columns = np.nonzero(across & (surface.height.reshape(-1, width)[near] <= low))
    if not len(rows):
        return False
    spot, culvert = bottom, np.hypot(rows + top - row, columns + left - column).min()
    while math.hypot(spot // width - row, spot % width - column) <= 2 * culvert:
        if surface.height[spot] <= low:
            return False
        above, spot = spot, int(descent.below(spot))
        if spot == above:
            break
    return True
