"""Outlets and routing: the parameters that give the catchment."""

from __future__ import annotations

import math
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

from ...algorithms._plans.limits import ROUNDING
from ...algorithms._plans.results import Outlet
from ...algorithms._runtime.messages import InputError, tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._reading.vectors.points import points_with_shares, weighted_places
from .._reading.vectors.polygons import read_union
from .._running.run import Run, Values
from .definitions import advanced, choice, described, number, polygons, whole_number
from .dem import Dem, cell_size_parameter, dem_band_parameter, z_unit_parameter

if TYPE_CHECKING:
    from ...algorithms._terrain.drainage import Dam, Drainage
    from ...algorithms._terrain.relief import Relief
    from ...algorithms._terrain.sketch import Sketch

STREAM_HECTARES = 25.0


def outlet_parameter() -> QgsProcessingParameterPoint:
    return described(
        QgsProcessingParameterPoint("OUTLET", tr("Outlet"), optional=True),
        tr("The point on the river to protect. Without it, the cell that most land drains to."),
    )


def method_parameter(
    routings: tuple[int, ...], default: int | None = 0
) -> QgsProcessingParameterEnum:
    names = [
        tr("Steepest descent (D8)"),
        tr("Lowest neighbour (D8)"),
        tr("All lower neighbours (FD8)"),
        tr("Two neighbours (D-infinity)"),
        tr("Two side neighbours, by aspect"),
    ]
    help_text = tr("Which of its neighbours a cell sends its sediment to.")
    return choice("METHOD", tr("Flow routing"), help_text, [names[r] for r in routings], default)


def rivers_parameter() -> QgsProcessingParameterFeatureSource:
    lines = [QgsProcessing.SourceType.TypeVectorLine]
    label = tr("Mapped rivers, ditches and culverts")
    help_text = tr(
        "Water follows these lines, also through roads that dam it in the DEM. They may be drawn "
        "either way, and do not change the slopes."
    )
    rivers = QgsProcessingParameterFeatureSource("RIVERS", label, lines, optional=True)
    return advanced(described(rivers, help_text))


def terrain_parameters() -> list[Any]:
    parameters = [
        *_outlets_parameters(),
        *_snap_parameters(),
        polygons(
            "CATCHMENT",
            tr("Catchment as you know it"),
            tr("Every cell in these polygons counts, and no other, wherever its water runs."),
        ),
        rivers_parameter(),
        number(
            "STREAM_AREA",
            tr("A stream starts at (ha)"),
            tr("A cell that so much land drains through is a stream, on any grid."),
            STREAM_HECTARES,
            minValue=0,
        ),
        whole_number(
            "STREAM_CELLS",
            tr("A stream starts at (cells)"),
            tr("Used in place of the area, as InVEST's threshold of flow accumulation is."),
            default=None,
            least=1,
        ),
        described(
            QgsProcessingParameterBoolean("FILL", tr("Fill depressions and drain flats"), True),
            tr(
                "If off, the DEM is used as given and whole, and a cell with no lower neighbour "
                "keeps what reaches it."
            ),
        ),
        dem_band_parameter(),
        z_unit_parameter(),
        cell_size_parameter(),
    ]
    return [advanced(parameter) for parameter in parameters]


def dam_parameters() -> list[Any]:
    points = [QgsProcessing.SourceType.TypeVectorPoint]
    parameters = [
        described(
            QgsProcessingParameterFeatureSource(
                "DAMS", tr("Dams and ponds"), points, optional=True
            ),
            tr(
                "Each keeps a share of the sediment that reaches it, so the land above it counts "
                "for less. They snap to the streams as outlets do. Those outside the catchment "
                "are left out."
            ),
        ),
        described(
            _numeric_field("DAM_TRAPPING", tr("Share that each dam traps (0 to 1)"), "DAMS"),
            tr("A numeric field of the dams: 0.8 keeps 80% of what arrives."),
        ),
    ]
    return [advanced(parameter) for parameter in parameters]


def _outlets_parameters() -> list[Any]:
    kinds = [QgsProcessing.SourceType.TypeVectorPoint, QgsProcessing.SourceType.TypeVectorPolygon]
    label = tr("Several outlets, or lakes (instead of one)")
    return [
        described(
            QgsProcessingParameterFeatureSource("OUTLETS", label, kinds, optional=True),
            tr(
                "The weighted sum of their yields is minimised. Each keeps all that reaches it. "
                "A polygon, such as a reservoir, is one outlet as a whole."
            ),
        ),
        described(
            _numeric_field("OUTLET_WEIGHT", tr("Weight of each outlet"), "OUTLETS"),
            tr("A numeric field of the outlets. Without it, each weighs 1."),
        ),
    ]


def _snap_parameters() -> list[Any]:
    method = choice(
        "SNAP_METHOD",
        tr("Snap outlets to"),
        tr("A real gauge seldom lies on the DEM's stream. The log says how far each point moved."),
        [
            tr("The largest stream within the snapping distance"),
            tr("The nearest river, within about a kilometre"),
        ],
        default=1,
    )
    distance = whole_number(
        "SNAP_CELLS",
        tr("Snapping distance (cells)"),
        tr("How far the largest stream is sought. 0 takes the cell under the point."),
        default=3,
        least=0,
        most=10_000,
    )
    return [method, distance]


