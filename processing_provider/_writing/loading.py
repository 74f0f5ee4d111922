"""Names and styles the layers that Processing adds to the project."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsLayerTreeLayer,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProject,
)
from qgis.PyQt.QtXml import QDomDocument

from .destinations import Destination

_HEIGHT = "camf/height"


@dataclass(frozen=True)
class Look:
    """How a layer presents itself."""

    title: str
    style: str
    abstract: str
    is_raster: bool
    height: int = 0  # layers that let others show through lie above those that do not


# QGIS silently drops a post-processor that Python no longer refers to.
_waiting: set[_Dresser] = set()


class _Dresser(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, look: Look, project: QgsProject) -> None:
        super().__init__()
        self._look, self._project = look, project

    def postProcessLayer(self, layer: QgsMapLayer, context: Any, feedback: Any) -> None:
        style = QDomDocument()
        style.setContent(self._look.style)
        layer.importNamedStyle(style)
        metadata = layer.metadata()
        metadata.setTitle(self._look.title)
        metadata.setAbstract(self._look.abstract)
        layer.setMetadata(metadata)
        layer.setCustomProperty(_HEIGHT, self._look.height)
        layer.triggerRepaint()
        node = self._project.layerTreeRoot().findLayer(layer.id())
        if node is not None:
            node.setExpanded(False)  # or the view keeps the new legend folded
            node.setExpanded(True)
            _restack(node)
        _waiting.discard(self)


def _restack(node: QgsLayerTreeLayer) -> None:
    """Sort the results around `node`. QGIS stacks them in an order that can hide the picks."""
    group = node.parent()
    siblings = group.children()
    start = end = siblings.index(node)
    while start > 0 and _height(siblings[start - 1]) >= 0:
        start -= 1
    while end < len(siblings) and _height(siblings[end]) >= 0:
        end += 1
    results = siblings[start:end]
    stacked = sorted(results, key=_height, reverse=True)
    if stacked != results:
        # Copies first: a layer whose last node is removed leaves the project.
        group.insertChildNodes(start, [result.clone() for result in stacked])
        group.removeChildren(end, len(results))


def _height(node: Any) -> int:
    """-1 for anything but a result."""
    layer = node.layer() if isinstance(node, QgsLayerTreeLayer) else None
    return -1 if layer is None else int(layer.customProperty(_HEIGHT, -1))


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
    dresser = _Dresser(look, destination.project)
    _waiting.add(dresser)
    details.setPostProcessor(dresser)
