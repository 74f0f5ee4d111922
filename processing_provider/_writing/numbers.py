"""A number as a planner reads it, in a legend or a report: three figures or so."""

from __future__ import annotations

import math

from ...algorithms._runtime.messages import localized


def number(value: float) -> str:
    if not value or not math.isfinite(value):
        return "0" if not value else "–"
    decimals = min(6, max(0, 2 - math.floor(math.log10(abs(value)))))
    text = f"{value:,.{decimals}f}"
    return localized(text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")
