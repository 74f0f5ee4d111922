"""Saves the layout as a template and as a project that name no user, full path or key."""

from __future__ import annotations

import os
import zipfile
from contextlib import suppress
from pathlib import Path

from qgis.core import QgsPrintLayout, QgsProject, QgsRasterLayer, QgsReadWriteContext
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from .._reading.files import layer_path
from .._writing.provenance.privacy import file_name

# A layout finds its layers by their ids, so it can do without their full paths.
_REFERENCES = {
    "Layer": ("source",),
    "Atlas": ("coverageLayerSource",),
    "LayoutMultiFrame": ("vectorLayerSource",),
    "layer-tree-layer": ("source",),
    "qgis": ("saveUser", "saveUserFull"),
}


def save_template(layout: QgsPrintLayout, file: Path) -> None:
    """Raises `RuntimeError` if it cannot be written."""
    if not layout.saveAsTemplate(str(file), QgsReadWriteContext()):
        raise RuntimeError(file.name)
    file.write_bytes(_anonymous(file.read_bytes(), None))


def save_project(project: QgsProject, file: Path, background: QgsRasterLayer | None) -> None:
    """Raises `RuntimeError` if it cannot be written. Its paths are relative."""
    if not project.write(str(file)):
        raise RuntimeError(project.error() or file.name)
    source = None if background is None else _source_from(file.parent, background)
    with zipfile.ZipFile(file) as saved:
        parts = {name: saved.read(name) for name in saved.namelist()}
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as saved:
        for name, data in parts.items():
            saved.writestr(name, _anonymous(data, source) if name.endswith(".qgs") else data)


def _source_from(folder: Path, background: QgsRasterLayer) -> str | None:
    """What replaces the background's source; None where the relative path gives nothing away."""
    path = layer_path(background.providerType(), background.source())
    if background.providerType() != "gdal" or not os.path.exists(path):
        return ""  # any part of a web map's address may be a key
    with suppress(ValueError):  # they are on different drives
        shared = Path(os.path.commonpath([folder, os.path.abspath(path)]))
        if shared != shared.parent and shared not in Path(os.path.expanduser("~")).parents:
            return None
    return f"./{file_name(path)}"


def _anonymous(xml: bytes, raster_source: str | None) -> bytes:
    document = QDomDocument()
    document.setContent(xml)
    for tag, attributes in _REFERENCES.items():
        for element in _elements(document, tag):
            for attribute in attributes:
                element.removeAttribute(attribute)
    for layer in _elements(document, "maplayer"):
        layer.removeChild(layer.firstChildElement("resourceMetadata"))
        if raster_source is not None and layer.attribute("type") == "raster":
            layer.firstChildElement("datasource").firstChild().setNodeValue(raster_source)
    return bytes(document.toByteArray())


def _elements(document: QDomDocument, tag: str) -> list[QDomElement]:
    nodes = document.elementsByTagName(tag)
    return [nodes.at(place).toElement() for place in range(nodes.count())]
