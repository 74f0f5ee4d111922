"""The price of a hectare: one number, a field of the parcels, or a raster."""

from __future__ import annotations

import math
import re

import numpy as np

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._reading import Polygons
from .._reading.units import is_complete, money_unit, names_a_total, names_an_area, say_money
from .._reading.vectors.features import is_null
from .._running.run import Run, Values

PRICES = ("COST_PER_HA", "COST_FIELD", "COST")
_ENOUGH = 8  # parcels, for their prices to show a pattern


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
    prices = [_price_in(row[column], field) * unit.factor for row in parcels.attributes]
    if not names_an_area(called := f"{own.name()} {own.alias()}"):
        remedy = tr(
            "It is taken per hectare. If it is the price of the whole parcel, divide it by the "
            "parcel's hectares; if it is per hectare, end the field's name or alias in “_ha”."
        )
        if names_a_total(called):
            text = tr("The field “{0}” is named like a total.").format(field)
            progress.doubt("units", "COST_FIELD", f"{text} {remedy}")
        elif _grow_with_area(np.array(prices), parcels.index):
            text = tr("The field “{0}” grows in step with the parcels' areas.").format(field)
            progress.doubt("units", "COST_FIELD", f"{text} {remedy}")
    return prices


def _grow_with_area(prices: np.ndarray, index: np.ndarray) -> bool:
    """Whether the prices vary far less once they are divided by their parcels' areas."""
    cells = np.bincount(index[index >= 0], minlength=len(prices))
    known = (cells > 0) & (prices > 0)
    if np.count_nonzero(known) < _ENOUGH:
        return False
    price, area = np.log(prices[known]), np.log(cells[known])
    return bool(area.std() > 0.3 and (price - area).std() < 0.5 * price.std())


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
