"""What camf:afforestsfd and camf:afforestmfd share: all but their routing methods."""

from __future__ import annotations

from typing import Any

from ...algorithms._runtime.messages import tr
from .._jobs.dialogs import paper_parameters
from .._jobs.request import Request, read_request
from .._models import camf
from .._parameters.programme import schedule_parameters
from .._results.plan_numbers import plan_numbers
from .._results.plan_outputs import plan_files, write_plan
from .._running.algorithm import Algorithm
from .._running.run import Run, Values


class Afforest(Algorithm):
    routings: tuple[int, ...]  # in the order of METHOD

    def tags(self) -> list[str]:
        return tr("afforestation,trees,plant,sediment,erosion,catchment,watershed").split(",")

    def shortHelpString(self) -> str:
        return self.shortDescription() + tr(
            "\nGive a DEM, the soil loss of each cell (from the RUSLE algorithm, for "
            "one), and the land-cover classes that may be planted. Click the outlet on the map, or "
            "leave it empty to take the largest catchment in the DEM.\n"
            "At each step the site that lowers the yield at the outlet most is planted, and the "
            "sediment is routed anew. The result numbers the sites in that order, so its first "
            "ranks are also the plan for any smaller area. The log and the report say how much "
            "better any plan of the same size could at most be.\n"
            "The tonnes come from a preset that was fitted to another catchment. To rely on them, "
            "give an observed yield under the advanced parameters. Costs, parcels, locked areas, a "
            "smallest patch and several outlets are there too.\n"
            "Method: CAMF, Castillo-Reyes et al. (2022), arXiv:2202.11180."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in [*paper_parameters(self.routings), *schedule_parameters(), *plan_files()]:
            self.addParameter(parameter)
        for output in plan_numbers():
            self.addOutput(output)

    def check(self, values: Values) -> None:
        self._request(values)

    def _request(self, values: Values) -> Request:
        return read_request(values, (camf.spec(self.routings[values.choice("METHOD")]),))

    def execute(self, run: Run) -> dict[str, Any]:
        from .._jobs.catchment import CatchmentScope

        stage = run.progress.split(read=55, plan=30, write=15)
        scope = CatchmentScope(run, self._request(run), stage.read)
        return write_plan(run, scope.result(stage.plan), stage.write)
