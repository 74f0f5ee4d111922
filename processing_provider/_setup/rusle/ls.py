"""LS: the length and steepness of the slope."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingParameterEnum

from ....algorithms._runtime.messages import tr
from ....algorithms._runtime.progress import Progress
from ..._running.run import Run
from ..definitions import advanced, choice, described, optional_raster

if TYPE_CHECKING:
    from ....algorithms._terrain.ground import Ground


def ls_parameters(of_model: bool) -> list[Any]:
    """`of_model` lets the method stay unset, for a sediment model that has an LS of its own."""
    help_text = tr("Used in place of the LS of the DEM.")
    raster = optional_raster("LS_RASTER", tr("LS as a raster"), help_text)
    return [advanced(raster), advanced(_method_parameter(of_model))]


def _method_parameter(of_model: bool) -> Any:
    methods = [tr("As in the CAMF paper"), tr("Desmet & Govers, as published")]
    help_text = tr(
        "The paper takes the upslope area per metre of contour, as SAGA does. Desmet & "
        "Govers take the area at the cell's inlet, here capped so that rivers do not "
        "count as hillslopes."
    )
    if not of_model:
        return choice("LS_METHOD", tr("LS method"), help_text, methods)
    parameter = QgsProcessingParameterEnum("LS_METHOD", tr("LS method"), methods, optional=True)
    return described(parameter, f"{help_text} {tr('Leave it unset for the LS of the model.')}")


def chosen_ls(run: Run, ground: Ground, progress: Progress) -> np.ndarray | None:
    """LS on the DEM's grid by LS_METHOD; None if that is unset. The ground must be filled."""
    if not run.given("LS_METHOD"):
        return None
    from ....algorithms._erosion.ls import ground_ls

    return ground_ls(ground, run.choice("LS_METHOD"), progress)
