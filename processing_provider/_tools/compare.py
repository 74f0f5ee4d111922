"""camf:compare: plans under each sediment model, and judges every plan under every model."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from ...algorithms._plans.results import SimpleRule
from ...algorithms._plans.units import Units, units_at
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._jobs.dialogs import cover_plan_parameters
from .._jobs.request import Request, read_request
from .._models.choice import ALL_MODELS, chosen_models, warn_of_idle_settings
from .._parameters.definitions import advanced
from .._parameters.given_plan import (
    check_given_plan,
    given_plan_parameters,
    planted_nodes,
    read_given_plan,
)
from .._results.comparison_outputs import comparison_files, write_comparison
from .._running.algorithm import Algorithm
from .._running.run import Run, Values

if TYPE_CHECKING:
    from ...algorithms._planning.judging import Verdicts
    from .._jobs.catchment import CatchmentScope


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
            "Then it judges each of those, two simple rules and any plan of your own "
            "under every model.\n"
            "The map shows how many models pick each cell: land that all of them pick is the "
            "safest. The report says in plain words what you risk by trusting the wrong model."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        raster, polygons = given_plan_parameters()
        for parameter in [*cover_plan_parameters(polygons, advanced(raster)), *comparison_files()]:
            self.addParameter(parameter)

    def check(self, values: Values) -> None:
        read_request(values, chosen_models(values, ALL_MODELS))
        check_given_plan(values)

    def execute(self, run: Run) -> dict[str, Any]:
        from .._jobs.catchment import CatchmentScope

        stage = run.progress.split(read=35, plans=57, write=8)
        request = read_request(run, chosen_models(run, ALL_MODELS))
        warn_of_idle_settings(run, request.models)
        scope, given = CatchmentScope(run, request, stage.read), {}
        if run.given("PLAN") or run.given("PLAN_POLYGONS"):
            planted = read_given_plan(run, scope.dem.grid, run.progress.quiet, scope.use.measures)
            planted_nodes(run, planted, scope.planners[request.shown.key].study.catchment)
            cells = np.flatnonzero(planted)
            given["given"] = units_at(cells)._replace(measure=planted.reshape(-1)[cells])
        verdicts = _judged(request, scope, given, stage.plans)
        write_comparison(run, request, scope, verdicts, stage.write)
        return {}


def _judged(
    request: Request, scope: CatchmentScope, given: dict[str, Units], progress: Progress
) -> dict[str, Verdicts]:
    from ...algorithms._planning.judging import judge
    from ...algorithms._planning.silence import silenced
    from ...algorithms._planning.solve import solve
    from ...algorithms._runtime.together import together
    from .._jobs.pipeline import described, make_plan

    stage = progress.split(own=8, all=6, judge=(tr("Judging each plan under each model"), 2))
    jobs = [partial(solve, one, request.goal) for one in scope.planners.values()]
    nodes = scope.planners[request.shown.key].counts.nodes
    own = dict(zip(scope.planners, together(jobs, nodes, stage.own)))
    plans = {key: plan.picks.units for key, plan in own.items()}
    if request.is_disputed:
        progress.note(tr("A target in uncalibrated tonnes gets no plan for all models."))
    else:
        plans["all"] = make_plan(request, scope, silenced(stage.all)).picks.units
    rules = own[request.shown.key].by_rules
    plans["erosion"] = rules[SimpleRule.HIGHEST_EROSION].units
    plans["streams"] = rules[SimpleRule.NEAREST_STREAMS].units
    verdicts = {}
    for (key, plan), part in stage.judge.each(own.items()):
        plan = replace(plan, about=described(request, plan.about, scope.scales.get(key)))
        verdicts[key] = judge(scope.planners[key].study, plan, {**plans, **given}, part)
    return verdicts
