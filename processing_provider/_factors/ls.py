"""LS: the length and steepness of the slope."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingParameterEnum

from ...algorithms._erosion.ls_methods import ls_method
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._parameters.definitions import advanced, choice, described, optional_raster
from .._parameters.dem import Dem
from .._parameters.terrain import make_ground
from .._running.run import Run

if TYPE_CHECKING:
    from ...algorithms._terrain.ground import Ground


INVEST_LS = 2  # its cap keeps a stream from counting as a long hillslope
ADVISED_LS = 4  # where the dialogs and the panel start: see `ls_under`


def ls_parameters(of_model: bool) -> list[Any]:
    """`of_model` lets the method stay unset, for a sediment model that has an LS of its own."""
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
    if not of_model:
        parameter = choice("LS_METHOD", tr("LS method"), help_text, methods)
        parameter.setGuiDefaultValueOverride(INVEST_LS)
        return parameter
    methods.append(tr("Advised: InVEST's under CAMF, else the model's own"))
    parameter = QgsProcessingParameterEnum("LS_METHOD", tr("LS method"), methods, optional=True)
    parameter.setGuiDefaultValueOverride(ADVISED_LS)
    return described(parameter, f"{help_text} {tr('Leave it unset for the LS of the model.')}")


def ls_under(run: Run, own: int) -> int | None:
    """The LS method to use in place of `own`, which is a model's; None to keep that.

    The advised choice replaces only CAMF's LS (0), which is far too large in the streams.
    """
    method = run.choice("LS_METHOD") if run.given("LS_METHOD") else own
    if method == ADVISED_LS:
        method = own or INVEST_LS
    return None if method == own else method


def import_ls_kernels(run: Run) -> None:
    """Call it before `warm_up`, which compiles only what has been imported."""
    if run.given("LS_METHOD") and not run.given("LS_RASTER"):
        ls_method(_method(run))


def chosen_ls(run: Run, ground: Ground, progress: Progress) -> np.ndarray | None:
    """LS on the DEM's grid by LS_METHOD; None if that is unset. The ground must be filled."""
    return ls_method(_method(run))(ground, progress) if run.given("LS_METHOD") else None


def _method(run: Run) -> int:
    method = run.choice("LS_METHOD")
    return INVEST_LS if method == ADVISED_LS else method


def ls_from_heights(run: Run, dem: Dem, progress: Progress) -> np.ndarray:
    compute, stage = ls_method(run.choice("LS_METHOD")), progress.split(ground=3, ls=7)
    return compute(make_ground(run, dem, stage.ground), stage.ls)
