"""camf:compare: plans under each sediment model, and judges every plan under every model."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ...algorithms._plans.results import SimpleRule
from ...algorithms._plans.units import node_measures
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._jobs.from_cover import (
    check_cover_plan,
    cover_plan_parameters,
    jobs_under,
    read_land,
)
from .._jobs.job import PlanningJob
from .._parameters.definitions import advanced
from .._parameters.given_plan import (
    check_given_plan,
    given_plan_parameters,
    planted_nodes,
    read_given_plan,
)
from .._parameters.goal import read_goal
from .._parameters.models import SedimentModel, models
from .._results.comparison_outputs import comparison_files, write_comparison
from .._running.algorithm import Algorithm
from .._running.run import Run, Values

if TYPE_CHECKING:
    from ...algorithms._planning.judging import Verdicts


class Compare(Algorithm):
    def name(self) -> str:
        return "compare"

    def displayName(self) -> str:
        return tr("Compare the sediment models")

    def tags(self) -> list[str]:
        return tr("afforestation,sediment,invest,sdr,watem,sedem,uncertainty").split(",")

    def shortDescription(self) -> str:
        return tr("Shows how much the choice of sediment model matters for where to plant.")

    def shortHelpString(self) -> str:
        return self.shortDescription() + tr(
            "\nIt makes a plan under CAMF, under InVEST's SDR and under the transport-capacity "
            "model, with the inputs of “Planting plan from land cover”. Then it judges each of "
            "those, “highest soil loss first” and any plan of your own under every model.\n"
            "The map shows how many models pick each cell: land that all of them pick is the "
            "safest. The report says in plain words what you risk by trusting the wrong model."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        raster, polygons = given_plan_parameters()
        for parameter in [*cover_plan_parameters(polygons, advanced(raster)), *comparison_files()]:
            self.addParameter(parameter)

    def check(self, values: Values) -> None:
        check_cover_plan(values)
        check_given_plan(values)

    def execute(self, run: Run) -> dict[str, Any]:
        from ...algorithms._planning.catchment import planner  # noqa: F401  (to be compiled)

        stage = run.progress.split(read=5, studies=35, plans=52, write=8)
        compared = _able_models(run)
        land = read_land(run, compared, stage.read)
        given = None
        if run.given("PLAN") or run.given("PLAN_POLYGONS"):
            given = read_given_plan(run, land.dem.grid, run.progress.quiet)
        jobs = jobs_under(run, land, compared, stage.studies)
        verdicts = _judged(run, jobs, given, stage.plans)
        labels = {model.key: model.label for model in compared}
        write_comparison(run, jobs, tuple(land.use.sources), verdicts, labels, stage.write)
        return {}


def _able_models(run: Run) -> list[SedimentModel]:
    if not run.given("MEASURES"):
        return models()
    run.progress.warn(tr("CAMF knows only planting, so with a table of measures it is left out."))
    return [model for model in models() if model.reads_cover]


def _judged(
    run: Run, jobs: dict[str, PlanningJob], given: np.ndarray | None, progress: Progress
) -> dict[str, Verdicts]:
    from ...algorithms._planning.judging import Planting, judge
    from ...algorithms._planning.solve import solve

    stage = progress.split(plan=8, judge=(tr("Judging each plan under each model"), 2))
    plans = {
        key: solve(job.planner(part.quiet), read_goal(run), part)
        for (key, job), part in stage.plan.each(jobs.items())
    }
    made = {key: Planting(plan.picks.cells, plan.picks.measures) for key, plan in plans.items()}
    brought = {}
    if given is not None:
        planted_nodes(given, next(iter(jobs.values())).study.catchment, progress)
        cells = np.flatnonzero(given)
        brought["given"] = Planting(cells, np.ones(len(cells), np.uint8))
    verdicts = {}
    for (key, job), part in stage.judge.each(jobs.items()):
        own = replace(plans[key], about=job.about or plans[key].about)
        units = own.by_rules[SimpleRule.HIGHEST_EROSION].units
        rule = Planting(units.nodes, node_measures(units))
        verdicts[key] = judge(job.study, own, {**made, "erosion": rule, **brought}, part)
    return verdicts
