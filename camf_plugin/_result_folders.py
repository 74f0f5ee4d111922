"""Where the panel's results lie: beside the project, or in the profile until that is saved."""

from __future__ import annotations

import filecmp
import shutil
import time
from collections.abc import Callable
from contextlib import suppress
from html import escape
from itertools import count
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsDataProvider, QgsProject, QgsProviderRegistry

from ..algorithms._runtime.messages import tr
from ._parts import optional_part


def in_profile() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "camf")


def beside(project: QgsProject) -> Path | None:
    """None for a project that is not saved, or is saved in a database."""
    return Path(folder, "camf-results") if (folder := project.absolutePath()) else None


def new_folder(project: QgsProject, kind: str) -> Path:
    """For one run. Never a temporary one, so that the results last."""
    stem = f"{time.strftime('%Y-%m-%d')}-{kind}"
    if parent := beside(project):
        with suppress(OSError):
            return _numbered_folder(parent, stem)
    return _numbered_folder(in_profile() / "results", stem)


def _numbered_folder(parent: Path, stem: str) -> Path:
    parent.mkdir(parents=True, exist_ok=True)
    names = (parent / f"{stem}-{number}" for number in count(1))
    folder = next(name for name in names if not name.exists())
    folder.mkdir()
    return folder


class ResultKeeper:
    """When the project is saved, brings the results and the sample from the profile beside it.

    They are copied, since another project may use them too, and Windows moves no open file.
    `moved` hears the new place of each folder.
    """

    def __init__(self, iface: Any, moved: Callable[[dict[Path, Path]], None]) -> None:
        self._iface, self._moved, self._project = iface, moved, QgsProject.instance()
        # QGIS sends this once it has the project's new name, and before it writes the layers.
        self._project.writeProject.connect(self._saving)

    def remove(self) -> None:
        self._project.writeProject.disconnect(self._saving)

    def _saving(self, document: Any) -> None:
        with optional_part(self._iface, tr("Keeping results beside the project")):
            if (home := beside(self._project)) and (moves := self._bring(home)):
                _renew_tree(document, self._project)
                self._moved(moves)

    def _bring(self, home: Path) -> dict[Path, Path]:
        moves = {}
        for folder, layers in _left_in_profile(self._project).items():
            if any(layer.isEditable() for layer in layers):  # a new source would drop the edits
                self._warn(folder, tr("one of its layers is being edited"))
                continue
            try:
                moves[folder] = _copy(folder, home)
            except OSError as error:
                self._warn(folder, error.strerror or str(error))
                continue
            for layer in layers:
                _point_at(layer, moves[folder])
        if moves:
            text = tr("The results are now in {0}. Keep that folder with the project.")
            self._iface.messageBar().pushInfo("CAMF", escape(text.format(home)))
        return moves

    def _warn(self, folder: Path, cause: str) -> None:
        text = tr(
            "{0} could not be brought beside the project ({1}). Its layers will be lost if you "
            "move the project. The next save tries again."
        )
        self._iface.messageBar().pushWarning("CAMF", escape(text.format(folder, cause)))


def _parts(layer: Any) -> dict[str, Any]:
    return dict(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()))


def _left_in_profile(project: QgsProject) -> dict[Path, list[Any]]:
    """The layers that read each of our folders there."""
    found: dict[Path, list[Any]] = {}
    profile = in_profile().resolve()
    for layer in project.mapLayers().values():
        if layer.providerType() in ("gdal", "ogr") and layer.isValid():
            folder = Path(_parts(layer).get("path") or "").parent
            if profile in folder.resolve().parents and folder.parent != beside(project):
                found.setdefault(folder, []).append(layer)
    return found


def _copy(folder: Path, home: Path) -> Path:
    """Under its own name if that is free. Nothing is replaced, and a copy that is there is used."""
    files = [file.name for file in folder.iterdir() if file.is_file()]
    files = [name for name in files if not name.endswith("-shm")]  # SQLite's lock on an open file
    target = home / folder.name
    if not target.exists():
        target.mkdir(parents=True)
    elif filecmp.cmpfiles(folder, target, files, shallow=False)[0] == files:
        return target
    else:
        target = _numbered_folder(home, folder.name.rpartition("-")[0])
    try:
        for name in files:
            shutil.copyfile(folder / name, target / name)
    except OSError:
        shutil.rmtree(target, ignore_errors=True)
        raise
    return target


def _point_at(layer: Any, folder: Path) -> None:
    """At the file of the same name in `folder`. Its style and its filter stay."""
    parts, provider = _parts(layer), layer.providerType()
    parts["path"] = (folder / Path(parts["path"]).name).as_posix()
    source = QgsProviderRegistry.instance().encodeUri(provider, parts)
    layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())


def _renew_tree(document: Any, project: QgsProject) -> None:
    """The layer tree is written already, and notes each layer's source as well."""
    nodes = document.elementsByTagName("layer-tree-layer")
    for element in (nodes.at(place).toElement() for place in range(nodes.count())):
        layer = project.mapLayer(element.attribute("id"))
        if layer is not None and in_profile().name in element.attribute("source"):
            element.setAttribute("source", project.writePath(layer.source()))
