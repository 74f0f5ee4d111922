"""The sample catchment, loaded from a folder that outlasts the session."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProcessingFeedback, QgsProcessingUtils, QgsProject

from ..processing_provider._tools.sample import lasting_folder
from ._dialogs import open_dialog
from ._processing_gui import load_results, new_context
from ._result_folders import beside


def load_sample(iface: Any) -> dict[str, str]:
    """The id of its layer for each parameter, or nothing if it could not be loaded."""
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("camf:sample")
    feedback = QgsProcessingFeedback()
    context = new_context(feedback)
    files, succeeded = algorithm.run({"OUTPUT": str(_folder())}, context, feedback)
    if not succeeded:
        iface.messageBar().pushCritical("CAMF", feedback.textLog().strip())
        return {}
    load_results(algorithm, context, files, feedback)
    return {
        name: QgsProcessingUtils.mapLayerFromString(files[name], context, False).id()
        for name in ("DEM", "LAND_COVER", "COVER_TABLE")
    }


def _folder() -> Path:
    """The copy that saving has brought beside the project, or else the profile's."""
    home, usual = beside(QgsProject.instance()), Path(lasting_folder())
    return home / usual.name if home and (home / usual.name).is_dir() else usual


def try_sample(iface: Any, start: dict[str, Any]) -> None:
    """Open the dialog of camf:plan with everything filled in, over the values in `start`."""
    if layers := load_sample(iface):
        sample = {**layers, "CANDIDATE_CLASSES": "81,82", "R": 1599, "K": 0.04}
        open_dialog("camf:plan", {**start, **sample})
