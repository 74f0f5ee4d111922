"""Outlets and routing: the parameters that give the catchment."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterPoint,
)

from ...algorithms._plans.results import Outlet
from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._running.run import Run, Values
from .definitions import (
    advanced,
    choice,
    described,
    whole_number,
)
from .dem import Dem, z_unit_parameter

if TYPE_CHECKING:
    from ...algorithms._terrain.catchment import Catchment, Terrain
    from ...algorithms._terrain.ground import Ground


def outlet_parameter() -> QgsProcessingParameterPoint:
    return described(
        QgsProcessingParameterPoint("OUTLET", tr("Outlet"), optional=True),
        tr("The point on the river to protect. Without it, the cell that most land drains to."),
    )


def method_parameter(routings: tuple[int, ...]) -> QgsProcessingParameterEnum:
    names = [
        tr("Steepest descent (D8)"),
        tr("Lowest neighbour (D8)"),
        tr("All lower neighbours (FD8)"),
        tr("Two neighbours (D-infinity)"),
    ]
    help_text = tr("Which of its neighbours a cell sends its sediment to.")
    return choice("METHOD", tr("Flow routing"), help_text, [names[r] for r in routings])


def terrain_parameters() -> list[Any]:
    points = [QgsProcessing.SourceType.TypeVectorPoint]
    weight = QgsProcessingParameterField(
        "OUTLET_WEIGHT",
        tr("Weight of each outlet"),
        parentLayerParameterName="OUTLETS",
        type=QgsProcessingParameterField.DataType.Numeric,
        optional=True,
    )
    parameters = [
        described(
            QgsProcessingParameterFeatureSource(
                "OUTLETS", tr("Several outlets (instead of one)"), points, optional=True
            ),
            tr("The weighted sum of their yields is minimised. Each keeps all that reaches it."),
        ),
        described(weight, tr("A numeric field of the outlets. Without it, each weighs 1.")),
        whole_number(
            "SNAP_CELLS",
            tr("Snap outlets to the river within (cells)"),
            tr(
                "An outlet moves to the largest stream this near. 0 takes the cell under the point."
            ),
            default=3,
            least=0,
        ),
        whole_number(
            "STREAM_CELLS",
            tr("A stream starts at (cells)"),
            tr("A cell that so many cells drain through is a stream."),
            default=1000,
            least=1,
        ),
        described(
            QgsProcessingParameterBoolean("FILL", tr("Fill depressions and drain flats"), True),
            tr(
                "If off, the DEM is used as given and whole, and a cell with no lower neighbour "
                "keeps what reaches it."
            ),
        ),
        z_unit_parameter(),
    ]
    return [advanced(parameter) for parameter in parameters]


def check_terrain(values: Values) -> None:
    if values.given("OUTLET") and values.given("OUTLETS"):
        raise InputError("OUTLETS", tr("A single outlet is given too. Clear one of the two."))
    if values.given("OUTLET_WEIGHT") and not values.given("OUTLETS"):
        raise InputError("OUTLET_WEIGHT", tr("Give the layer of outlets too, or clear the weight."))


def make_ground(
    run: Run, dem: Dem, progress: Progress, river_cells: np.ndarray | None = None
) -> Ground:
    """`river_cells` count as mapped rivers. This compiles the kernels imported so far."""
    from ...algorithms._runtime.compiling import warm_up
    from ...algorithms._terrain import catchment  # noqa: F401
    from ...algorithms._terrain.ground import prepare_ground

    grid, stage = dem.grid, progress.split(compile=10, ground=22)
    warm_up(stage.compile)
    fill = not run.given("FILL") or run.flag("FILL")
    size = (grid.cell_width, grid.cell_height)
    return prepare_ground(dem.elevation, *size, stage.ground, fill, river_cells)


def make_terrain(run: Run, dem: Dem, ground: Ground, progress: Progress) -> Terrain:
    from ...algorithms._terrain.catchment import Drainage, prepare_terrain

    grid = dem.grid
    outlets, outlet_input = _outlets(run, grid)
    drainage = Drainage(
        fill=run.flag("FILL"),
        outlets=outlets,
        snap_cells=run.integer("SNAP_CELLS"),
        outlet_input=outlet_input,
        stream_cells=run.integer("STREAM_CELLS") if run.given("STREAM_CELLS") else 1000,
    )
    terrain = prepare_terrain(ground, drainage, progress)
    x, y = grid.centres(np.array([outlet.cell for outlet in terrain.outlets]))
    progress.note(
        tr("The catchment has {0:,} cells ({1:,.1f} ha), and drains to {2}.").format(
            terrain.sketch.cell_count,
            terrain.sketch.cell_count * grid.cell_hectares,
            "; ".join(f"{east:.1f}, {north:.1f}" for east, north in zip(x, y)),
        )
    )
    return terrain


def make_catchment(run: Run, dem: Dem, routing: int, progress: Progress) -> Catchment:
    """All steps at once. This compiles the kernels imported so far, so import the model first."""
    from ...algorithms._terrain.routing import Routing

    stage = progress.split(ground=32, terrain=19, route=34)
    terrain = make_terrain(run, dem, make_ground(run, dem, stage.ground), stage.terrain)
    return terrain.routed(Routing(routing), stage.route)


def _outlets(run: Run, grid: Grid) -> tuple[list[Outlet], str]:
    cell = run.inputs.point("OUTLET", grid)
    if cell is not None:
        return [Outlet(cell, 1.0)], "OUTLET"
    return [
        Outlet(*point) for point in run.inputs.points("OUTLETS", "OUTLET_WEIGHT", grid)
    ], "OUTLETS"
