"""The layers that show the catchment, so that a wrong one is seen at once."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingParameterFeatureSink

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from ...algorithms._terrain.sketch import Sketch
from .._grid import Grid
from .._parameters.definitions import described
from .._running.run import Run
from .._writing.drainage import catchment_layer, outlets_layer, streams_layer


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
    stage, outputs = progress.split(polygon=6, streams=3, outlets=1), run.outputs
    if outputs.wanted(polygon):
        outputs.layer(polygon, *catchment_layer(grid, sketch, stage.polygon), progress.quiet)
    if outputs.wanted("OUTPUT_STREAMS"):
        streams = streams_layer(grid, sketch, all_streams, progress.quiet)
        outputs.layer("OUTPUT_STREAMS", *streams, stage.streams, height=3)
    outputs.layer("OUTPUT_OUTLETS", *outlets_layer(grid, sketch), stage.outlets, height=4)
