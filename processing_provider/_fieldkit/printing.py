"""Exports the atlas, and leaves it where the user can change it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    Qgis,
    QgsFeedback,
    QgsLayoutExporter,
    QgsPrintLayout,
    QgsProject,
    QgsProjectMetadata,
    QgsRasterLayer,
)

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .layers import column_widths, open_layers, write_layers
from .layout import DPI, make_layout
from .looks import backdrop
from .saving import save_project, save_template
from .wording import Kit


class KitPrinter:
    """Its files lie beside the PDF, under new names: an earlier layout may have been changed."""

    def __init__(self, kit: Kit, background: QgsRasterLayer | None, pdf: Path) -> None:
        self._kit, self._background, self._widths = kit, background, column_widths(kit)
        choices = (
            [
                pdf.with_name(f"{pdf.stem}_layout{f'_{n}' if n > 1 else ''}.{end}")
                for end in ("gpkg", "qpt", "qgz")
            ]
            for n in count(1)
        )
        files = next(files for files in choices if not any(map(os.path.lexists, files)))
        self._data, self.template, self.project_file = files

    def print(self, file: Path, progress: Progress) -> None:
        """Raises `RuntimeError` if a file cannot be written, and then leaves none of its own."""
        stage, project = progress.split(layers=1, pages=18, project=1), QgsProject()
        with ExitStack() as undo:
            undo.callback(self.remove)
            write_layers(self._data, self._kit, self._widths, stage.layers)
            try:
                project.setMetadata(QgsProjectMetadata())  # or the user is the PDF's author
                project.setCrs(self._kit.found.crs)
                with _ignoring_gdal():
                    layout = self.add_to(project)
                    save_template(layout, self.template)
                    save_project(project, self.project_file, self._background)
                    _export(layout, file, stage.pages)
            finally:
                project.clear()  # lets go of the files
            undo.pop_all()

    def add_to(self, project: QgsProject) -> QgsPrintLayout:
        """With its layers in a group that is switched off: their styles are for the layout."""
        manager, first = project.layoutManager(), tr("CAMF field kit")
        names = (f"{first} {n}" if n > 1 else first for n in count(1))
        name = next(name for name in names if manager.layoutByName(name) is None)
        layers, group = open_layers(self._data), project.layerTreeRoot().addGroup(name)
        background = None if self._background is None else backdrop(self._background)
        for layer in (*vars(layers).values(), background):
            if layer is not None:
                project.addMapLayer(layer, False)
                group.addLayer(layer)
        group.setItemVisibilityChecked(False)
        group.setExpanded(False)
        layout = make_layout(project, self._kit, self._widths, layers, background)
        layout.setName(name)
        layout.undoStack().stack().clear()
        manager.addLayout(layout)
        return layout

    def remove(self) -> None:
        for file in (self._data, self.template, self.project_file):
            with suppress(OSError):
                file.unlink()


@contextmanager
def _ignoring_gdal() -> Iterator[None]:
    """What GDAL logs while a background is drawn is no failure to write."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    finally:
        gdal.PopErrorHandler()


def _export(layout: QgsPrintLayout, file: Path, progress: Progress) -> None:
    settings, feedback = QgsLayoutExporter.PdfExportSettings(), QgsFeedback()
    settings.dpi = DPI
    settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText  # so that it can be searched

    def follow(percent: float) -> None:
        progress.listener.moved(progress.start + progress.width * percent / 100)
        if progress.listener.cancelled():
            feedback.cancel()

    feedback.progressChanged.connect(follow)
    result, message = QgsLayoutExporter.exportToPdf(layout.atlas(), str(file), settings, feedback)
    progress.check()
    if result != QgsLayoutExporter.ExportResult.Success:
        raise RuntimeError(message or tr("QGIS could not export the layout"))
