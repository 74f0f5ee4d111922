"""LS: the length and steepness of the slope."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms._erosion.ls_methods import ls_method
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._parameters.definitions import advanced, choice, optional_raster
from .._parameters.dem import Dem
from .._parameters.terrain import read_relief
from .._running.run import Run

INVEST_LS = 2  # its cap keeps a stream from counting as a long hillslope
ADVISED_LS = 4  # stands for each model's `advised_ls`


def ls_parameters(of_model: bool) -> list[Any]:
    """`of_model` offers the advised method, for sediment models that have an LS of their own."""
    help_text = tr("Used in place of the LS of the DEM.")
    raster = optional_raster("LS_RASTER", tr("LS as a raster"), help_text)
    return [advanced(raster), advanced(_method_parameter(of_model))]


def _method_parameter(of_model: bool) -> Any:
    methods = [
        tr("As in the CAMF paper"),
        tr("Desmet & Govers, as published"),
        tr("As in InVEST"),
        tr("As in WaTEM/SEDEM"),
    ]
    help_text = tr(
        "The paper takes the upslope area per metre of contour, as SAGA does. Desmet & "
        "Govers take the area at the cell's inlet, here capped so that rivers do not "
        "count as hillslopes. InVEST takes the root of that area, which gives the least soil "
        "loss. WaTEM/SEDEM has no cap, so its LS is very high along rivers."
    )
    if of_model:
        methods.append(tr("Advised: InVEST's under CAMF, else the model's own"))
    default = ADVISED_LS if of_model else INVEST_LS
    return choice("LS_METHOD", tr("LS method"), help_text, methods, default)


def ls_from_heights(run: Run, dem: Dem, progress: Progress) -> np.ndarray:
    compute, stage = ls_method(run.choice("LS_METHOD")), progress.split(ground=3, ls=7)
    return compute(read_relief(run, dem, progress.quiet).ground(True, None, stage.ground), stage.ls)
