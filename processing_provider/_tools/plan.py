"""camf:plan: the whole job, from a DEM and land cover to a planting plan."""

from __future__ import annotations

from typing import Any

from ...algorithms._runtime.messages import InputError, tr
from .._jobs.dialogs import cover_plan_parameters
from .._jobs.request import Request, read_request
from .._models.choice import chosen_models, model_parameter, warn_of_idle_settings
from .._models.ndr import phosphorus_parameters
from .._parameters.dem_error import dem_error_parameters
from .._parameters.programme import schedule_parameters
from .._results.plan_numbers import cover_plan_numbers, phosphorus_numbers, plan_numbers
from .._results.plan_outputs import cover_plan_files, plan_files, write_plan
from .._running.algorithm import Algorithm
from .._running.run import Run, Values


class PlanAlgorithm(Algorithm):
    def name(self) -> str:
        return "plan"

    def displayName(self) -> str:
        return tr("Planting plan from land cover (start here)")

    def tags(self) -> list[str]:
        return tr("afforestation,reforestation,erosion,sediment,rusle,invest,sdr,watem").split(",")

    def shortDescription(self) -> str:
        return tr("Estimates soil loss, then finds where planting keeps most of it from the river.")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the land where new forest keeps the most sediment from reaching the outlet.\n"
            "A DEM and a land-cover map are enough if the map is one of the common products; for "
            "any other, give a table of C. Without R and K you get the same sites, with "
            "percentages in place of tonnes.\n"
            "You get the picks in order of priority, the same as polygons, the catchment, and a "
            "report: open that from the Results Viewer. Check the catchment first.\n"
            "Costs, parcels, patches, several measures, dams and calibration are under the "
            "advanced parameters."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        inputs = cover_plan_parameters(model_parameter())
        for parameter in [
            *inputs,
            *schedule_parameters(),
            *phosphorus_parameters(),
            *dem_error_parameters(),
            *plan_files(),
            *cover_plan_files(),
        ]:
            self.addParameter(parameter)
        for output in [*plan_numbers(), *cover_plan_numbers(), *phosphorus_numbers()]:
            self.addOutput(output)

    def check(self, values: Values) -> None:
        self.request(values)

    def request(self, values: Values) -> Request:
        request = read_request(values, chosen_models(values, values.choice("MODEL")))
        if request.is_disputed:
            problem = tr(
                "The three models differ up to twentyfold in their tonnes. Give the target as a "
                "percentage, or give an observed yield, or choose one model."
            )
            raise InputError("GOAL", problem)
        return request

    def execute(self, run: Run) -> dict[str, Any]:
        from .._jobs.catchment import CatchmentScope

        request = self.request(run)
        stage = run.progress.split(read=55, plan=32 + 150 * bool(request.dem_error), write=13)
        warn_of_idle_settings(run, request.models)
        return write_plan(
            run, CatchmentScope(run, request, stage.read).result(stage.plan), stage.write
        )
