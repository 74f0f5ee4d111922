"""Averages a table that has a row for each of the soils that make up a map unit."""

from __future__ import annotations

import math
import re

from .cells import cell_of, number_in
from .delimited import Row
from .header import Header, plain_title

_SHARES = re.compile(r"share|comppctr?|prop(ortion)?|(area|comp)?(pct|percent(age)?)|porcentaje")
_DEPTHS = re.compile(r"layer|horizon|hzname|hzdep.*|(top|bot)dep|depth")
_WHOLE = 101  # percent, with room for rounding


def share_place(header: Header) -> int | None:
    """The column with each row's share of its unit; None if there is not exactly one."""
    titles = map(plain_title, header.row.cells)
    places = [place for place, title in enumerate(titles) if _SHARES.fullmatch(title)]
    return places[0] if len(places) == 1 else None


def mean_by_share(header: Header, rows: list[Row], values: list[float]) -> float | None:
    """The mean of one unit's `values`; None unless its rows are parts of its area."""
    if (place := share_place(header)) is None or _differ_in_depth(header, rows):
        return None
    shares = [number_in(cell_of(row, place).rstrip("% ")) for row in rows]
    parts = [(share, value) for share, value in zip(shares, values) if share is not None]
    if len(parts) < len(rows) or sum(abs(share) for share, _ in parts) > _WHOLE:
        return None
    known = [(share, value) for share, value in parts if share > 0 and not math.isnan(value)]
    total = sum(share for share, _ in known)
    if not total or 2 * total < sum(share for share, _ in parts):  # most of it has no value
        return math.nan
    return sum(share * value for share, value in known) / total


def _differ_in_depth(header: Header, rows: list[Row]) -> bool:
    return any(
        _DEPTHS.fullmatch(plain_title(title)) and len({cell_of(row, place) for row in rows}) > 1
        for place, title in enumerate(header.row.cells)
    )
