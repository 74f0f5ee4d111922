"""camf:robustness: which sites are picked whatever the uncertain parameters are."""

from __future__ import annotations

import os
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ..algorithms._messages import tr
from . import _parameters as shared
from ._base import Algorithm, Run, Values
from ._brief import check_brief, make_brief, read_cover, report_setting
from ._memory import free_memory
from ._report import ensemble_report
from ._study import check_study, make_study, read_terrain
from ._writing import Kind

_PERCENTILES = {"REDUCTION_P05": 5, "REDUCTION_P50": 50, "REDUCTION_P95": 95}
_BYTES_PER_RUN = 180  # for each cell of the catchment, while a run is under way


class Robustness(Algorithm):
    def name(self) -> str:
        return "robustness"

    def displayName(self) -> str:
        return tr("Test how robust the sites are")

    def tags(self) -> list[str]:
        return tr("afforestation,uncertainty,ensemble,sensitivity,monte carlo").split(",")

    def shortDescription(self) -> str:
        return tr("Shows which sites are picked whatever the uncertain parameters are.")

    def shortHelpString(self) -> str:
        return self.shortDescription() + tr(
            "\nIt repeats “Where to plant” many times. Each run multiplies every ratio of the "
            "sediment model, and the sediment production, by random factors within the spreads. "
            "The map gives the share of runs that pick each cell: sites near 1 are safe choices.\n"
            "The central plan is the one from the parameters as given. The percentiles say what "
            "that plan would remove if the true parameters were those of the runs.\n"
            "With an observed yield, every run is calibrated to it. The same seed gives the same "
            "result."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in [
            *shared.planning_parameters((0, 1, 2, 3)),
            shared.whole_number("RUNS", tr("Number of runs"), tr("Time grows with it."), 100, 1),
            shared.number(
                "RATIO_SPREAD",
                tr("Spread of the ratios (± %)"),
                tr("Each run draws one factor for each of the six ratios, evenly within this."),
                10.0,
                minValue=0,
                maxValue=100,
            ),
            shared.number(
                "PRODUCTION_SPREAD",
                tr("Spread of the production (± %)"),
                tr("Each run draws one factor for the catchment, and one more for each cell."),
                25.0,
                minValue=0,
                maxValue=100,
            ),
            shared.advanced(
                shared.whole_number("SEED", tr("Random seed"), tr("Fixes the draws."), 1, 0)
            ),
            shared.raster_output(
                "OUTPUT",
                tr("Share of runs that pick each cell"),
                tr("From 0 (never) to 1 (always)."),
            ),
            shared.report_output(tr("The map, the spread of the reduction and all inputs.")),
        ]:
            self.addParameter(parameter)
        for name, percent in _PERCENTILES.items():
            label = tr("Reduction by the central plan, percentile {0} (t/yr)").format(percent)
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def check(self, values: Values) -> None:
        check_study(values)
        check_brief(values)

    def execute(self, run: Run) -> dict[str, Any]:
        from ..algorithms._ensemble import Spread, run_ensemble
        from ..algorithms._planning import make_plan

        progress, observed = run.progress, run.optional_number("OBSERVED_YIELD")
        step = progress.stage(tr("Reading the inputs"), 0, 0.02)
        terrain = read_terrain(run, run.choice("METHOD"), step.part(0, 0.7), copies=1.25)
        cover, grid = read_cover(run, terrain, step.part(0.7, 1)), terrain.grid
        study = make_study(run, terrain, progress.part(0.02, 0.08))
        brief = make_brief(run, terrain, cover, study.catchment, progress.part(0.08, 0.09))
        fitted = study.calibrated(observed, progress.part(0.09, 0.1))
        central = make_plan(fitted, brief, progress.part(0.1, 0.15))

        spread = Spread(
            run.number("RATIO_SPREAD"), run.number("PRODUCTION_SPREAD"), run.integer("SEED")
        )
        fitting = free_memory() // (_BYTES_PER_RUN * len(study.catchment.cells))
        runs, workers = run.integer("RUNS"), int(max(min(os.cpu_count() or 1, fitting), 1))
        step = progress.stage(tr("Running {0} searches").format(runs), 0.15, 0.95)
        with ThreadPoolExecutor(workers) as executor:
            ensemble = run_ensemble(
                study, observed, brief, central, spread, runs, executor, workers, step
            )

        step = progress.stage(tr("Writing the results"), 0.95, 1)
        share = grid.scatter(study.catchment.cells, ensemble.share)
        run.outputs.raster("OUTPUT", grid, share, Kind.SHARE, None, step.part(0, 0.5))
        if run.outputs.wanted("OUTPUT_REPORT"):
            report = ensemble_report(
                report_setting(run, terrain, cover), ensemble, step.part(0.5, 1)
            )
            run.outputs.html("OUTPUT_REPORT", report)
        return {
            name: float(np.percentile(ensemble.reductions, percent))
            for name, percent in _PERCENTILES.items()
        }
