"""What a report needs to know about a run, besides its result."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...algorithms._terrain.sketch import Sketch
from .._grid import Grid
from .._writing import Description, cost_heading
from .numbers import Unit, number
from .overview import Overview


@dataclass(frozen=True)
class Setting:
    run: Description
    grid: Grid
    elevation: np.ndarray  # metres, NaN is nodata
    cover: np.ndarray | None = None  # the land-cover code of each picked cell; NaN is a gap
    class_names: dict[int, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    priced: bool = False  # costs are money; otherwise they are hectares
    parcels: bool = False
    min_patch: float = 0.0  # hectares, 0 for none
    min_width: float = 0.0  # metres
    currency: str = ""
    protecting: tuple[int, ...] = ()  # the numbers of the measures that protect
    sketch: Sketch | None = None
    title: str = ""  # the user's own
    unit: Unit = Unit()
    measure_names: tuple[str, ...] = ()
    sources: tuple[str, ...] = ()  # where the factors came from, if not from the user
    model_labels: dict[str, str] = field(default_factory=dict)  # by their keys
    forest: str = ""  # a sentence on what planted land becomes
    max_slope: float | None = None
    outlet_names: tuple[str, ...] = ()  # on the map, in place of their numbers
    overview: Overview | None = None  # of a region, in place of `elevation` and the plan's cells

    def money(self, amount: float) -> str:
        return f"{number(amount)} {self.currency}".strip()

    @property
    def cost_heading(self) -> str:
        return cost_heading(self.currency)
