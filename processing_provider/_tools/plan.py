"""camf:plan: the whole job, from a DEM and land cover to a planting plan."""

from __future__ import annotations

from typing import Any

from ...algorithms._runtime.messages import InputError, tr
from .._jobs.from_cover import (
    check_cover_plan,
    cover_plan_parameters,
    read_land,
    searches_under,
)
from .._parameters.models import chosen_model, model_parameter, warn_of_idle_settings
from .._results.invest_files import invest_files, write_invest_files
from .._results.plan_numbers import cover_plan_numbers, plan_numbers
from .._results.plan_outputs import cover_plan_files, measure_grid, plan_files, write_plan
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
        for parameter in [*inputs, *plan_files(), *cover_plan_files()]:
            self.addParameter(parameter)
        for output in [*plan_numbers(), *cover_plan_numbers()]:
            self.addOutput(output)

    def check(self, values: Values) -> None:
        check_cover_plan(values)
        if values.given("MEASURES") and not chosen_model(values).reads_cover:
            problem = tr(
                "CAMF knows only planting, with its preset's effect. For several measures, choose "
                "the SDR or the transport-capacity model."
            )
            raise InputError("MEASURES", problem)

    def execute(self, run: Run) -> dict[str, Any]:
        from ...algorithms._planning import plan as _  # noqa: F401  (compiled with the rest)

        stage = run.progress.split(read=10, study=45, plan=30, invest=2, write=13)
        model = chosen_model(run)
        warn_of_idle_settings(run, model)
        land = read_land(run, [model], stage.read)
        search = searches_under(run, land, [model], stage.study)[model.key]
        # Its factors take much memory, and only the files for InVEST need them again.
        wanted = any(run.outputs.wanted(file.name()) for file in invest_files())
        use = land.use if wanted else None
        del land
        plan, nodes = search.plan(stage.plan)
        if use is not None:
            grid = search.dem.grid
            write_invest_files(run, grid, use, measure_grid(grid, plan), stage.invest)
        return write_plan(run, search, plan, nodes, stage.write)
