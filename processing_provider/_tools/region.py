"""camf:region: one goal for many catchments, each read and planned apart."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingOutputNumber, QgsProcessingParameterFeatureSink

from ...algorithms._runtime.messages import InputError, tr
from .._jobs.dialogs import cover_plan_parameters
from .._jobs.region.catchments import catchments_parameter, name_parameter, read_zones
from .._jobs.request import Request
from .._models.choice import model_parameter, warn_of_idle_settings
from .._parameters.definitions import advanced, described
from .._parameters.dem_error import dem_error_parameters
from .._parameters.programme import schedule_parameters
from .._parameters.workers import check_workers, worker_parameters
from .._results.plan_numbers import cover_plan_numbers, plan_numbers
from .._results.plan_outputs import cover_plan_files, plan_files, write_plan
from .._running.run import Run, Values
from .plan import PlanAlgorithm

_BYTES_TO_READ = 46  # for each cell of a window, on top of what planning it takes


class RegionAlgorithm(PlanAlgorithm):
    def name(self) -> str:
        return "region"

    def displayName(self) -> str:
        return tr("Planting plan for many catchments")

    def tags(self) -> list[str]:
        return [*super().tags(), *tr("region,national,dask,cluster,parallel").split(",")]

    def shortDescription(self) -> str:
        return tr("Shares one goal or budget among many catchments, by gain per cost.")

    def shortHelpString(self) -> str:
        return self.shortDescription() + tr(
            "\nIt takes what “Planting plan from land cover” takes, and a polygon for each "
            "catchment. Only a few catchments are in memory at a time, so the rasters may be far "
            "larger than the memory.\n"
            "Each catchment is judged at its own outlet. One that fails is named and left out.\n"
            "If a run is cancelled or killed, start it again with the same inputs: it goes on "
            "from the catchments that were done."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        dem, *inputs = cover_plan_parameters(model_parameter())
        priority, *files = *plan_files(), *cover_plan_files()
        for parameter in [
            *(dem, catchments_parameter(), *inputs, name_parameter(), *worker_parameters()),
            *schedule_parameters(),
            *dem_error_parameters(),
            *(priority, _shares_output(), *files),
        ]:
            self.addParameter(_for_a_region(parameter))
        for output in [*plan_numbers(), *cover_plan_numbers()]:
            self.addOutput(output)
        self.addOutput(QgsProcessingOutputNumber("PLANNED_CATCHMENTS", tr("Catchments planned")))
        self.addOutput(QgsProcessingOutputNumber("FAILED_CATCHMENTS", tr("Catchments left out")))

    def request(self, values: Values) -> Request:
        request = super().request(values)
        check_workers(values)
        in_tonnes = any(values.given(name) for model in request.models for name in model.in_tonnes)
        if values.given("OBSERVED_YIELD") and in_tonnes:
            problem = tr(
                "In a region it scales R × K, which does not scale CAMF's rasters in t/ha/yr. Give "
                "those as ratios, or clear the yield."
            )
            raise InputError("OBSERVED_YIELD", problem)
        return request

    def execute(self, run: Run) -> dict[str, Any]:
        from .._jobs.region.keeping import open_store
        from .._jobs.region.planning import open_workers, plan_region
        from .._jobs.region.tiles import TileReader

        stage = run.progress.split(read=(tr("Reading the inputs"), 1), start=2, plan=85, write=12)
        request = self.request(run)
        warn_of_idle_settings(run, request.models)
        if request.terms.has_parcels:
            run.progress.note(tr("A parcel in two catchments counts as one parcel in each."))
        grid = run.inputs.grid(stage.read)
        zones = read_zones(run, grid, stage.read)
        per_cell = request.further_bytes if run.given("SCHEDULER") else request.bytes_per_cell
        per_cell += _BYTES_TO_READ
        reader = TileReader(run, grid, zones, request, per_cell, stage.read)
        with open_store(run) as store:
            with open_workers(reader, per_cell, stage.start) as workers:
                result = plan_region(reader, workers, store, stage.plan)
            numbers, planned = write_plan(run, result, stage.write), len(result.parts)
        return {**numbers, "PLANNED_CATCHMENTS": planned, "FAILED_CATCHMENTS": len(zones) - planned}


def _shares_output() -> Any:
    kind, label = QgsProcessing.SourceType.TypeVectorPolygon, tr("Each catchment's share")
    return described(
        QgsProcessingParameterFeatureSink("OUTPUT_CATCHMENTS", label, kind, None, True),
        tr("The area planted, the cost and the reduction in each; or why it is left out."),
    )


def _for_a_region(parameter: Any) -> Any:
    """Some parameters of a plan mean something else among many catchments."""
    name = parameter.name()
    helps = {
        "OUTLET": tr(
            "For the catchment that it lies in. The others drain to the cell that most of their "
            "land drains to."
        ),
        "OUTLETS": tr(
            "Each serves the catchment that it lies in or next to. A catchment with none drains "
            "to the cell that most of its land drains to."
        ),
        "CATCHMENT": tr("Only the land within these polygons is planned."),
        "OBSERVED_YIELD": tr(
            "Of all catchments together. R × K is multiplied by one factor to match it."
        ),
    }
    if name == "OUTPUT_CATCHMENT":
        parameter.setCreateByDefault(False)
    return advanced(described(parameter, helps[name])) if name in helps else parameter
