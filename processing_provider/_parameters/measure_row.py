"""A measure, as the rules on the land and the outputs know it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class MeasureRow:
    """One row of MEASURES. Row `i` is `Factors.measures[i]`, and measure `i + 1` of a unit."""

    name: str
    allowed: np.ndarray  # true on the cells that may get it
    cost: float  # per ha
    benefit: float  # per ha; 0 where the table has none
    code: int | None  # of the class that the land becomes
    protects: bool = False
