"""The layers that show the catchment, so that a wrong one is seen at once."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsProcessing, QgsProcessingParameterFeatureSink

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from ...algorithms._terrain.sketch import Sketch
from .._grid import Grid
from .._parameters.definitions import described
from .._running.run import Run
from .._writing.products.drainage import Layer, catchment_layer, outlets_layer, streams_layer
from .._writing.products.joining import joined_table


def catchment_files(polygon: str = "OUTPUT_CATCHMENT") -> list[Any]:
    """Dialogs start with all three on. A script gets those that it names."""

    def sink(name: str, label: str, kind: Any, help_text: str) -> Any:
        parameter = QgsProcessingParameterFeatureSink(name, label, kind, None, name != "OUTPUT")
        return described(parameter, help_text)

    kinds = QgsProcessing.SourceType
    return [
        sink(
            polygon,
            tr("Catchment"),
            kinds.TypeVectorPolygon,
            tr("The land that drains to each outlet, with its area."),
        ),
        sink(
            "OUTPUT_STREAMS",
            tr("Streams"),
            kinds.TypeVectorLine,
            tr("Where the water runs on this DEM. Compare them with the real rivers."),
        ),
        sink(
            "OUTPUT_OUTLETS",
            tr("Outlets as placed"),
            kinds.TypeVectorPoint,
            tr("The outlets and dams after snapping, and how far each moved."),
        ),
    ]


def write_catchment(
    run: Run,
    grid: Grid,
    sketch: Sketch,
    progress: Progress,
    polygon: str = "OUTPUT_CATCHMENT",
    all_streams: bool = False,
) -> None:
    """Stage those of `catchment_files` that are wanted."""
    write_catchments(run, {0: (grid, sketch)}, progress, polygon, all_streams)


def write_catchments(
    run: Run,
    parts: dict[int, tuple[Grid, Sketch]],
    progress: Progress,
    polygon: str = "OUTPUT_CATCHMENT",
    all_streams: bool = False,
) -> None:
    quiet = progress.quiet
    makers: dict[str, tuple[Callable[..., Layer], int]] = {
        polygon: (lambda grid, sketch: catchment_layer(grid, sketch, quiet), 2),
        "OUTPUT_STREAMS": (lambda grid, sketch: streams_layer(grid, sketch, all_streams, quiet), 3),
        "OUTPUT_OUTLETS": (outlets_layer, 4),
    }
    richest = max(parts, key=lambda n: (bool(parts[n][1].dams), parts[n][1].cell_count))
    for name, step in progress.each(list(filter(run.outputs.wanted, makers))):
        make, height = makers[name]
        layers = {number: make(*part) for number, part in parts.items()}
        model = layers[richest]  # its style has all the classes
        table, columns = joined_table({n: one.table for n, one in layers.items()}, model.columns)
        run.outputs.layer(name, table, model.title, model.style, columns, step, height)
