"""R: the rainfall's erosivity."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....algorithms._runtime.messages import tr
from ....algorithms._runtime.progress import Progress
from ..definitions import (
    advanced,
    optional_raster,
)
from .reader import FactorReader, factor_number


def erosivity_parameters() -> list[Any]:
    return [
        factor_number(
            "R",
            tr("Rainfall erosivity R, MJ·mm/(ha·h·yr)"),
            tr(
                "One value for the whole DEM; needed unless R is given as a raster. Some hundreds "
                "in northern Europe, several thousand in the humid tropics."
            ),
        ),
        advanced(
            optional_raster(
                "R_RASTER", tr("R as a raster, MJ·mm/(ha·h·yr)"), tr("Used in place of R.")
            )
        ),
    ]


def read_erosivity(reader: FactorReader, source: str, progress: Progress) -> np.ndarray:
    r = reader.read(source, progress)
    highest = float(np.nanmax(r))
    if not 100 <= highest <= 40_000:
        text = tr(
            "R reaches {0:g}; outside deserts it is 100 to 40,000 MJ·mm/(ha·h·yr). Multiply an R "
            "in US units by 17.02, and one in N/h by 10."
        )
        progress.warn(text.format(highest))
    return r
