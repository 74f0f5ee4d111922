"""The sample catchment, loaded from a folder that outlasts the session."""

from __future__ import annotations

from typing import Any

import processing
from processing.tools.dataobjects import createContext
from qgis.core import QgsProcessingException, QgsProcessingUtils

from ..processing_provider._tools.sample import lasting_folder
from ._dialogs import open_dialog


def load_sample(iface: Any) -> dict[str, str]:
    """The id of its layer for each parameter, or nothing if it could not be loaded."""
    context = createContext()
    try:
        files = processing.runAndLoadResults("camf:sample", {"OUTPUT": lasting_folder()})
    except QgsProcessingException as error:
        iface.messageBar().pushCritical("CAMF", str(error))
        return {}
    return {
        name: QgsProcessingUtils.mapLayerFromString(files[name], context, False).id()
        for name in ("DEM", "LAND_COVER", "COVER_TABLE")
    }


def try_sample(iface: Any) -> None:
    """Open the dialog of camf:plan with everything filled in."""
    if layers := load_sample(iface):
        open_dialog("camf:plan", {**layers, "CANDIDATE_CLASSES": "81,82", "R": 1599, "K": 0.04})
