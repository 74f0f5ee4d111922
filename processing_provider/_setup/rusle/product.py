"""What the factors share: their product, and the checks of each."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessingParameterString,
)

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from ..._reading import (
    ClassTable,
    look_up,
)
from ..._running.run import Run
from ..definitions import (
    advanced,
    described,
    number,
)


def factor_number(name: str, label: str, help_text: str, default: float | None = None) -> Any:
    return number(name, label, help_text, default, minValue=0.0)


def column_parameters(labels: dict[str, str], hints: dict[str, str] | None = None) -> list[Any]:
    usual = tr("Leave it empty to find the column by its usual names.")
    parameters = (QgsProcessingParameterString(*pair, optional=True) for pair in labels.items())
    return [
        advanced(described(column, f"{(hints or {}).get(column.name(), '')} {usual}".strip()))
        for column in parameters
    ]


def label_of(run: Run, name: str) -> str:
    return str(run.algorithm.parameterDefinition(name).description())


def warn_unused(run: Run, unused: str, winner: str) -> None:
    text = tr("“{0}” is not used, because “{1}” is given.")
    run.progress.warn(text.format(label_of(run, unused), label_of(run, winner)))


class Product:
    """The product of the factors so far, NaN where the DEM or a factor has a gap."""

    def __init__(self, run: Run, grid: Grid, outside: np.ndarray) -> None:
        self.run, self.grid, self._outside = run, grid, outside
        self._cells = outside.size - int(np.count_nonzero(outside))
        self.values = np.where(outside, np.nan, 1.0)

    def read(self, name: str, progress: Progress) -> np.ndarray:
        """A factor given as a number or as a raster."""
        if name.endswith("_RASTER"):
            factor = self._on_dem(name, self.run.inputs.quantity(name, self.grid, progress))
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

    def by_class(
        self, name: str, table: ClassTable, values: np.ndarray, progress: Progress
    ) -> np.ndarray:
        inputs, stage = self.run.inputs, progress.split(read=1, look_up=1)
        classes = self._on_dem(name, inputs.classes(name, self.grid, stage.read))
        return look_up(classes, inputs.class_names(name), table, values, stage.look_up)

    def multiply(self, name: str, factor: np.ndarray) -> None:
        self.run.progress.check()
        self.values *= factor
        gaps = int(np.count_nonzero(np.isnan(factor) & ~self._outside)) if factor.ndim else 0
        if gaps:
            text = tr("“{0}” has no value on {1:,} of the DEM's {2:,} cells. They are nodata.")
            self.run.progress.warn(text.format(self.run.inputs.layer_name(name), gaps, self._cells))

    def report(self) -> None:
        cells = int(np.count_nonzero(~np.isnan(self.values)))
        if not cells:
            text = tr("No cell has all five factors. Check that the maps cover the same area.")
            raise InputError("DEM", text)
        total = float(np.nansum(self.values))
        text = tr("Soil loss: {0:,.4g} t/ha/yr on average, {1:,.0f} t/yr in all.")
        self.run.progress.note(text.format(total / cells, total * self.grid.cell_hectares))

    def _on_dem(self, name: str, values: np.ndarray | None) -> np.ndarray:
        if values is not None:
            values[self._outside] = np.nan
            if not np.isnan(values).all():
                return values
        raise InputError(name, tr("It has no value on any cell where the DEM has a height."))
