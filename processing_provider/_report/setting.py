"""What a report needs to know about a run, besides its result."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext

from .._grid import Grid


@dataclass(frozen=True)
class Setting:
    algorithm: QgsProcessingAlgorithm
    parameters: dict[str, Any]
    context: QgsProcessingContext
    grid: Grid
    elevation: np.ndarray  # metres, NaN is nodata
    cover: np.ndarray | None  # land-cover codes, NaN is a gap
    class_names: dict[int, str]
    warnings: list[str]
    notes: list[str]
    priced: bool  # costs are money; otherwise they are hectares
    parcels: bool
    min_patch: float  # hectares, 0 for none
