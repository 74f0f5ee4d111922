"""The working grid: where the arrays of a run lie on the Earth."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException

from ..algorithms._runtime.messages import tr


def is_lost(crs: QgsCoordinateReferenceSystem) -> bool:
    """Whether QGIS emptied it when the thread that made it ended; see `_running/threads.py`."""
    return bool(crs.isValid() and not crs.toWkt())


def require_definition(crs: QgsCoordinateReferenceSystem) -> None:
    """Another program's task can leave a CRS empty, and that is no fault of the user's data."""
    if is_lost(crs):
        QgsCoordinateReferenceSystem.invalidateCache()  # so that it is made anew from now on
        text = tr(
            "QGIS has lost its definition of the CRS {0}. Nothing is wrong with your data. Run "
            "again; if this comes back, save the project and open it again."
        )
        raise QgsProcessingException(text.format(crs.authid() or crs.description()))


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
