"""Legend classes and their colours, shared by layer styles and reports.

Every ramp runs from light to dark or back, so it reads in grey and with any colour vision.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ....algorithms._plans.results import Plan
from ....algorithms._runtime.messages import localized, tr, tr_n
from ..numbers import number
from .kinds import Kind

# Matplotlib's plasma and viridis, and ColorBrewer's sequential schemes.
_RAMPS = {
    Kind.PRIORITY: ("#3b049a", "#8f0da4", "#cc4778", "#f1834c", "#fdc328"),
    Kind.SHARE: ("#fdc328", "#f1834c", "#cc4778", "#8f0da4", "#3b049a"),
    Kind.ACCUMULATION: ("#ffffd9", "#c7e9b4", "#41b6c4", "#225ea8", "#081d58"),
    Kind.DEPOSITION: ("#fcfbfd", "#dadaeb", "#9e9ac8", "#6a51a3", "#3f007d"),
    Kind.GAIN: ("#ffffe5", "#d9f0a3", "#78c679", "#238443", "#004529"),
    Kind.EROSION: ("#ffffe5", "#fee391", "#fe9929", "#cc4c02", "#662506"),
    Kind.DELIVERED: ("#fff5f0", "#fcbba1", "#fb6a4a", "#cb181d", "#67000d"),
    Kind.LS: ("#fde725", "#5ec962", "#21918c", "#3b528b", "#440154"),
}
# Okabe and Ito's colours, which stay apart with any colour vision.
_MEASURES = ("#009e73", "#e69f00", "#0072b2", "#cc79a7", "#d55e00", "#56b4e9", "#f0e442", "#000000")
_NEGATIVE = "#878787"
_AREA_SHARES = (0.1, 0.25, 0.5, 0.75)
_MOST_CLASSES = 8
_SAMPLE = 200_000


class Class(NamedTuple):
    """The values above the previous class's `upper`, up to and including this one's."""

    upper: float
    colour: str
    label: str


def classify(kind: Kind, values: np.ndarray, cell_hectares: float) -> list[Class]:
    if kind is Kind.PRIORITY:
        return rank_classes(np.cumsum(np.bincount(values[values > 0])[1:]) * cell_hectares)
    if kind is Kind.SHARE:
        return share_classes()
    return _log_classes(kind, values)


def plan_classes(plan: Plan, cell_hectares: float) -> list[Class]:
    return rank_classes(plan.picks.first[1:] * cell_hectares, plan.years)


def rank_classes(areas: np.ndarray, years: np.ndarray | None = None) -> list[Class]:
    """The first tenth of the area, then the rest by quarters, each to the nearest whole pick.

    `areas` is the hectares so far, at each pick. Picks of several `years` go by those.
    """
    areas = np.append(0.0, areas if len(areas) else [0.0])
    nearest = (np.abs(areas[1:] - share * areas[-1]).argmin() + 1 for share in _AREA_SHARES)
    by_year = years is not None and bool((years > 1).any())
    breaks = np.flatnonzero(np.diff(years)) + 1 if years is not None and by_year else nearest
    ends = sorted({*map(int, breaks), len(areas) - 1})
    labels = [
        (
            tr("{0}–{1} ha · Rank {2:,}")
            if start + 1 == end
            else tr("{0}–{1} ha · Rank {2:,}–{3:,}")
        ).format(number(areas[start]), number(areas[end]), start + 1, end)
        for start, end in zip([0, *ends], ends)
    ]
    if by_year:
        labels = [tr("Year {0}: {1}").format(*pair) for pair in enumerate(labels, 1)]
    else:
        labels[0] = tr("{0} (plant first)").format(labels[0])
    return [Class(*row) for row in zip(ends, _colours(Kind.PRIORITY, len(ends)), labels)]


def measure_classes(names: Sequence[str], areas: Iterable[float]) -> list[Class]:
    return [
        Class(row, _MEASURES[(row - 1) % len(_MEASURES)], _with_area(name, area))
        for row, (name, area) in enumerate(zip(names, areas), 1)
    ]


def agreement_classes(areas: np.ndarray) -> list[Class]:
    """A class for each count of models. `areas` is the land that one picks, then two, up to all."""
    labels = [tr_n("{0} model", "{0} models", n).format(n) for n in range(1, len(areas) + 1)]
    colours = _colours(Kind.SHARE, len(areas))
    return [
        Class(count, colour, _with_area(label, area))
        for count, (colour, label, area) in enumerate(zip(colours, labels, areas), 1)
    ]


def _with_area(label: str, hectares: float) -> str:
    return tr("{0} ({1} ha)").format(label, number(hectares))


def share_classes() -> list[Class]:
    # The margin keeps a share that float32 rounded upward in its class.
    return [
        Class((i + 1) / 5 + 1e-6, colour, tr("{0}–{1}% of runs").format(20 * i, 20 * i + 20))
        for i, colour in enumerate(_RAMPS[Kind.SHARE])
    ]


def _log_classes(kind: Kind, values: np.ndarray) -> list[Class]:
    units = "" if kind is Kind.LS else f" {kind.shown_units}"
    breaks = _log_breaks(values)
    texts = [localized(f"{value:,.0f}" if value >= 1 else f"{value:g}") for value in breaks]
    labels = [f"{low} – {high}{units}" for low, high in zip(["0", *texts], texts)]
    labels.append(f"> {texts[-1]}{units}")
    classes = [Class(*row) for row in zip([*breaks, math.inf], _colours(kind, len(labels)), labels)]
    if np.fmin.reduce(values, axis=None) < 0:
        classes.insert(0, Class(-1e-30, _NEGATIVE, f"< 0{units}"))
    return classes


def _log_breaks(values: np.ndarray) -> list[float]:
    """Powers of ten across the bulk of the values, with threes between where they are close."""
    step = max(1, math.isqrt(values.size // _SAMPLE))
    sample = values[::step, ::step]
    positive = sample[(sample > 0) & np.isfinite(sample)]
    if not positive.size:
        return [1.0]
    lowest, highest = np.percentile(positive, [10, 99.9]).tolist()
    top = math.ceil(math.log10(highest))
    steps = (1, 3) if highest / lowest < 1e3 else (1,)
    ladder = [float(f"{m}e{power}") for power in range(top - _MOST_CLASSES, top) for m in steps]
    below = [value for value in ladder if value < highest][1 - _MOST_CLASSES :]
    return [value for value in below if value >= lowest] or below[-1:]


def _colours(kind: Kind, count: int) -> list[str]:
    ramp = np.array([list(bytes.fromhex(colour[1:])) for colour in _RAMPS[kind]])
    at, stops = np.linspace(0, 1, count), np.linspace(0, 1, len(ramp))
    mixed = np.column_stack([np.interp(at, stops, channel) for channel in ramp.T])
    return ["#" + row.tobytes().hex() for row in mixed.round().astype(np.uint8)]
