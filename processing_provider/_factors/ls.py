"""LS: the length and steepness of the slope."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms._erosion.ls_methods import ls_method
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._parameters.definitions import advanced, choice, optional_raster
from .._parameters.dem import Dem
from .._parameters.terrain import make_ground
from .._running.run import Run

INVEST_LS = 2  # its cap keeps a stream from counting as a long hillslope
ADVISED_LS = 4  # see `ls_under`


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


def ls_under(run: Run, own: int) -> int | None:
    """The LS method to use in place of `own`, which is a model's; None to keep that.

    The advised choice replaces only CAMF's LS (0), which is far too large in the streams.
    """
    method = run.choice("LS_METHOD")
    if method == ADVISED_LS:
        method = own or INVEST_LS
    return None if method == own else method


def import_ls_kernels(run: Run) -> None:
    """Call it before `warm_up`, which compiles only what has been imported."""
    if not run.given("LS_RASTER"):
        method = run.choice("LS_METHOD")
        ls_method(INVEST_LS if method == ADVISED_LS else method)


def ls_from_heights(run: Run, dem: Dem, progress: Progress) -> np.ndarray:
    compute, stage = ls_method(run.choice("LS_METHOD")), progress.split(ground=3, ls=7)
    return compute(make_ground(run, dem, stage.ground), stage.ls)
