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
    is_in_disputed_tonnes,
    jobs_under,
    read_land,
)
from .._jobs.job import PlanningJob
from .._models.choice import joint_models, warn_without_camf
from .._parameters.definitions import advanced
from .._parameters.given_plan import (
    check_given_plan,
    given_plan_parameters,
    planted_nodes,
    read_given_plan,
)
from .._parameters.goal import read_goal
from .._results.comparison_outputs import comparison_files, write_comparison
from .._running.algorithm import Algorithm
from .._running.run import Run, Values

if TYPE_CHECKING:
    from ...algorithms._planning.judging import Verdicts

_JOINT_CAMF = "joint camf"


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
            "model, and one for all three, with the inputs of “Planting plan from land cover”. "
            "Then it judges each of those, “highest soil loss first” and any plan of your own "
            "under every model.\n"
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
        from .._jobs import pipeline as planning  # noqa: F401  (to be compiled with the rest)

        stage, joint = run.progress.split(read=5, studies=30, plans=57, write=8), joint_models(run)
        warn_without_camf(run, joint)
        compared = [replace(model, joint=False) for model in joint]
        land = read_land(run, compared, stage.read)
        given = None
        if run.given("PLAN") or run.given("PLAN_POLYGONS"):
            given = read_given_plan(run, land.dem.grid, run.progress.quiet)
        # In the plan for all models, CAMF has the terrain of the other two.
        differs = land.use.rivers is not None
        twins = [replace(m, key=_JOINT_CAMF) for m in joint if differs and not m.reads_cover]
        jobs = jobs_under(run, land, [*compared, *twins], stage.studies)
        sources = tuple(land.use.sources)
        del land
        verdicts = _judged(run, jobs, given, stage.plans)
        labels = {model.key: model.label for model in compared}
        write_comparison(run, jobs, sources, verdicts, labels, stage.write)
        return {}


def _judged(
    run: Run, jobs: dict[str, PlanningJob], given: np.ndarray | None, progress: Progress
) -> dict[str, Verdicts]:
    from ...algorithms._planning.judging import Planting, judge
    from ...algorithms._planning.silence import silenced
    from ...algorithms._planning.solve import solve
    from .._jobs.pipeline import solved

    stage = progress.split(own=8, all=6, judge=(tr("Judging each plan under each model"), 2))
    goal, twin = read_goal(run), jobs.pop(_JOINT_CAMF, None)
    planners = {key: job.planner(progress.quiet) for key, job in jobs.items()}
    plans = {key: solve(own, goal, part) for (key, own), part in stage.own.each(planners.items())}
    if twin:
        planners["camf"] = twin.planner(silenced(progress.quiet))
    if is_in_disputed_tonnes(run):
        progress.note(tr("A target in uncalibrated tonnes gets no plan for all models."))
    else:
        plans["all"] = solved(planners, goal, silenced(stage.all))[0]
    del planners, twin
    made = {key: Planting(plan.picks.cells, plan.picks.measures) for key, plan in plans.items()}
    brought = {}
    if given is not None:
        planted_nodes(run, given, next(iter(jobs.values())).study.catchment)
        cells = np.flatnonzero(given)
        brought["given"] = Planting(cells, np.ones(len(cells), np.uint8))
    verdicts = {}
    for (key, job), part in stage.judge.each(jobs.items()):
        own = replace(plans[key], about=job.about or plans[key].about)
        units = own.by_rules[SimpleRule.HIGHEST_EROSION].units
        rule = Planting(units.nodes, node_measures(units))
        verdicts[key] = judge(job.study, own, {**made, "erosion": rule, **brought}, part)
    return verdicts
