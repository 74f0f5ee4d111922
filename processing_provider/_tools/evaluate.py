"""camf:evaluate: routes sediment under a plan that the user already has, or under none."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ...algorithms._plans.units import units_at
from ...algorithms._runtime.messages import tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._jobs.dialogs import title_parameter
from .._jobs.recorded import check_recorded, with_recorded
from .._jobs.result import bare_setting
from .._models import camf
from .._models.camf import (
    override_parameters,
    preset_parameter,
    production_parameter,
    read_production,
)
from .._models.spec import ModelSpec
from .._parameters.calibration import calibration_parameter, observed_yield
from .._parameters.definitions import accept_parameter, described, raster_output, report_output
from .._parameters.dem import Dem, dem_parameter, read_dem
from .._parameters.given_plan import (
    check_given_plan,
    given_plan_parameters,
    planted_nodes,
    read_given_plan,
)
from .._parameters.terrain import (
    check_terrain,
    dam_parameters,
    method_parameter,
    note_catchment,
    outlet_parameter,
    read_drainage,
    read_relief,
    terrain_parameters,
)
from .._report import evaluation_report
from .._results.catchment_outputs import catchment_files, write_catchment
from .._running.algorithm import Algorithm
from .._running.run import Run, Values
from .._writing import Kind

if TYPE_CHECKING:
    from ...algorithms._planning.study import Study
    from ...algorithms._terrain.sketch import Sketch

_BYTES_PER_GRID = 24  # for each cell


class Evaluate(Algorithm):
    def name(self) -> str:
        return "evaluate"

    def displayName(self) -> str:
        return tr("Evaluate a planting plan")

    def tags(self) -> list[str]:
        return tr("afforestation,sediment,routing,deposition,yield,scenario").split(",")

    def shortDescription(self) -> str:
        return tr("Routes sediment to the outlet, with or without a plan of your own.")

    def shortHelpString(self) -> str:
        return self.shortDescription() + tr(
            "\nGive the plan as polygons, or as a raster in which positive cells are planted. "
            "Without one, the result shows where sediment flows and settles today.\n"
            "The gain map shows how far the yield would fall if one more cell were planted. Those "
            "gains do not add up: cells on one flow path share them.\n"
            "A plan from “Where to plant” brings its routing, outlet and other settings along, "
            "and so gives the reduction that it reported."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in [
            dem_parameter(),
            production_parameter(),
            *given_plan_parameters(),
            outlet_parameter(),
            _unless_recorded(preset_parameter(None)),
            _unless_recorded(method_parameter((0, 1, 2, 3, 4), None)),
            title_parameter(),
            *terrain_parameters(),
            *dam_parameters(),
            calibration_parameter(),
            *override_parameters(),
            accept_parameter(),
            raster_output(
                "OUTPUT",
                tr("Sediment accumulation (t/yr)"),
                tr("What each cell loses and receives under the plan."),
            ),
            raster_output(
                "OUTPUT_DEPOSITION", tr("Deposition (t/yr)"), tr("What stays in each cell.")
            ),
            raster_output(
                "OUTPUT_GAIN",
                tr("Gain from planting each cell (t/yr)"),
                tr("The exact fall in yield if that cell alone were added; 0 where planted."),
            ),
            report_output(tr("The result, a map and all inputs, in one file.")),
            *catchment_files(),
        ]:
            self.addParameter(parameter)
        for name, label in {
            "YIELD_BEFORE": tr("Yield without the plan (t/yr)"),
            "YIELD_AFTER": tr("Yield under the plan (t/yr)"),
            "REDUCTION": tr("Reduction (t/yr)"),
            "PRODUCED": tr("Soil loss under the plan (t/yr)"),
            "DEPOSITED": tr("Sediment deposited under the plan (t/yr)"),
        }.items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def check(self, values: Values) -> None:
        observed_yield(values)
        check_given_plan(values)

    def completed(self, values: Values) -> dict[str, Any]:
        parameters = with_recorded(values)
        unset = Values(self, parameters, values.context)
        check_terrain(unset)
        return {**parameters, **{name: 0 for name in ("PRESET", "METHOD") if not unset.given(name)}}

    def execute(self, run: Run) -> dict[str, Any]:
        from ...algorithms._planning.judging import as_plan

        stage = run.progress.split(
            dem=(tr("Reading the inputs"), 4),
            production=3,
            plan=3,
            study=45,
            route=(tr("Routing sediment"), 5),
            load=(tr("Writing the results"), 4),
            deposition=4,
            catchment=2,
            report=3,
            gains=(tr("Finding the gain of each cell"), 24),
            gain_map=3,
        )
        model, quiet = camf.spec(run.choice("METHOD")), run.progress.quiet
        grids = 1 + sum(map(run.given, camf.OVERRIDES))
        dem = read_dem(run, model.bytes_per_cell + _BYTES_PER_GRID * grids, stage.dem)
        production = read_production(run, dem.grid, stage.production)
        given = read_given_plan(run, dem.grid, stage.plan)
        check_recorded(run)
        study, sketch = _study(run, model, dem, production, stage.study)
        planted = planted_nodes(run, given, study.catchment)
        plan, scenario = as_plan(study, planted, stage.route)

        def write(name: str, values: np.ndarray, kind: Kind, progress: Progress) -> None:
            spread = dem.grid.scatter(study.catchment.cells, values)
            run.outputs.raster(name, dem.grid, spread, kind, None, progress)

        write("OUTPUT", scenario.accumulation(quiet), Kind.ACCUMULATION, stage.load)
        if run.outputs.wanted("OUTPUT_DEPOSITION"):
            kept = scenario.deposition(quiet)
            write("OUTPUT_DEPOSITION", kept, Kind.DEPOSITION, stage.deposition)
        write_catchment(run, dem.grid, sketch, stage.catchment)
        if run.outputs.wanted("OUTPUT_REPORT"):
            report = evaluation_report(bare_setting(run, dem, sketch), plan, stage.report)
            run.outputs.html("OUTPUT_REPORT", report)
        if run.outputs.wanted("OUTPUT_GAIN"):
            free, gains = scenario.planted == 0, np.zeros(len(scenario.planted))
            gains[free] = scenario.gains(units_at(np.flatnonzero(free)), stage.gains)
            write("OUTPUT_GAIN", gains, Kind.GAIN, stage.gain_map)
        note = tr_n(
            "With {0:,} cell planted the yield is {1:,.1f} t/yr, against {2:,.1f} without.",
            "With {0:,} cells planted the yield is {1:,.1f} t/yr, against {2:,.1f} without.",
            len(planted),
        )
        run.progress.note(note.format(len(planted), plan.yield_after, plan.yield_before))
        return {
            "YIELD_BEFORE": float(plan.yield_before),
            "YIELD_AFTER": float(plan.yield_after),
            "REDUCTION": float(plan.reduction),
            "PRODUCED": plan.after.produced,
            "DEPOSITED": plan.after.deposited,
        }


def _study(
    run: Run, model: ModelSpec, dem: Dem, production: np.ndarray, progress: Progress
) -> tuple[Study, Sketch]:
    from ...algorithms._erosion.factors import Factors
    from ...algorithms._planning.recipes import ModelSetup
    from ...algorithms._terrain.catchment import prepare_terrain

    stage, quiet = progress.split(ground=32, terrain=19, model=49), progress.quiet
    setup = ModelSetup(model.read_recipe(run, dem.grid, quiet), observed=observed_yield(run))
    relief, drainage = read_relief(run, dem, quiet), read_drainage(run, dem, quiet)
    terrain = prepare_terrain(
        relief.ground(drainage.fill, None, stage.ground), drainage, stage.terrain
    )
    note_catchment(dem.grid, terrain.sketch, progress)
    return setup.study(terrain, Factors.of_soil_loss(production), stage.model), terrain.sketch


def _unless_recorded(parameter: Any) -> Any:
    unset = tr("Unset, the one that the plan was made with, or else the first.")
    return described(parameter, f"{parameter.help()} {unset}")
