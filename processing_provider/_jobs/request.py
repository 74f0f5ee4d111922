"""What the user asks of a plan: a run's plain values, read and checked once."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ...algorithms._plans.goal import Goal
from ...algorithms._plans.limits import GoalKind
from ...algorithms._runtime.messages import InputError, tr
from .._factors.land_use import check_land_use
from .._factors.ls import ADVISED_LS
from .._factors.soil_loss import source_of
from .._models.camf import OVERRIDES
from .._models.choice import SHOWN
from .._models.ndr import BYTES_PER_CELL, check_phosphorus, phosphorus_mode
from .._models.spec import ModelSpec
from .._parameters.calibration import observed_yield
from .._parameters.cover import check_cover
from .._parameters.dem_error import read_dem_error
from .._parameters.goal import read_goal
from .._parameters.land import Terms, read_terms
from .._parameters.programme import check_protection, has_risk
from .._parameters.terrain import check_terrain
from .._running.run import Values

if TYPE_CHECKING:
    from ...algorithms._planning.dem_error import DemError

MAPS = {  # by the output that shows each
    "OUTPUT_EROSION": "production",
    "OUTPUT_DELIVERED": "delivered",
    "OUTPUT_BEFORE": "before",
    "OUTPUT_AFTER": "after",
    "OUTPUT_LAND_COVER": "cover",
}
_FURTHER_GRIDS = (*OVERRIDES, "COST", "PARCELS", "LOCKED_IN", "PLAN", "BENEFIT", "DONE")
_BYTES_PER_GRID = 24  # for each cell


@dataclass(frozen=True)
class Request:
    goal: Goal
    models: tuple[ModelSpec, ...]
    terms: Terms
    from_cover: bool  # if not, the user gives the soil loss
    has_r_and_k: bool  # if not, they count as 1
    ls_method: int
    observed: float | None  # t/yr
    dem_error: DemError | None
    outputs: frozenset[str]  # the names of those that are wanted
    further_bytes: float  # for each cell, besides what the models take
    has_risk: bool  # of clearing
    currency: str
    phosphorus: int = 0  # as PHOSPHORUS

    @property
    def shown(self) -> ModelSpec:
        """The model whose tonnes and maps the plan is given in."""
        return next((model for model in self.models if model.key == SHOWN), self.models[0])

    @property
    def in_tonnes(self) -> bool:
        """If not, only shares of the yield mean anything."""
        return self.has_r_and_k or self.observed is not None

    @property
    def reports(self) -> bool:
        return "OUTPUT_REPORT" in self.outputs

    @property
    def needs_forest(self) -> bool:
        """Whether the C of planted land matters. CAMF has a preset in its place."""
        return any(model.takes_measures for model in self.models)

    @property
    def is_disputed(self) -> bool:
        """Whether the goal is in tonnes that several models do not agree on."""
        return len(self.models) > 1 and self.goal.kind == GoalKind.REDUCTION and not self.observed

    @property
    def bytes_per_cell(self) -> float:
        """At the peak of a run."""
        return sum(model.bytes_per_cell for model in self.models) + self.further_bytes

    def ls_of(self, model: ModelSpec) -> int:
        return model.advised_ls if self.ls_method == ADVISED_LS else self.ls_method


def read_request(values: Values, models: tuple[ModelSpec, ...]) -> Request:
    """It opens no layer, so a dialog can check its values by it."""
    from_cover, goal = not values.algorithm.parameterDefinition("PRODUCTION"), read_goal(values)
    check_land_use(values) if from_cover else check_cover(values)
    check_phosphorus(values)
    check_terrain(values)
    check_protection(values)
    terms = read_terms(values)
    grids = sum(map(values.given, _FURTHER_GRIDS)) + from_cover + 2 * (terms.min_patch > 0)
    grids += 4 * has_risk(values)
    destinations = values.algorithm.destinationParameterDefinitions()
    request = Request(
        goal,
        models,
        terms,
        from_cover,
        not from_cover or bool(source_of(values, "R") and source_of(values, "K")),
        values.choice("LS_METHOD") if from_cover else 0,
        observed_yield(values),
        read_dem_error(values),
        frozenset(one.name() for one in destinations if values.is_set(one.name())),
        _BYTES_PER_GRID * grids + BYTES_PER_CELL * bool(phosphorus_mode(values)),
        has_risk(values),
        " ".join(values.text("CURRENCY").split()) if values.given("CURRENCY") else "",
        phosphorus_mode(values),
    )
    if request.has_risk and not request.shown.takes_measures:
        problem = tr(
            "CAMF knows only planting. With a risk of clearing, choose the SDR or the "
            "transport-capacity model, or all models."
        )
        raise InputError("MODEL", problem)
    if values.given("MEASURES") and not request.shown.takes_measures:
        problem = tr(
            "CAMF knows only planting, with its preset's effect. For several measures, choose "
            "the SDR or the transport-capacity model."
        )
        raise InputError("MEASURES", problem)
    if not request.has_r_and_k:
        _refuse_tonnes(values, request)
    return request


def _refuse_tonnes(values: Values, request: Request) -> None:
    """Without R and K, nothing may be given or asked for in tonnes, unless the yield is known."""
    names = [name for model in request.models for name in model.in_tonnes if values.given(name)]
    if not request.in_tonnes:
        names += [name for name in MAPS if name in request.outputs and MAPS[name] != "cover"]
        names += ["GOAL"] * (request.goal.kind == GoalKind.REDUCTION)
        names += ["BENEFIT_WEIGHT"] * bool(request.terms.benefit_weight)
    if names:
        problem = tr(
            "This is in tonnes, which are unknown without both R and K. Give those, or the yearly "
            "rainfall and the soil texture, or do without it."
        )
        raise InputError(names[0], problem)
