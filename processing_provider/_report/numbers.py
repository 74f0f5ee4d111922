"""Numbers as a planner reads them: three figures or so, with their unit."""

from __future__ import annotations

import math

from ...algorithms._runtime.messages import tr
from .._writing import number


def tonnes(value: float) -> str:
    return tr("{0}\u00a0t/yr").format(number(value))


def hectares(value: float) -> str:
    return tr("{0}\u00a0ha").format(number(value))


def percent(part: float, whole: float) -> str:
    if not whole:
        return "–"
    share = 100 * part / whole
    text = f"{share:.1f}" if abs(share) >= 0.1 or not share else number(float(f"{share:.1g}"))
    return tr("{0}%").format(text.removesuffix(".0").replace("-", "−"))


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that reaches `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)
