"""camf:evaluate: routes sediment under a plan that the user already has, or under none."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ..algorithms._messages import InputError, tr
from ..algorithms._progress import Progress
from . import _parameters as shared
from ._base import Algorithm, Run, Values
from ._grid import Grid
from ._study import check_study, make_study, read_terrain
from ._writing import Kind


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
            "With the same routing and parameters, the planting priority from “Where to plant” "
            "gives the reduction that it reported."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in [
            shared.dem_parameter(),
            shared.production_parameter(),
            shared.optional_raster(
                "PLAN", tr("Plan as a raster"), tr("Positive cells are planted.")
            ),
            shared.polygons(
                "PLAN_POLYGONS", tr("Plan as polygons"), tr("Cells centred in them are planted.")
            ),
            shared.outlet_parameter(),
            shared.preset_parameter(),
            shared.method_parameter((0, 1, 2, 3)),
            *shared.terrain_parameters(),
            *shared.sediment_parameters(),
            shared.raster_output(
                "OUTPUT",
                tr("Sediment accumulation (t/yr)"),
                tr("What each cell produces and receives under the plan."),
            ),
            shared.raster_output(
                "OUTPUT_DEPOSITION", tr("Deposition (t/yr)"), tr("What stays in each cell.")
            ),
            shared.raster_output(
                "OUTPUT_GAIN",
                tr("Gain from planting each cell (t/yr)"),
                tr("The exact fall in yield if that cell alone were added; 0 where planted."),
            ),
        ]:
            self.addParameter(parameter)
        for name, label in {
            "YIELD_BEFORE": tr("Yield without the plan (t/yr)"),
            "YIELD_AFTER": tr("Yield under the plan (t/yr)"),
            "REDUCTION": tr("Reduction (t/yr)"),
            "PRODUCED": tr("Sediment produced under the plan (t/yr)"),
            "DEPOSITED": tr("Sediment deposited under the plan (t/yr)"),
        }.items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def check(self, values: Values) -> None:
        check_study(values)
        if values.given("PLAN") and values.given("PLAN_POLYGONS"):
            raise InputError(
                "PLAN_POLYGONS", tr("A raster plan is given too. Clear one of the two.")
            )

    def execute(self, run: Run) -> dict[str, Any]:
        from ..algorithms._gains import remaining_gains
        from ..algorithms._transport import deposition, production

        progress = run.progress
        step = progress.stage(tr("Reading the inputs"), 0, 0.1)
        terrain = read_terrain(run, run.choice("METHOD"), step.part(0, 0.7))
        grid, plan = terrain.grid, _read_plan(run, terrain.grid, step.part(0.7, 1))
        study = make_study(run, terrain, progress.part(0.1, 0.5))
        study = study.calibrated(run.optional_number("OBSERVED_YIELD"), progress.part(0.5, 0.55))
        step = progress.stage(tr("Routing sediment"), 0.55, 0.6)
        planted = np.flatnonzero(study.catchment.gather(plan))
        if outside := np.count_nonzero(plan) - len(planted):
            note = tr("{0:,} of the plan's {1:,} cells lie outside the catchment and do nothing.")
            progress.warn(note.format(outside, outside + len(planted)))
        before = study.routed(None, step.part(0, 0.4))[1]
        network, after = study.routed(planted, step.part(0.4, 0.8))
        balance = study.balance(network, step.part(0.8, 1))

        def write(name: str, values: np.ndarray, kind: Kind, progress: Progress) -> None:
            run.outputs.raster(
                name, grid, grid.scatter(study.catchment.cells, values), kind, None, progress
            )

        step = progress.stage(tr("Writing the results"), 0.6, 0.7)
        write("OUTPUT", production(network) + network.inflow, Kind.ACCUMULATION, step.part(0, 0.5))
        if run.outputs.wanted("OUTPUT_DEPOSITION"):
            kept = deposition(network, step.part(0.5, 0.6))
            write("OUTPUT_DEPOSITION", kept, Kind.DEPOSITION, step.part(0.6, 1))
        if run.outputs.wanted("OUTPUT_GAIN"):
            step = progress.stage(tr("Finding the gain of each cell"), 0.7, 1)
            write(
                "OUTPUT_GAIN",
                remaining_gains(network, step.part(0, 0.9)),
                Kind.GAIN,
                step.part(0.9, 1),
            )
        note = tr("With {0:,} cells planted the yield is {1:,.1f} t/yr, against {2:,.1f} without.")
        progress.note(note.format(len(planted), after, before))
        return {
            "YIELD_BEFORE": float(before),
            "YIELD_AFTER": float(after),
            "REDUCTION": float(before - after),
            "PRODUCED": balance.produced,
            "DEPOSITED": balance.deposited,
        }


def _read_plan(run: Run, grid: Grid, progress: Progress) -> np.ndarray:
    """True where a cell is planted."""
    areas = run.inputs.polygons("PLAN_POLYGONS", grid, progress)
    if areas is not None:
        return areas.index >= 0
    if run.given("PLAN"):
        return run.inputs.positive("PLAN", grid, progress)
    return np.zeros(grid.shape, bool)
