"""The DEM, and the grid that it gives a run."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import (
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterRasterLayer,
)

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._reading.rasters.band_parameter import band_parameter
from .._running.memory import require_memory
from .._running.run import Run
from .definitions import advanced, choice, described, number


@dataclass(frozen=True)
class Dem:
    grid: Grid
    elevation: np.ndarray  # metres, NaN is nodata


def dem_parameter() -> QgsProcessingParameterRasterLayer:
    return described(
        QgsProcessingParameterRasterLayer("DEM", tr("Elevation (DEM)")),
        tr("Ground heights over the whole catchment. All other inputs are fitted to its grid."),
    )


def dem_band_parameter() -> QgsProcessingParameterDefinition:
    return band_parameter("DEM", tr("Band of the DEM"))


def z_unit_parameter() -> QgsProcessingParameterEnum:
    return advanced(
        choice(
            "Z_UNIT",
            tr("Unit of the DEM's heights"),
            tr("Automatic reads the unit from the file, and says what it found."),
            [tr("Automatic"), tr("Metres"), tr("Feet")],
        )
    )


def cell_size_parameter() -> QgsProcessingParameterDefinition:
    help_text = tr(
        "Work in cells larger than the DEM's, which is quicker and takes less memory: 10 to 30 m "
        "suits a lidar DEM. Settings that count cells then count these. Unset, the DEM's own."
    )
    return advanced(number("CELL_SIZE", tr("Cell size (m)"), help_text))


def read_dem(run: Run, bytes_per_cell: float, progress: Progress) -> Dem:
    """`bytes_per_cell` is what the whole run will take at its peak."""
    grid = run.inputs.grid(progress)
    require_memory(grid, bytes_per_cell)
    return Dem(grid, run.inputs.elevation(grid, run.choice("Z_UNIT"), progress))
