"""Where a run's layers go in the layer tree: in one group, and never over a plan's picks."""

from __future__ import annotations

import uuid
from typing import Any

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsLayerTree, QgsLayerTreeGroup, QgsMapLayer, QgsProject

from ....algorithms._runtime.messages import tr

_HEIGHT = "camf/height"  # a layer's property; see `Look`
_GROUP = "camf/group"  # a group's property, which tells it from any other


class Group:
    """The layers of one run. They are announced on its thread, and arrive in any order."""

    def __init__(self) -> None:
        self.subject = ""  # what the run made
        self.name = ""  # in place of a numbered one
        self.is_made = False
        self._id = uuid.uuid4().hex
        self._heights: list[int] = []
        self._arrived: dict[str, tuple[bool, int, int]] = {}  # sort keys, by layer id

    def expect(self, height: int) -> int:
        """Announce a layer, and return its turn. At one height, the earlier lies on top."""
        self._heights.append(height)
        return len(self._heights)

    def add(self, project: QgsProject, height: int, turn: int, layer: QgsMapLayer) -> None:
        layer.setCustomProperty(_HEIGHT, height)
        old = project.layerTreeRoot().findLayer(layer.id())
        if old is None:
            return
        group = self._node(project)
        key = (not layer.isSpatial(), -height, turn)
        keys = [self._arrived.get(node.layerId(), key) for node in group.findLayers()]
        place = next((i for i, other in enumerate(keys) if other > key), -1)
        self._arrived[layer.id()] = key
        node = group.insertLayer(place, layer)  # first: a layer without a node leaves the project
        _remove_node(old)
        node.setExpanded(False)  # or the view keeps the new legend folded
        node.setExpanded(True)
        if height == 0 and layer.isSpatial() and any(map(_shows_picks, _below(group))):
            node.setItemVisibilityChecked(False)

    def _node(self, project: QgsProject) -> QgsLayerTreeGroup:
        parent = _results_group(project)
        for node in parent.children():
            if node.customProperty(_GROUP) == self._id:
                return node
        picks = [i for i, node in enumerate(parent.children()) if _shows_picks(node)]
        place = 0 if any(self._heights) or not picks else picks[-1] + 1
        node = parent.insertGroup(place, self.name or self._numbered(project))
        node.setCustomProperty(_GROUP, self._id)
        self.is_made = True
        return node

    def _numbered(self, project: QgsProject) -> str:
        number = project.readNumEntry("camf", "runs", 0)[0] + 1
        project.writeEntry("camf", "runs", number)
        return tr("CAMF {0}: {1}").format(number, self.subject)


def is_result(layer: QgsMapLayer) -> bool:
    """Whether one of our algorithms loaded it."""
    return layer.customProperty(_HEIGHT) is not None


def is_run_group(node: Any) -> bool:
    return bool(node.customProperty(_GROUP))


def remove_layer(project: QgsProject, layer: QgsMapLayer) -> None:
    """Remove the layer, and its run's group if that leaves it empty."""
    node = project.layerTreeRoot().findLayer(layer.id())
    parent = None if node is None else node.parent()
    project.removeMapLayer(layer.id())
    if parent is not None:
        _remove_if_empty(parent)


def refold(root: Any) -> None:
    """Set each entry's fold anew: QGIS 3.22 can fold the wrong one after an insertion."""
    for node in root.children():
        expanded = node.isExpanded()
        node.setExpanded(not expanded)
        node.setExpanded(expanded)


def _remove_node(node: Any) -> None:
    parent = node.parent()
    parent.removeChildNode(node)
    _remove_if_empty(parent)


def _remove_if_empty(group: Any) -> None:
    if is_run_group(group) and not group.children():
        group.parent().removeChildNode(group)


def _results_group(project: QgsProject) -> QgsLayerTreeGroup:
    """The group that the user has told Processing to put all results in, or the root."""
    root = project.layerTreeRoot()
    name = ProcessingConfig.getSetting("RESULTS_GROUP_NAME")  # None where QGIS lacks the setting
    group = root.findGroup(name) if name else None
    return root if group is None else group


def _below(node: Any) -> list[Any]:
    siblings = node.parent().children()
    return list(siblings[siblings.index(node) + 1 :])


def _shows_picks(node: Any) -> bool:
    """Whether it draws a result of ours that an opaque layer would hide."""
    if QgsLayerTree.isGroup(node):
        return any(map(_shows_picks, node.children()))
    layer = node.layer()
    drawn = layer is not None and layer.isSpatial() and node.isVisible()
    return drawn and int(layer.customProperty(_HEIGHT, 0)) > 0
