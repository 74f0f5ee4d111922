"""Numbers as a planner reads them: three figures or so, with their unit."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from ...algorithms._runtime.messages import localized, tr
from .._writing import number


@dataclass(frozen=True)
class Unit:
    """Sediment in t/yr or, where the tonnes are unknown, in percent of today's yield."""

    percent_each: float | None = None

    @classmethod
    def share_of(cls, whole: float) -> Unit:
        return cls(100 / whole if whole else 0.0)

    @property
    def is_tonnes(self) -> bool:
        return self.percent_each is None

    @property
    def name(self) -> str:
        return tr("t/yr") if self.is_tonnes else tr("% of yield")

    def value(self, sediment: Any) -> Any:
        return sediment if self.percent_each is None else sediment * self.percent_each

    def figure(self, sediment: float) -> str:
        """For a column that names the unit."""
        return number(self.value(sediment))

    def text(self, sediment: float) -> str:
        if self.is_tonnes:
            return tonnes(sediment)
        return tr("{0}% of the yield").format(self.figure(sediment))

    def heading(self, quantity: str) -> str:
        return f"{quantity} ({self.name})"


def tonnes(value: float) -> str:
    return tr("{0}\u00a0t/yr").format(number(value))


def hectares(value: float) -> str:
    return tr("{0}\u00a0ha").format(number(value))


def percent(part: float, whole: float) -> str:
    if not whole:
        return "–"
    share = 100 * part / whole
    text = localized(f"{share:.1f}".removesuffix(".0"))
    if 0 < abs(share) < 0.1:
        text = number(float(f"{share:.1g}"))
    return tr("{0}%").format(text.replace("-", "−"))


def percent_range(low: float, high: float) -> str:
    """Of two percentages: in whole numbers, unless those would hide the difference."""
    digits = 0 if high - low >= 2 and low >= 1 else 1
    ends = [localized(f"{end:.{digits}f}".removesuffix(".0")) for end in (low, high)]
    return tr("{0}%").format(ends[0]) if ends[0] == ends[1] else tr("{0} to {1}%").format(*ends)


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that reaches `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)
