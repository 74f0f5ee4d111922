"""Legend classes and their colours, shared by layer styles and reports.

Every ramp runs from light to dark or back, so it reads in grey and with any colour vision.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...algorithms._runtime.messages import tr
from .kinds import Kind

# Matplotlib's plasma and viridis, and ColorBrewer's sequential schemes.
_RAMPS = {
    Kind.PRIORITY: ("#3b049a", "#8f0da4", "#cc4778", "#f1834c", "#fdc328"),
    Kind.SHARE: ("#fdc328", "#f1834c", "#cc4778", "#8f0da4", "#3b049a"),
    Kind.ACCUMULATION: ("#ffffd9", "#c7e9b4", "#41b6c4", "#225ea8", "#081d58"),
    Kind.DEPOSITION: ("#fcfbfd", "#dadaeb", "#9e9ac8", "#6a51a3", "#3f007d"),
    Kind.GAIN: ("#ffffe5", "#d9f0a3", "#78c679", "#238443", "#004529"),
    Kind.EROSION: ("#ffffe5", "#fee391", "#fe9929", "#cc4c02", "#662506"),
    Kind.LS: ("#fde725", "#5ec962", "#21918c", "#3b528b", "#440154"),
}
_NEGATIVE = "#878787"
_RANK_SHARES = (0.1, 0.25, 0.5, 0.75, 1.0)
_MOST_CLASSES = 8
_SAMPLE = 200_000


class Class(NamedTuple):
    """The values above the previous class's `upper`, up to and including this one's."""

    upper: float
    colour: str
    label: str


def classify(kind: Kind, values: np.ndarray) -> list[Class]:
    if kind is Kind.PRIORITY:
        return rank_classes(int(values.max()))
    if kind is Kind.SHARE:
        return share_classes()
    return _log_classes(kind, values)


def rank_classes(picks: int) -> list[Class]:
    """The first tenth of the picks, then the rest by quarters."""
    ends = sorted({max(1, round(share * picks)) for share in _RANK_SHARES})
    starts = [1] + [end + 1 for end in ends[:-1]]
    labels = [
        tr("Rank {0:,}").format(end) if start == end else tr("Rank {0:,}–{1:,}").format(start, end)
        for start, end in zip(starts, ends)
    ]
    labels[0] = tr("{0} (plant first)").format(labels[0])
    return [Class(*row) for row in zip(ends, _colours(Kind.PRIORITY, len(ends)), labels)]


def share_classes() -> list[Class]:
    # The margin keeps a share that float32 rounded upward in its class.
    return [
        Class((i + 1) / 5 + 1e-6, colour, tr("{0}–{1}% of runs").format(20 * i, 20 * i + 20))
        for i, colour in enumerate(_RAMPS[Kind.SHARE])
    ]


def _log_classes(kind: Kind, values: np.ndarray) -> list[Class]:
    units = "" if kind is Kind.LS else f" {kind.units}"
    breaks = _log_breaks(values)
    texts = [f"{value:,.0f}" if value >= 1 else f"{value:g}" for value in breaks]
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
