"""camf:robustness: which sites are picked whatever the uncertain parameters are."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ...algorithms._runtime.cluster import Cluster
from ...algorithms._runtime.messages import tr, tr_n
from .._jobs.dialogs import paper_parameters
from .._jobs.request import read_request
from .._jobs.result import plan_setting
from .._models import camf
from .._parameters.definitions import advanced, number, raster_output, report_output, whole_number
from .._parameters.workers import check_workers, local_cores, open_cluster, worker_parameters
from .._report import ensemble_report
from .._results.catchment_outputs import catchment_files, write_catchment
from .._running.algorithm import Algorithm
from .._running.memory import free_memory
from .._running.run import Run, Values
from .._writing import Kind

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
            "sediment model, and the soil loss, by random factors within the spreads. "
            "The map gives the share of runs that pick each cell: sites near 1 are safe choices.\n"
            "The central plan is the one from the parameters as given. The percentiles say what "
            "that plan would remove if the true parameters were those of the runs.\n"
            "With an observed yield, every run is calibrated to it. The same seed gives the same "
            "result."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in [
            *paper_parameters((0, 1, 2, 3, 4)),
            whole_number("RUNS", tr("Number of runs"), tr("Time grows with it."), 100, 1, 100_000),
            number(
                "RATIO_SPREAD",
                tr("Spread of the ratios (± %)"),
                tr("Each run draws one factor for each of the six ratios, evenly within this."),
                10.0,
                minValue=0,
                maxValue=100,
            ),
            number(
                "PRODUCTION_SPREAD",
                tr("Spread of the soil loss (± %)"),
                tr("Each run draws one factor for the catchment, and one more for each cell."),
                25.0,
                minValue=0,
                maxValue=100,
            ),
            advanced(whole_number("SEED", tr("Random seed"), tr("Fixes the draws."), 1, 0)),
            *worker_parameters(),
            raster_output(
                "OUTPUT",
                tr("Share of runs that pick each cell"),
                tr("From 0 (never) to 1 (always)."),
            ),
            report_output(tr("The map, the spread of the reduction and all inputs.")),
            *catchment_files(),
        ]:
            self.addParameter(parameter)
        advanced(self.parameterDefinition("COST_PER_HA"))
        for name, percent in _PERCENTILES.items():
            label = tr("Reduction by the central plan, percentile {0} (t/yr)").format(percent)
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def check(self, values: Values) -> None:
        read_request(values, (camf.spec(values.choice("METHOD")),))
        check_workers(values)

    def execute(self, run: Run) -> dict[str, Any]:
        """A scheduler that does not answer is refused before any long work."""
        cluster = open_cluster(run, run.progress.quiet)
        with cluster or nullcontext():
            return self._execute(run, cluster)

    def _execute(self, run: Run, cluster: Cluster | None) -> dict[str, Any]:
        from ...algorithms._planning.catchment.planner import CatchmentPlanner
        from ...algorithms._planning.ensemble import run_ensemble
        from ...algorithms._planning.solve import solve
        from ...algorithms._plans.evaluator import Spread
        from .._jobs.catchment import CatchmentScope

        runs, request = run.integer("RUNS"), read_request(run, (camf.spec(run.choice("METHOD")),))
        stage = run.progress.split(
            read=9,
            calibrate=1,
            central=5,
            runs=(tr_n("Running {0} search", "Running {0} searches", runs).format(runs), 80),
            map=(tr("Writing the results"), 2.5),
            report=2.5,
        )
        further = request.further_bytes + request.bytes_per_cell / 4
        scope = CatchmentScope(
            run, replace(request, observed=None, further_bytes=further), stage.read
        )
        unfitted = scope.planners.pop("camf")
        study, options, goal, grid = unfitted.study, unfitted.options, request.goal, scope.dem.grid
        del unfitted
        fitted = study.calibrated(request.observed, stage.calibrate)
        central = solve(
            CatchmentPlanner(fitted, options, run.progress.quiet, False), goal, stage.central
        )

        spread = Spread(
            run.number("RATIO_SPREAD"), run.number("PRODUCTION_SPREAD"), run.integer("SEED")
        )
        fitting = free_memory() // (_BYTES_PER_RUN * len(study.catchment.cells))
        workers = cluster.threads if cluster else int(max(min(local_cores(run), fitting), 1))
        with cluster or ThreadPoolExecutor(workers) as executor:
            ensemble = run_ensemble(
                study,
                request.observed,
                options,
                goal,
                central,
                spread,
                runs,
                executor,
                workers,
                stage.runs,
            )

        share = grid.scatter(study.catchment.cells, ensemble.share)
        run.outputs.raster("OUTPUT", grid, share, Kind.SHARE, None, stage.map)
        write_catchment(run, grid, scope.sketch, run.progress.quiet)
        if run.outputs.wanted("OUTPUT_REPORT"):
            report = ensemble_report(
                plan_setting(run, request, scope.dem, scope.sketch, central, scope.use),
                ensemble,
                stage.report,
            )
            run.outputs.html("OUTPUT_REPORT", report)
        return {
            name: float(np.percentile(ensemble.reductions, percent))
            for name, percent in _PERCENTILES.items()
        }
