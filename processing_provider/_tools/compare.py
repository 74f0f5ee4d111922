"""camf:compare: plans under each sediment model, and judges every plan under every model."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ...algorithms._plans.units import node_measures
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._jobs.from_cover import (
    check_cover_plan,
    cover_plan_parameters,
    read_land,
    searches_under,
)
from .._jobs.search import PlanningJob
from .._parameters.definitions import advanced
from .._parameters.given_plan import (
    check_given_plan,
    given_plan_parameters,
    planted_nodes,
    read_given_plan,
)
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
        from ...algorithms._planning import simple_rules as _  # noqa: F401  (compiled with the rest)

        stage = run.progress.split(read=5, studies=35, plans=52, write=8)
        compared = _able_models(run)
        land = read_land(run, compared, stage.read)
        given = None
        if run.given("PLAN") or run.given("PLAN_POLYGONS"):
            given = read_given_plan(run, land.dem.grid, run.progress.quiet)
        searches = searches_under(run, land, compared, stage.studies)
        verdicts = _judged(searches, given, stage.plans)
        labels = {model.key: model.label for model in compared}
        write_comparison(run, searches, verdicts, labels, stage.write)
        return {}


def _able_models(run: Run) -> list[SedimentModel]:
    if not run.given("MEASURES"):
        return models()
    run.progress.warn(tr("CAMF knows only planting, so with a table of measures it is left out."))
    return [model for model in models() if model.reads_cover]


def _judged(
    searches: dict[str, PlanningJob], given: np.ndarray | None, progress: Progress
) -> dict[str, Verdicts]:
    from ...algorithms._planning.judging import Planting, judge
    from ...algorithms._planning.simple_rules import Rule, by_rule

    stage = progress.split(plan=8, judge=(tr("Judging each plan under each model"), 2))
    plans = {key: search.plan(part)[0] for (key, search), part in stage.plan.each(searches.items())}
    made = {key: Planting(plan.picks.cells, plan.picks.measures) for key, plan in plans.items()}
    brought = {}
    if given is not None:
        planted_nodes(given, next(iter(searches.values())).study.catchment, progress)
        cells = np.flatnonzero(given)
        brought["given"] = Planting(cells, np.ones(len(cells), np.uint8))
    verdicts = {}
    for (key, search), part in stage.judge.each(searches.items()):
        study, size = search.study, plans[key].certificate.size
        units = by_rule(study, search.brief.options, size, Rule.HIGHEST_EROSION, part.quiet)
        rule = Planting(study.catchment.cells[units.nodes], node_measures(units))
        verdicts[key] = judge(study, plans[key], {**made, "erosion": rule, **brought}, part)
    return verdicts
