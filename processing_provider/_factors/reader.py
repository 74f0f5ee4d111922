"""What the factors share: how each is declared, read and checked."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import QgsProcessingParameterString

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._parameters.definitions import advanced, described, number
from .._parameters.dem import Dem
from .._running.run import Run, Values
from .blanks import Blanks


def factor_number(name: str, label: str, help_text: str, default: float | None = None) -> Any:
    return number(name, label, help_text, default, minValue=0.0)


def column_parameters(labels: dict[str, str], hints: dict[str, str] | None = None) -> list[Any]:
    usual = tr("Leave it empty to find the column by its usual names.")
    parameters = (QgsProcessingParameterString(*pair, optional=True) for pair in labels.items())
    return [
        advanced(described(column, f"{(hints or {}).get(column.name(), '')} {usual}".strip()))
        for column in parameters
    ]


def label_of(values: Values, name: str) -> str:
    return str(values.algorithm.parameterDefinition(name).description())


def warn_unused(run: Run, unused: str, winner: str) -> None:
    text = tr("“{0}” is not used, because “{1}” is given.")
    run.progress.warn(text.format(label_of(run, unused), label_of(run, winner)))


class FactorReader:
    """Reads factors onto the DEM's cells: a grid with NaN for gaps, or one number as an array."""

    def __init__(self, run: Run, dem: Dem) -> None:
        self.run, self.grid, self.outside = run, dem.grid, np.isnan(dem.elevation)
        self.elevation = dem.elevation
        self.erodible = ~self.outside  # once C is known, without water, rock and towns
        self.sources: list[str] = []  # a sentence on each factor that was estimated
        self.blanks = Blanks()

    def read(self, name: str, progress: Progress) -> np.ndarray:
        """A factor given as a number or as a raster."""
        if name.endswith("_RASTER"):
            factor = self.on_dem(name, self.run.inputs.quantity(name, self.grid, progress))
            self.keep_gaps(name, factor)
            if (zeros := (factor == 0) & self.erodible).any():
                self.blanks.zeros[name, self.run.inputs.layer_name(name)] = zeros
        else:
            factor = np.array(self.run.number(name))
        lowest = float(np.nanmin(factor))
        if not 0 <= lowest < math.inf:
            text = tr(
                "It holds {0:g}, but a factor is a number, 0 or more. If that value marks "
                "nodata, add it under the layer's Transparency properties."
            )
            raise InputError(name, text.format(lowest))
        return factor

    def estimated(self, how: str) -> None:
        self.sources.append(how)
        self.run.progress.note(how)

    def on_dem(self, name: str, values: np.ndarray | None) -> np.ndarray:
        """The same array, cleared where the DEM has no height."""
        if values is not None:
            values[self.outside] = np.nan
            if not np.isnan(values).all():
                return values
        raise InputError(name, tr("It has no value on any cell where the DEM has a height."))

    def keep_gaps(self, name: str, values: np.ndarray) -> None:
        self.run.progress.check()
        if (gaps := np.isnan(values) & ~self.outside).any():
            self.blanks.gaps[name, self.run.inputs.layer_name(name)] = gaps