def _numeric_field(name: str, label: str, layer: str) -> QgsProcessingParameterField:
    numeric = QgsProcessingParameterField.DataType.Numeric
    return QgsProcessingParameterField(name, label, None, layer, numeric, optional=True)


def check_terrain(values: Values) -> None:
    if not 0 < (hectares := values.number("STREAM_AREA")) < math.inf:
        raise InputError("STREAM_AREA", tr("It is {0:g}. Give a number above 0.").format(hectares))
    if values.given("OUTLET") and values.given("OUTLETS"):
        raise InputError("OUTLETS", tr("A single outlet is given too. Clear one of the two."))
    if values.given("OUTLET_WEIGHT") and not values.given("OUTLETS"):
        raise InputError("OUTLET_WEIGHT", tr("Give the layer of outlets too, or clear the weight."))
    if values.given("DAM_TRAPPING") and not values.given("DAMS"):
        raise InputError("DAM_TRAPPING", tr("Give the layer of dams too, or clear this field."))
    if values.given("DAMS") and not values.given("DAM_TRAPPING"):
        problem = tr("Choose the field of the dams that holds the share each traps, from 0 to 1.")
        raise InputError("DAM_TRAPPING", problem)


def stream_cells(values: Values, grid: Grid) -> int:
    """How many cells of this grid must drain through one for it to be a stream."""
    if values.given("STREAM_CELLS"):
        return values.integer("STREAM_CELLS")
    cells = values.number("STREAM_AREA") / grid.cell_hectares * (1 - ROUNDING)
    return min(math.ceil(cells), 1 << 30)


def read_relief(run: Run, dem: Dem, progress: Progress) -> Relief:
    from ...algorithms._terrain.relief import Relief

    lines = run.inputs.lines("RIVERS", dem.grid, progress)
    return Relief(dem.elevation, dem.grid.cell_width, dem.grid.cell_height, lines)


def note_catchment(grid: Grid, sketch: Sketch, progress: Progress) -> None:
    x, y = grid.centres(np.array([outlet.cell for outlet in sketch.outlets]))
    text = tr_n(
        "The catchment has {0:,} cell ({1:,.1f} ha), and drains to {2}.",
        "The catchment has {0:,} cells ({1:,.1f} ha), and drains to {2}.",
        cells := sketch.cell_count,
    )
    places = "; ".join(f"{east:.1f}, {north:.1f}" for east, north in zip(x, y))
    progress.note(text.format(cells, cells * grid.cell_hectares, places))


def read_drainage(run: Run, dem: Dem, progress: Progress) -> Drainage:
    """The outlets, the dams and the catchment's polygons, on the DEM's grid."""
    from ...algorithms._terrain.drainage import Drainage, Snap

    return Drainage(
        fill=run.flag("FILL"),
        outlets=_outlets(run, dem.grid, progress),
        snap_cells=run.integer("SNAP_CELLS"),
        outlet_input="OUTLET" if run.given("OUTLET") else "OUTLETS",
        stream_cells=stream_cells(run, dem.grid),
        stream_input="STREAM_CELLS" if run.given("STREAM_CELLS") else "STREAM_AREA",
        snap=Snap(run.choice("SNAP_METHOD")),
        within=_given_catchment(run, dem, progress),
        dams=_dams(run, dem.grid, progress),
        transform=dem.grid.transform,
    )


def _outlets(run: Run, grid: Grid, progress: Progress) -> list[Outlet]:
    from ...algorithms._terrain.drainage import OutletArea

    inputs = run.inputs
    if (cell := inputs.point("OUTLET", grid)) is not None:
        return [Outlet(cell, 1.0)]
    if (layer := inputs.features("OUTLETS")) is None:
        return []
    field = inputs.field("OUTLET_WEIGHT")
    places = weighted_places(layer, "OUTLET_WEIGHT", field, inputs.dem_cells(), grid, progress)
    return [
        OutletArea(int(at[0]), weight, at) if isinstance(at, np.ndarray) else Outlet(at, weight)
        for at, weight in places
    ]


def _dams(run: Run, grid: Grid, progress: Progress) -> list[Dam]:
    from ...algorithms._terrain.drainage import Dam

    if (layer := run.inputs.features("DAMS")) is None:
        return []
    field, cells = run.inputs.field("DAM_TRAPPING"), run.inputs.dem_cells()
    return [
        Dam(*dam) for dam in points_with_shares(layer, "DAM_TRAPPING", field, cells, grid, progress)
    ]


def _given_catchment(run: Run, dem: Dem, progress: Progress) -> np.ndarray | None:
    if (layer := run.inputs.features("CATCHMENT")) is None:
        return None
    within, beyond = read_union(layer, run.inputs.dem_cells(), dem.grid, progress)
    missing = beyond + np.count_nonzero(within & np.isnan(dem.elevation))
    share = missing / max(beyond + np.count_nonzero(within), 1)
    if missing >= 1:
        text = tr(
            "The DEM has no heights for {0:.1%} of the given catchment ({1:,.1f} ha), which is "
            "left out with its sediment. Use a DEM that covers all of it."
        ).format(share, missing * dem.grid.cell_hectares)
        if share > 0.01:
            progress.flaw("edge", "DEM", text, share, 1)
        else:
            progress.note(text)
    return within
