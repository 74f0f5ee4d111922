"""Names and styles the layers that Processing adds to the project, a group for each run."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from qgis.core import (
    QgsDataProvider,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProject,
    QgsProviderRegistry,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot
from qgis.PyQt.QtXml import QDomDocument

from ..staging.destinations import Destination
from .stacking import Group, is_result, remove_layer

_OUTPUT = "camf/output"  # a layer's property: the table of the file that it was loaded for


@dataclass(frozen=True)
class Look:
    """How a layer presents itself."""

    title: str
    style: str
    abstract: str
    is_raster: bool
    height: int = 0  # layers that let others show through lie above those that do not, at 0


def load_on_completion(
    context: QgsProcessingContext, destination: Destination, source: str, look: Look
) -> None:
    """Have `source` added to the project, if that was asked for.

    Either way, the project's layers of a file that was written anew show what it now holds.
    """
    kept = destination.path is not None and not destination.temporary
    if destination.project is None:
        if kept and context.project() is not None:
            _refresher.rewritten.emit(destination, look)
        return
    name = destination.layer_name or look.title
    if kept and not destination.layer_name:
        name = f"{name} – {destination.table}"
    hints = QgsProcessingUtils.LayerHint
    hint = hints.Raster if look.is_raster else hints.Vector
    details = QgsProcessingContext.LayerDetails(name, destination.project, destination.name, hint)
    group = group_of(context)
    if destination.name == "OUTPUT" or not group.subject:
        group.subject = look.title
    # The measures lie just over the ranks, which would cover them.
    height = 2 * look.height + (destination.name == "OUTPUT_MEASURE")
    load_dressed(context, source, details, height, partial(_arrive, destination, look))


_groups: WeakKeyDictionary[QgsProcessingContext, Group] = WeakKeyDictionary()


def group_of(context: QgsProcessingContext) -> Group:
    """The group for the layers that `context` has yet to load."""
    if context not in _groups or _groups[context].is_made:
        _groups[context] = Group()
    return _groups[context]


def load_dressed(
    context: QgsProcessingContext,
    source: str,
    details: QgsProcessingContext.LayerDetails,
    height: int,
    dress: Callable[[QgsMapLayer], None],
) -> None:
    """Have `source` loaded, passed to `dress`, and put in its run's group."""
    details.forceName = True
    context.addLayerToLoadOnCompletion(source, details)
    group = group_of(context)
    dresser = _Dresser(dress, partial(group.add, details.project, height, group.expect(height)))
    _waiting.add(dresser)
    context.layerToLoadOnCompletionDetails(source).setPostProcessor(dresser)


# QGIS silently drops a post-processor that Python no longer refers to.
_waiting: set[_Dresser] = set()


class _Dresser(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, *steps: Callable[[QgsMapLayer], None]) -> None:
        super().__init__()
        self._steps = steps

    def postProcessLayer(self, layer: QgsMapLayer, context: Any, feedback: Any) -> None:
        for step in self._steps:
            step(layer)
        layer.triggerRepaint()
        _waiting.discard(self)


def _arrive(destination: Destination, look: Look, layer: QgsMapLayer) -> None:
    """`layer` takes the place of the one that an earlier run loaded from the same file."""
    if destination.path is not None and not destination.temporary:
        project = destination.project
        for other in _layers_of(project, destination.path):
            if other is not layer and other.name() == layer.name() and _is_for(other, destination):
                remove_layer(project, other)
        _refresh(project, destination, look)
    _dress(layer, destination, look)


def _refresh(project: QgsProject, destination: Destination, look: Look) -> None:
    for layer in _layers_of(project, destination.path):
        layer.reload()  # drops what the provider has cached; only a new source resets the extent
        options = QgsDataProvider.ProviderOptions()
        layer.setDataSource(layer.source(), layer.name(), layer.providerType(), options)
        if _is_for(layer, destination):
            _dress(layer, destination, look)
        layer.triggerRepaint()


def _dress(layer: QgsMapLayer, destination: Destination, look: Look) -> None:
    style = QDomDocument()
    style.setContent(look.style)
    layer.importNamedStyle(style)
    metadata = layer.metadata()
    metadata.setTitle(look.title)
    metadata.setAbstract(look.abstract)
    layer.setMetadata(metadata)
    layer.setCustomProperty(_OUTPUT, destination.table)


def _is_for(layer: QgsMapLayer, destination: Destination) -> bool:
    return is_result(layer) and layer.customProperty(_OUTPUT) == destination.table


def _layers_of(project: QgsProject, file: Path | None) -> list[QgsMapLayer]:
    """The project's layers that read `file`, but for any that is being edited."""

    def path_of(layer: QgsMapLayer) -> Path:
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        return Path(os.path.realpath(parts.get("path") or ""))

    return [
        layer
        for layer in project.mapLayers().values()
        if layer.providerType() in ("gdal", "ogr")
        and not layer.isEditable()
        and path_of(layer) == file
    ]


class _Refresher(QObject):
    """Carries word of a rewritten file from a run's thread to the one that owns the project."""

    rewritten = pyqtSignal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self.rewritten.connect(self._refresh)

    @pyqtSlot(object, object)
    def _refresh(self, destination: Destination, look: Look) -> None:
        _refresh(QgsProject.instance(), destination, look)


_refresher = _Refresher()
