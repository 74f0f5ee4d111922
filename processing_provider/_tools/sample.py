"""camf:sample: a catchment to try the other algorithms on."""

from __future__ import annotations

import os
import shutil
import uuid
import zlib
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsBilinearRasterResampler,
    QgsHillshadeRenderer,
    QgsPalettedRasterRenderer,
    QgsProcessingContext,
    QgsProcessingOutputRasterLayer,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterFolderDestination,
    QgsProcessingUtils,
    QgsRasterDataProvider,
    QgsRasterLayer,
)

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from ...algorithms._runtime.replacing import replace_file
from .._parameters.definitions import described
from .._running.algorithm import Algorithm
from .._running.run import Run
from .._writing.project.loading import group_of, load_dressed

_BUNDLED = Path(__file__).resolve().parents[2] / "resources" / "sample"
_FILES = {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"}


class Sample(Algorithm):
    def name(self) -> str:
        return "sample"

    def displayName(self) -> str:
        return tr("Load the sample catchment")

    def tags(self) -> list[str]:
        return tr("example,demo,tutorial,data").split(",")

    def shortDescription(self) -> str:
        return tr("Writes and loads a DEM, a made-up land cover and a table of C to try CAMF on.")

    def shortHelpString(self) -> str:
        return tr(
            "Writes a small catchment to a folder and adds it to the project: dem.tif, "
            "landcover.tif and cover.csv. Other files of those names are never replaced.\n"
            "Next, open the panel from the CAMF menu. Or run “Planting plan from land cover” on "
            "the three, with R = 1599, K = 0.04 and the candidate classes 81,82 (pasture and "
            "cropland).\n"
            "The terrain is real: a valley near Jacksboro, Tennessee, from the U.S. Geological "
            "Survey by way of matplotlib, interpolated to 30 m from cells of about 75 by 93 m. The "
            "land cover is made up and its C values are illustrative, so the results say nothing "
            "about that place."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        folder = QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder for the sample"))
        folder.setGuiDefaultValueOverride(lasting_folder())
        self.addParameter(described(folder, tr("It is created if it does not exist.")))
        titles = _titles()
        self.addOutput(QgsProcessingOutputRasterLayer("DEM", titles["DEM"]))
        self.addOutput(QgsProcessingOutputRasterLayer("LAND_COVER", titles["LAND_COVER"]))
        self.addOutput(QgsProcessingOutputVectorLayer("COVER_TABLE", titles["COVER_TABLE"]))

    def execute(self, run: Run) -> dict[str, Any]:
        text = self.parameterAsFileOutput(run.parameters, "OUTPUT", run.context)
        if not text:
            raise InputError("OUTPUT", tr("Choose a folder."))
        folder = Path(os.path.abspath(text))
        try:
            _copy(_absent(folder), folder, run.progress)
        except OSError as error:
            message = tr("The sample could not be written to {0} ({1}). Choose another folder.")
            raise InputError("OUTPUT", message.format(folder, error.strerror or error)) from None
        paths = {name: str(folder / file) for name, file in _FILES.items()}
        _load(paths, run.context)
        return {"OUTPUT": str(folder), **paths}


def lasting_folder() -> str:
    """In the profile, so that a saved project finds it again; a changed sample gets another."""
    return str(Path(QgsApplication.qgisSettingsDirPath(), "camf", f"sample-{_checksum():08x}"))


@cache
def _checksum() -> int:
    return zlib.crc32(b"".join((_BUNDLED / file).read_bytes() for file in _FILES.values()))


def _titles() -> dict[str, str]:
    return {
        "DEM": tr("Sample DEM (USGS)"),
        "LAND_COVER": tr("Sample land cover (made up)"),
        "COVER_TABLE": tr("Sample C values (illustrative)"),
    }


def _absent(folder: Path) -> list[str]:
    """The files still to write. One that is there must be the sample's own."""
    present = [file for file in _FILES.values() if os.path.lexists(folder / file)]
    foreign = [file for file in present if not _same(folder / file, _BUNDLED / file)]
    if foreign:
        text = tr("{0} already holds a different {1}. Choose another folder; nothing was changed.")
        raise InputError("OUTPUT", text.format(folder, ", ".join(foreign)))
    return [file for file in _FILES.values() if file not in present]


def _same(one: Path, other: Path) -> bool:
    same_size = one.is_file() and one.stat().st_size == other.stat().st_size
    return same_size and one.read_bytes() == other.read_bytes()


def _copy(files: list[str], folder: Path, progress: Progress) -> None:
    """All of the files arrive whole, or none does."""
    if not files:
        return
    folder.mkdir(parents=True, exist_ok=True)
    # Not in a temporary subfolder: on Windows the files would keep its owner-only permissions.
    staged = {file: folder / f".{file}.{uuid.uuid4().hex}.part" for file in files}
    with ExitStack() as undo:
        for file, part in staged.items():
            undo.callback(_remove, part)
            shutil.copyfile(_BUNDLED / file, part)
            progress.check()
        for file, part in staged.items():
            replace_file(part, folder / file)
            undo.callback(_remove, folder / file)
        undo.pop_all()


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _load(paths: dict[str, str], context: QgsProcessingContext) -> None:
    if context.project() is None:
        return
    hints, titles = QgsProcessingUtils.LayerHint, _titles()
    group_of(context).name = tr("CAMF sample")
    for name, hint, dress in (
        (
            "LAND_COVER",
            hints.Raster,
            lambda layer: layer.setRenderer(_legend(layer.dataProvider())),
        ),
        ("DEM", hints.Raster, _shade),
        ("COVER_TABLE", hints.Vector, lambda layer: None),
    ):
        details = QgsProcessingContext.LayerDetails(titles[name], context.project(), name, hint)
        load_dressed(context, paths[name], details, 0, dress)


def _shade(layer: QgsRasterLayer) -> None:
    layer.setRenderer(QgsHillshadeRenderer(layer.dataProvider(), 1, 315, 45))
    # Or the shading shows each cell's edge when zoomed in.
    layer.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())


def _legend(provider: QgsRasterDataProvider) -> QgsPalettedRasterRenderer:
    """The land cover's five classes, in place of its 256 colours, letting the relief through."""
    names = {
        11: tr("Water"),
        21: tr("Built-up"),
        41: tr("Forest"),
        81: tr("Pasture"),
        82: tr("Cropland"),
    }
    colours = {int(entry.value): entry.color for entry in provider.colorTable(1)}
    classes = [
        QgsPalettedRasterRenderer.Class(code, colours[code], f"{code} {name}")
        for code, name in names.items()
    ]
    renderer = QgsPalettedRasterRenderer(provider, 1, classes)
    renderer.setOpacity(0.7)
    return renderer
