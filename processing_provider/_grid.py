"""The working grid: where the arrays of a run lie on the Earth."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem


@dataclass(frozen=True)
class Grid:
    """The DEM's own grid, or a local metric one where the DEM's cannot measure ground distances."""

    crs: QgsCoordinateReferenceSystem
    transform: tuple[float, float, float, float, float, float]  # GDAL's, in the units of `crs`
    shape: tuple[int, int]  # rows, columns
    cell_width: float  # metres
    cell_height: float  # metres

    @property
    def cell_hectares(self) -> float:
        return self.cell_width * self.cell_height / 10_000

    def centres(self, cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The x and y of the centres of row-major `cells`."""
        rows, columns = np.divmod(cells, self.shape[1])
        x, x_column, x_row, y, y_column, y_row = self.transform
        return (
            x + (columns + 0.5) * x_column + (rows + 0.5) * x_row,
            y + (columns + 0.5) * y_column + (rows + 0.5) * y_row,
        )

    def scatter(self, cells: np.ndarray, values: np.ndarray) -> np.ndarray:
        """A float32 grid with `values` at `cells` and NaN elsewhere."""
        grid = np.full(self.shape, np.nan, np.float32)
        grid.reshape(-1)[cells] = values
        return grid
