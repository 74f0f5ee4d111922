"""The rules on the land: money, locks, parcels, patches and co-benefits."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterBoolean, QgsProcessingParameterField

from ...algorithms._plans.goal import Goal
from ...algorithms._plans.limits import GoalKind
from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._reading import Polygons
from .._running.run import Run, Values
from .cover import Cover
from .definitions import advanced, described, number, optional_raster, polygons
from .measure_row import MeasureRow
from .prices import price_input, read_price
from .site_columns import named_measures, site_numbers

if TYPE_CHECKING:
    from ...algorithms._planning.rules import LandRules

STEEP = 35.0  # degrees: crews can hardly plant steeper land, and RUSLE was not fitted to it
_WIDEST, _MOST_COMPACT = 10_000, 10
_AREAS = (GoalKind.CELLS, GoalKind.PERCENT_OF_CANDIDATES, GoalKind.HECTARES)


def land_parameters(in_sites: bool) -> list[Any]:
    price = number(
        "COST_PER_HA",
        tr("Price of planting (money per ha)"),
        tr("One price for all land. A field of the parcels or a raster can give it instead."),
        minValue=0,
    )
    field = QgsProcessingParameterField(
        "COST_FIELD",
        tr("Field of the parcels with their price (money per ha)"),
        parentLayerParameterName="PARCELS",
        optional=True,
    )
    parameters = [
        optional_raster(
            "COST",
            tr("Raster of prices (money per ha)"),
            tr("With any price, sites are ranked by gain per cost under every goal."),
        ),
        polygons(
            "LOCKED_IN",
            tr("Areas that must be planted"),
            tr("Their candidate cells are planted first, and count toward the goal."),
        ),
        polygons("LOCKED_OUT", tr("Areas that must not be planted"), tr("Never planted.")),
        polygons(
            "PARCELS",
            tr("Parcels to plant whole"),
            tr(
                "A parcel is the candidate cells whose centres it holds. Where parcels overlap, "
                "the first in the layer gets the cell; one that holds no centre is left out."
            ),
        ),
        described(
            field,
            tr(
                "Per hectare planted, not for the whole parcel. A parcel whose field is empty is "
                "left out."
            ),
        ),
        number(
            "MIN_PATCH",
            tr("Smallest patch (ha)"),
            tr("Every edge-connected patch reaches this area. 0 lets single cells be planted."),
            1.0 * in_sites,
            minValue=0,
        ),
        number(
            "MIN_WIDTH",
            tr("Smallest width of a site (m)"),
            tr(
                "No part of a site is narrower, in whole cells, rounded up. It needs a smallest "
                "patch, and does not apply to parcels or locked-in land."
            ),
            30.0 * in_sites,
            minValue=0,
            maxValue=_WIDEST,
        ),
        number(
            "COMPACTNESS",
            tr("Compactness of the sites"),
            tr(
                "How much gain is given up for a shorter boundary: 1 gives up a few percent, and 0 "
                "none. It needs a smallest patch, and does not apply to parcels or locked-in land."
            ),
            1.0 * in_sites,
            minValue=0,
            maxValue=_MOST_COMPACT,
        ),
        described(
            QgsProcessingParameterBoolean("PLANT_STREAMS", tr("Plant in the streams too"), False),
            tr("If off, streams, mapped rivers and lakes are no candidates, unless locked in."),
        ),
    ]
    slope = number(
        "MAX_SLOPE",
        tr("Steepest slope to plant (degrees)"),
        tr("Steeper cells are no candidates, unless they are locked in. 90 sets no limit."),
        STEEP,
    )
    return [price, advanced(slope), *map(advanced, parameters)]


def benefit_parameters() -> list[Any]:
    parameters = [
        optional_raster(
            "BENEFIT",
            tr("Co-benefit of planting (per ha)"),
            tr(
                "Anything else that a planted hectare brings, such as carbon. It is added to a "
                "measure's own benefit. The report shows how it trades against sediment."
            ),
        ),
        number(
            "BENEFIT_WEIGHT",
            tr("Worth of one unit of co-benefit (t/yr of sediment)"),
            tr(
                "The plan maximises the sediment removed plus this times the co-benefit. Leave it "
                "empty at first, and take a weight from the report's trade-off."
            ),
            minValue=0,
        ),
    ]
    return [advanced(parameter) for parameter in parameters]


@dataclass(frozen=True)
class Terms:
    """The rules on the land that are plain values."""

    price_input: str | None
    min_patch: float  # hectares
    min_width: float  # metres
    compactness: float
    max_slope: float  # degrees; 90 is no limit
    plant_streams: bool
    benefit_weight: float
    has_parcels: bool
    has_table: bool  # of measures

    @property
    def is_priced(self) -> bool:
        return self.has_table or self.price_input is not None


def read_terms(values: Values) -> Terms:
    price = price_input(values)
    return Terms(
        price,
        values.number("MIN_PATCH"),
        values.number("MIN_WIDTH"),
        values.number("COMPACTNESS"),
        _max_slope(values),
        values.flag("PLANT_STREAMS"),
        _benefit_weight(values),
        values.given("PARCELS"),
        values.given("MEASURES"),
    )


def read_rules(
    run: Run,
    terms: Terms,
    grid: Grid,
    cover: Cover,
    parcels: Polygons | None,
    progress: Progress,
    measures: Sequence[MeasureRow] | None = None,
) -> LandRules:
    from ...algorithms._planning.rules import LandRules, MeasureTerms

    locked_in, locked_out = (
        run.inputs.polygons(n, grid, progress.quiet) for n in ("LOCKED_IN", "LOCKED_OUT")
    )
    stage = progress.split(cost=2, benefit=1)
    return LandRules(
        cover.plantable,
        read_price(run, grid, parcels, stage.cost),
        locked_in.index >= 0 if locked_in else None,
        locked_out.index >= 0 if locked_out else None,
        parcels.index if parcels else None,
        terms.min_patch,
        [MeasureTerms(one.allowed, one.cost, one.benefit, one.protects) for one in measures or ()],
        run.inputs.quantity("BENEFIT", grid, stage.benefit),
        terms.benefit_weight,
        terms.price_input or "COST",
        terms.max_slope,
        terms.plant_streams,
        max(math.ceil(terms.min_width / min(grid.cell_width, grid.cell_height) - 1e-6), 1),
        terms.compactness,
        named_measures("LOCKED_IN", locked_in, measures or ()) if locked_in else None,
        site_numbers(locked_in) if locked_in else None,
        costs_are_money=terms.is_priced,
    )


def _max_slope(values: Values) -> float:
    degrees = values.number("MAX_SLOPE")
    if not 0 < degrees <= 90:
        problem = tr("It is {0:g}. Give degrees above 0 and up to 90, which sets no limit.")
        raise InputError("MAX_SLOPE", problem.format(degrees))
    return degrees


def _benefit_weight(values: Values) -> float:
    weight = values.optional_number("BENEFIT_WEIGHT") or 0.0
    if not 0 <= weight < math.inf:
        problem = tr("It is {0:g}. Give a weight of 0 or more, or leave it empty.")
        raise InputError("BENEFIT_WEIGHT", problem.format(weight))
    if weight and not (values.given("BENEFIT") or values.given("MEASURES")):
        problem = tr("There is no co-benefit to weigh. Give one, or clear the weight.")
        raise InputError("BENEFIT_WEIGHT", problem)
    return weight


def explain_rules(goal: Goal, land: LandRules, has_table: bool, progress: Progress) -> None:
    """Say how the prices and benefits were taken, where a user could expect otherwise."""
    if goal.kind == GoalKind.BUDGET and not (has_table or land.cost is not None):
        text = tr(
            "The goal is a budget, but there is no price, so it would count as hectares. Give a "
            "price, or choose an area as the goal."
        )
        progress.doubt("price", "COST_PER_HA", text)
    own_benefits = any(terms.benefit for terms in land.measures)
    if has_table and len(land.measures) > 1 and goal.kind in _AREAS:
        note = tr(
            "The goal is an area, so each site gets the measure that does most for its cost, which "
            "is often the cheapest. To let dearer measures compete, make the goal a budget."
        )
        progress.note(note)
    if has_table and land.cost_input == "COST_PER_HA":
        text = tr(
            "The table of measures has costs of its own, and this price would be added to each. "
            "Clear it, unless it is a rent that you pay for all land on top of the work."
        )
        progress.doubt("price", "COST_PER_HA", text)
    elif has_table and land.cost is not None:
        progress.note(tr("A hectare costs the price of the land plus the cost of its measure."))
    if land.benefit is not None and own_benefits:
        progress.note(tr("A hectare brings the raster's co-benefit plus that of its measure."))
    if (land.benefit is not None or own_benefits) and not land.benefit_weight:
        progress.note(tr("The co-benefit has no weight: it is counted, but steers no choice."))
