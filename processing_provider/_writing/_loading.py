"""Names and styles the layers that Processing adds to the project."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
)
from qgis.PyQt.QtXml import QDomDocument

from ._destinations import Destination


@dataclass(frozen=True)
class Look:
    """How a layer presents itself."""

    title: str
    style: str
    abstract: str
    is_raster: bool


# QGIS silently drops a post-processor that Python no longer refers to.
_waiting: set[_Dresser] = set()


class _Dresser(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, look: Look) -> None:
        super().__init__()
        self._look = look

    def postProcessLayer(self, layer: QgsMapLayer, context: Any, feedback: Any) -> None:
        style = QDomDocument()
        style.setContent(self._look.style)
        layer.importNamedStyle(style)
        metadata = layer.metadata()
        metadata.setTitle(self._look.title)
        metadata.setAbstract(self._look.abstract)
        layer.setMetadata(metadata)
        layer.triggerRepaint()
        _waiting.discard(self)


def load_on_completion(
    context: QgsProcessingContext, destination: Destination, source: str, look: Look
) -> None:
    """Have `source` added to the project, if that was asked for."""
    if destination.project is None:
        return
    name = destination.layer_name or look.title
    if not destination.layer_name and not destination.temporary and destination.path:
        name = f"{name} – {destination.table}"
    hints = QgsProcessingUtils.LayerHint
    hint = hints.Raster if look.is_raster else hints.Vector
    context.addLayerToLoadOnCompletion(
        source, QgsProcessingContext.LayerDetails(name, destination.project, destination.name, hint)
    )
    details = context.layerToLoadOnCompletionDetails(source)
    details.forceName = True
    dresser = _Dresser(look)
    _waiting.add(dresser)
    details.setPostProcessor(dresser)
