"""Plugins > CAMF: the shortest ways in for someone who does not know the toolbox."""

from __future__ import annotations

from typing import Any

import processing
from qgis.core import QgsProcessingUtils
from qgis.PyQt.QtGui import QIcon

from ..algorithms._runtime.messages import tr
from ..processing_provider._running.algorithm import ICON
from ..processing_provider._tools.plan import open_in_modeler, sample_parameters


def add_menu(iface: Any) -> Any:
    menu = iface.pluginMenu().addMenu(QIcon(ICON), "CAMF")
    for label, action in (
        (tr("Try the sample…"), _try_sample),
        (
            tr("Plan from a DEM and land cover…"),
            lambda: processing.execAlgorithmDialog("camf:plan"),
        ),
        (tr("Edit that model…"), open_in_modeler),
    ):
        menu.addAction(label).triggered.connect(lambda _=False, action=action: action())
    return menu


def _try_sample() -> None:
    """Load the sample, and open the one-dialog model with everything filled in."""
    folder = QgsProcessingUtils.generateTempFilename("camf_sample")
    processing.runAndLoadResults("camf:sample", {"OUTPUT": folder})
    processing.execAlgorithmDialog("camf:plan", sample_parameters(folder))
