"""LS: the length and steepness of the slope."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....algorithms._runtime.messages import tr
from ....algorithms._runtime.progress import Progress
from ..definitions import (
    advanced,
    choice,
    optional_raster,
)
from .product import Product


def ls_parameters() -> list[Any]:
    return [
        advanced(
            optional_raster(
                "LS_RASTER", tr("LS as a raster"), tr("Used in place of the LS of the DEM.")
            )
        ),
        advanced(_method_parameter()),
    ]


def _method_parameter() -> Any:
    methods = [tr("As in the CAMF paper"), tr("Desmet & Govers, as published")]
    help_text = tr(
        "The paper takes the upslope area per metre of contour, as SAGA does. Desmet & "
        "Govers take the area at the cell's inlet, here capped so that rivers do not "
        "count as hillslopes."
    )
    return choice("LS_METHOD", tr("LS method"), help_text, methods)


def read_ls(product: Product, elevation: np.ndarray, progress: Progress) -> np.ndarray:
    if product.run.given("LS_RASTER"):
        return product.read("LS_RASTER", progress)
    from ....algorithms._erosion.ls import ls_factor

    grid, method = product.grid, product.run.choice("LS_METHOD")
    return ls_factor(elevation, grid.cell_width, grid.cell_height, method, progress)
