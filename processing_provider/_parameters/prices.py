"""The price of a hectare: one number, a field of the parcels, or a raster."""

from __future__ import annotations

import math
import re

import numpy as np

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._reading import Polygons
from .._reading.units import is_complete, money_unit, say_money
from .._reading.vectors.features import is_null
from .._running.run import Run, Values

PRICES = ("COST_PER_HA", "COST_FIELD", "COST")


def price_input(values: Values) -> str | None:
    given = [name for name in PRICES if values.given(name)]
    if len(given) > 1:
        problem = tr(
            "The price is given in more than one way ({0}). Keep one of the number, the parcels' "
            "field and the raster, and clear the others."
        )
        raise InputError(given[0], problem.format(", ".join(given)))
    if given == ["COST_PER_HA"] and not 0 < values.number("COST_PER_HA") < math.inf:
        problem = tr("It is {0:g}. Give a price above 0, or leave it empty.")
        raise InputError("COST_PER_HA", problem.format(values.number("COST_PER_HA")))
    if given == ["COST_FIELD"] and not values.given("PARCELS"):
        problem = tr("Give the parcels that this field belongs to, or clear it.")
        raise InputError("COST_FIELD", problem)
    return given[0] if given else None


def read_price(
    run: Run, grid: Grid, parcels: Polygons | None, progress: Progress
) -> np.ndarray | float | None:
    """Money per hectare."""
    if price_input(run) == "COST_FIELD" and parcels:
        prices = _parcel_prices(parcels, run.inputs.field("COST_FIELD"), progress)
        return np.asarray(np.append(prices, np.nan)[parcels.index])
    raster = run.inputs.quantity("COST", grid, progress)
    return run.optional_number("COST_PER_HA") if raster is None else raster


def _parcel_prices(parcels: Polygons, field: str, progress: Progress) -> list[float]:
    column = parcels.fields.lookupField(field)
    if column < 0:
        problem = tr("The parcels have no field “{0}”. Choose one of: {1}.")
        raise InputError("COST_FIELD", problem.format(field, ", ".join(parcels.fields.names())))
    own = parcels.fields.at(column)
    stated = own.alias() if is_complete(own.alias()) else own.name()
    unit = money_unit("COST_FIELD", stated)
    say_money(field, stated, unit, progress)
    return [_price_in(row[column], field) * unit.factor for row in parcels.attributes]


def _price_in(value: object, field: str) -> float:
    """NaN if it is empty. Text such as 1,200 or 1.200 could be read in two ways, and is refused."""
    if is_null(value) or (isinstance(value, str) and not value.strip()):
        return math.nan
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, str) and re.fullmatch(r"-?\d+(\.\d{1,2})?", value.strip()):
        return float(value)
    problem = tr(
        "The field “{0}” holds “{1}”, which is not a plain number. Choose a numeric field with "
        "the price per hectare."
    )
    raise InputError("COST_FIELD", problem.format(field, value))
