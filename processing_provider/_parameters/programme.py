"""A programme: the work that is done, and the forest that is at risk."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterNumber, QgsProcessingParameterString

from ...algorithms._runtime.messages import InputError, tr
from .._running.run import Values
from .cover import has_land_cover
from .definitions import advanced, described, number, optional_raster, polygons, whole_number
from .prices import price_input

RISK, RISK_RASTER = "CLEARING_RISK", "CLEARING_RISK_RASTER"
MOST_YEARS = 100


def done_parameter() -> Any:
    text = tr(
        "It is part of the yield before, and costs nothing. A column “measure” may name each "
        "polygon's measure."
    )
    return advanced(polygons("DONE", tr("Work that is done already"), text))


def schedule_parameters() -> list[Any]:
    currency = QgsProcessingParameterString("CURRENCY", tr("Currency"), optional=True)
    text = tr("The area or the money is the total. It is spent evenly, in whole sites.")
    return [
        advanced(whole_number("YEARS", tr("Years of the programme"), text, 1, 1, MOST_YEARS)),
        advanced(described(currency, tr("A label, such as USD. Nothing is converted."))),
    ]


def protection_parameters() -> list[Any]:
    whole = QgsProcessingParameterNumber.Type.Integer
    cleared = QgsProcessingParameterNumber(
        "CLEARED_CLASS", tr("Class that cleared forest becomes"), whole, optional=True
    )
    threatened = QgsProcessingParameterString(
        "THREATENED_CLASSES", tr("Classes at risk of clearing"), optional=True
    )
    parameters = [
        number(
            RISK,
            tr("Risk of clearing (0 to 1)"),
            tr(
                "The chance that standing forest is cleared unless it is protected. With it, the "
                "goal is shared between planting and protecting. CAMF then takes no part."
            ),
        ),
        optional_raster(
            RISK_RASTER,
            tr("Risk of clearing as a raster (0 to 1)"),
            tr("In place of the number. Where it has no data, the risk is 0."),
        ),
        described(cleared, tr("Such as cropland. It is needed with a risk.")),
        described(threatened, tr("Codes or names. Unset, the class that planted land becomes.")),
        number(
            "PROTECTION_COST",
            tr("Price of protection (money per ha)"),
            tr("All that it costs. It is needed with a risk wherever planting has a price."),
            minValue=0,
        ),
    ]
    return [advanced(parameter) for parameter in parameters]


def has_risk(values: Values) -> bool:
    return values.given(RISK_RASTER) or (values.given(RISK) and values.number(RISK) != 0)


def check_protection(values: Values) -> None:
    if values.given(RISK) and not 0 <= (risk := values.number(RISK)) <= 1:
        problem = tr("It is {0:g}. Give a chance from 0 to 1: for 20%, give 0.2.")
        raise InputError(RISK, problem.format(risk))
    if not has_risk(values):
        return
    name = RISK_RASTER if values.given(RISK_RASTER) else RISK
    if not has_land_cover(values) or any(map(values.given, ("C_RASTER", "P_RASTER"))):
        problem = tr(
            "Clearing turns one class into another, so it needs a land cover with C and P by "
            "class. Give that in place of rasters of C and P, or clear the risk."
        )
        raise InputError(name, problem)
    if not values.given("CLEARED_CLASS"):
        problem = tr("With a risk of clearing, give the class that cleared forest becomes.")
        raise InputError("CLEARED_CLASS", problem)
    is_priced = bool(price_input(values)) or values.given("MEASURES")
    if is_priced and not values.given("PROTECTION_COST"):
        problem = tr("Planting has a price, so protection needs one too. Give it per hectare.")
        raise InputError("PROTECTION_COST", problem)
    if values.given("PROTECTION_COST") and not is_priced:
        problem = tr("Protection has a price, so planting needs one too. Give both, or neither.")
        raise InputError("COST_PER_HA", problem)
