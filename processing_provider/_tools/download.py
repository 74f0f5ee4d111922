"""camf:download: a DEM and a land cover for the catchment of any point on a river."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingOutputRasterLayer,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterPoint,
    QgsProcessingParameterString,
    QgsProcessingUtils,
)

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._download.area import area_of
from .._download.files import check_folder, write_files
from .._download.growing import fetch_catchment, fetch_extent
from .._download.kept import kept_folder
from .._download.sources import PUBLISHED, shown
from .._download.world import COARSE, FINE, Fetched, World
from .._factors.land_use import surface_warning
from .._parameters.definitions import accept_parameter, advanced, described, number, optional
from .._running.algorithm import Algorithm
from .._running.run import Run, Values
from .._writing.project.loading import group_of, load_dressed

_FINEST, _COARSEST = 10, 1000  # metres


class DownloadAlgorithm(Algorithm):
    def name(self) -> str:
        return "download"

    def displayName(self) -> str:
        return tr("Download a DEM and a land cover")

    def tags(self) -> list[str]:
        return tr("download,fetch,dem,elevation,land cover,copernicus,worldcover").split(",")

    def shortDescription(self) -> str:
        return tr("Fetches Copernicus DEM and ESA WorldCover for the catchment of a point.")

    def shortHelpString(self) -> str:
        return self.shortDescription() + tr(
            "\nClick a point on a river. The area grows until it holds the point's whole "
            "catchment. A plan takes the two files as they are.\n"
            "The data are free and need no account. They come from their publishers' stores at "
            "Amazon Web Services, which can see the area that you ask for. What has arrived is "
            "kept, so after a break just run it again.\n"
            "The DEM shows the top of forests and buildings, which can turn a stream. Check the "
            "catchment on the map before you plan."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in _parameters():
            self.addParameter(parameter)
        for name, title in _titles().items():
            self.addOutput(QgsProcessingOutputRasterLayer(name, title))
        self.addOutput(
            QgsProcessingOutputNumber("CATCHMENT_AREA", tr("Area of the catchment (ha)"))
        )

    def check(self, values: Values) -> None:
        if values.given("OUTLET") and values.given("EXTENT"):
            raise InputError("EXTENT", tr("A point is given too. Clear one of the two."))
        if not values.given("OUTLET") and not values.given("EXTENT"):
            raise InputError("OUTLET", tr("Pick a point on a river, or give an extent."))
        if not _FINEST <= _cell_size(values) <= _COARSEST:
            text = tr("Give a size from {0:,} to {1:,} m. The DEM's own cells are about 30 m.")
            raise InputError("CELL_SIZE", text.format(_FINEST, _COARSEST))

    def execute(self, run: Run) -> dict[str, Any]:
        stage = run.progress.split(fetch=19, write=(tr("Writing the results"), 1))
        area = area_of(run.inputs.corners("OUTLET" if run.given("OUTLET") else "EXTENT"))
        world, size, hectares = World(run.text), _cell_size(run), None
        for source in world.sources:
            source.check()
        if not (text := self.parameterAsFileOutput(run.parameters, "OUTPUT", run.context)):
            raise InputError("OUTPUT", tr("Choose a folder."))
        check_folder(folder := Path(os.path.abspath(text)))
        fine, coarse, cover = (shown(source.address) for source in world.sources)
        text = tr("Copernicus DEM comes from {0} and {1}, and ESA WorldCover from {2}.")
        run.progress.note(text.format(fine, coarse, cover))
        if run.given("OUTLET"):
            found, catchment = fetch_catchment(world, area, size, stage.fetch)
            cells = np.count_nonzero(catchment.inside & ~np.isnan(found.heights))
            hectares = int(cells) * found.grid.cell_hectares
            run.progress.note(tr("The point's catchment has {0:,.0f} ha.").format(hectares))
        else:
            found = fetch_extent(world, area, size, stage.fetch)
        _warn_of_limits(world, found, run.progress)
        paths = write_files(folder, found, _metadata(run), stage.write)
        _load(paths, run.context)
        return {"OUTPUT": str(folder), **paths, "CATCHMENT_AREA": hectares}


def _parameters() -> list[Any]:
    sources = {
        "DEM_SOURCE": tr("Address of the 30 m DEM"),
        "COARSE_DEM_SOURCE": tr("Address of the 90 m DEM"),
        "LAND_COVER_SOURCE": tr("Address of the land cover"),
    }
    mirror = tr("A mirror, or a folder with the same files, may take the publisher's place.")
    size = tr("Larger cells make a large catchment fit in memory. From 90 m, far less is fetched.")
    return [
        described(
            QgsProcessingParameterPoint("OUTLET", tr("Point on a river"), optional=True),
            tr("All the land that drains to it is fetched."),
        ),
        described(
            QgsProcessingParameterExtent("EXTENT", tr("Extent (instead of a point)"), None, True),
            tr("This rectangle is fetched, whether or not it holds a whole catchment."),
        ),
        optional(number("CELL_SIZE", tr("Cell size (m)"), size, FINE)),
        *(
            advanced(described(QgsProcessingParameterString(name, label, PUBLISHED[name]), mirror))
            for name, label in sources.items()
        ),
        accept_parameter(),
        described(
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder for the two files")),
            tr("It is created if it does not exist. No file in it is replaced."),
        ),
    ]


def _cell_size(values: Values) -> float:
    return values.number("CELL_SIZE") if values.given("CELL_SIZE") else FINE


def _titles() -> dict[str, str]:
    return {"DEM": tr("Elevation (Copernicus DEM)"), "LAND_COVER": "ESA WorldCover 2021"}


def _metadata(run: Run) -> dict[str, str]:
    """Without the addresses, whose words could be taken for the name of a land cover."""
    items = run.description.metadata().items()
    return {key: value for key, value in items if not key.endswith("_SOURCE")}


def _warn_of_limits(world: World, found: Fetched, progress: Progress) -> None:
    size, megabytes = found.grid.cell_width, sum(s.fetched_bytes for s in world.sources) / 1e6
    if megabytes:
        text = tr("{0:,.1f} MB were fetched. They are kept in {1}, which you may delete.")
        progress.note(text.format(megabytes, kept_folder()))
    if size < COARSE and COARSE in found.dems:
        text = tr(
            "Part of this area is published only in cells of 90 m. In smaller cells its slopes and "
            "its soil loss come out too low, and a plan would pass it over. Set the cell size "
            "to 90 m."
        )
        progress.doubt("coarse", "CELL_SIZE", text)
    elif size < FINE:
        text = tr("The DEM was interpolated from 30 m to {0:g} m, which adds no detail to it.")
        progress.warn(text.format(size))
    progress.warn(surface_warning())


def _load(paths: dict[str, str], context: QgsProcessingContext) -> None:
    if context.project() is None:
        return
    group_of(context).name = tr("CAMF download")
    for name, title in reversed(_titles().items()):
        hint = QgsProcessingUtils.LayerHint.Raster
        details = QgsProcessingContext.LayerDetails(title, context.project(), name, hint)
        load_dressed(context, paths[name], details, 0, lambda layer: layer.loadDefaultStyle())
