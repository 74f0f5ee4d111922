"""What the factors share: how each is declared, read and checked."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessingParameterString,
)

from ...algorithms._runtime.messages import InputError, tr, tr_n
from ...algorithms._runtime.progress import Progress, is_negligible
from .._parameters.definitions import (
    advanced,
    described,
    number,
)
from .._parameters.dem import Dem
from .._running.run import Run, Values

# The share of the erodible land on which each may really be 0. Rain never is; soil maps have rock,
# and C, P and LS have lakes and flats.
_TRUE_ZEROS = {"K_RASTER": 0.01, "P_RASTER": 0.05, "C_RASTER": 0.25, "LS_RASTER": 0.25}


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
        self._cells = self.outside.size - int(np.count_nonzero(self.outside))

    def read(self, name: str, progress: Progress) -> np.ndarray:
        """A factor given as a number or as a raster."""
        if name.endswith("_RASTER"):
            factor = self.on_dem(name, self.run.inputs.quantity(name, self.grid, progress))
            self.warn_of_gaps(name, factor)
            self._warn_of_zeros(name, factor)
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

    def warn_of_gaps(self, name: str, values: np.ndarray) -> None:
        self.run.progress.check()
        if gaps := int(np.count_nonzero(np.isnan(values) & ~self.outside)):
            text = tr_n(
                "“{0}” has no value on {1:,} of the DEM's {2:,} cells. It is nodata.",
                "“{0}” has no value on {1:,} of the DEM's {2:,} cells. They are nodata.",
                gaps,
            )
            text = text.format(self.run.inputs.layer_name(name), gaps, self._cells)
            self.run.progress.warn(text, minor=is_negligible(gaps, self._cells))

    def _warn_of_zeros(self, name: str, values: np.ndarray) -> None:
        """Many programs fill the part that they have no data for with 0, and do not declare it."""
        zeros = int(np.count_nonzero((values == 0) & self.erodible))
        if zeros > _TRUE_ZEROS.get(name, 0) * np.count_nonzero(self.erodible):
            text = tr(
                "“{0}” is 0 on {1:,} of the DEM's {2:,} cells, so no soil is lost there and "
                "nothing is worth planting. If 0 means that there is no data, give a raster that "
                "covers the whole catchment."
            ).format(self.run.inputs.layer_name(name), zeros, self._cells)
            self.run.progress.warn(text, minor=is_negligible(zeros, self._cells))
