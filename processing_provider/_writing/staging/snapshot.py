"""What a run was asked to write, in a form that another thread may read."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext

from ..provenance.describe import Description, describe_run
from .destinations import FILE, RASTER, SINK, Destination, resolve


@dataclass(frozen=True)
class OutputSnapshot:
    description: Description
    destinations: dict[str, Destination]  # of the outputs that are not skipped


def snapshot_outputs(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> OutputSnapshot:
    """The run's description and destinations. Call it on the thread that owns the project."""
    resolved = (
        resolve(definition, parameters.get(definition.name()), context)
        for definition in algorithm.destinationParameterDefinitions()
        if definition.type() in (RASTER, SINK, FILE)
    )
    destinations = {found.name: found for found in resolved if found}
    return OutputSnapshot(describe_run(algorithm, parameters, context), destinations)
