"""camf:payback: whether a plan pays, from its sites."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterFileDestination

from ...algorithms._plans.payback import Assumptions, ledger_of
from ...algorithms._runtime.messages import InputError, tr
from .._jobs.site_figures import read_site_figures
from .._parameters.definitions import (
    accept_parameter,
    described,
    number,
    polygons,
    required,
    whole_number,
)
from .._report.payback import Appraisal, payback_page
from .._running.algorithm import Algorithm
from .._running.run import Run, Values


class PaybackAlgorithm(Algorithm):
    def name(self) -> str:
        return "payback"

    def displayName(self) -> str:
        return tr("Does the plan pay?")

    def tags(self) -> list[str]:
        return tr("payback,benefit,cost,return,break-even,board,water fund").split(",")

    def shortDescription(self) -> str:
        return tr("Makes one page for a board: the value of a tonne at which a plan breaks even.")

    def shortHelpString(self) -> str:
        return self.shortDescription() + tr(
            "\nIt needs the sites of a plan with costs, and a measured sediment yield: the models' "
            "own tonnes differ up to twentyfold. With the value of a tonne, it also gives the "
            "ratio of benefit to cost and the year of payback."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in [*_parameters(), accept_parameter()]:
            self.addParameter(parameter)
        labels = {
            "BREAK_EVEN_LOW": tr("Break-even value of a tonne, lowest of the models"),
            "BREAK_EVEN_HIGH": tr("Break-even value of a tonne, highest of the models"),
            "BENEFIT_COST_LOW": tr("Benefit over cost, lowest of the models"),
            "BENEFIT_COST_HIGH": tr("Benefit over cost, highest of the models"),
            "PAYBACK_YEARS": tr("Year of payback under the least favourable model"),
        }
        for pair in labels.items():
            self.addOutput(QgsProcessingOutputNumber(*pair))

    def check(self, values: Values) -> None:
        if not 0 < (values.optional_number("OBSERVED_YIELD") or 0) < math.inf:
            problem = tr(
                "Give the measured sediment yield, above 0. Without it the models' tonnes differ "
                "up to twentyfold, and so would the payback."
            )
            raise InputError("OBSERVED_YIELD", problem)
        if 0 < values.number("DISCOUNT_RATE") < 0.2:
            problem = tr("It is {0:g} percent, which looks like a fraction. For 5%, give 5.")
            raise InputError("DISCOUNT_RATE", problem.format(values.number("DISCOUNT_RATE")))

    def execute(self, run: Run) -> dict[str, Any]:
        sites, observed = read_site_figures(run), run.number("OBSERVED_YIELD")
        rate, overhead, upkeep = (
            run.number(n) / 100 for n in ("DISCOUNT_RATE", "OVERHEAD", "UPKEEP")
        )
        terms = Assumptions(
            rate, run.integer("HORIZON"), overhead, upkeep, run.number("YEARS_TO_WORK")
        )
        if (last := int(sites.year.max())) > terms.horizon:
            problem = tr("The plan has work in year {0:,}. Give at least as many years.")
            raise InputError("HORIZON", problem.format(last))
        gains, value = observed * sites.shares, run.optional_number("VALUE_PER_TONNE")
        ledger = ledger_of(sites.year, sites.cost, gains, terms)
        if not (ledger.tonnes[:, -1] > 0).all():
            problem = tr(
                "Under {0} these sites remove nothing, so no value of a tonne repays them."
            )
            raise InputError("SITES", problem.format(sites.models[ledger.tonnes[:, -1].argmin()]))
        found = Appraisal(
            *(ledger, terms, observed, value, sites.models, gains.sum(axis=1)),
            *(float(sites.cost.sum()), len(sites.cost), last, sites.has_risk, sites.currency),
        )
        title, said = run.inputs.metadata("SITES").get("CAMF_TITLE", ""), run.progress.listener
        run.outputs.html("OUTPUT", payback_page(found, title, run.description, said.warnings))
        ends = np.array([ledger.break_even.min(), ledger.break_even.max()]).tolist()
        return {
            "BREAK_EVEN_LOW": ends[0],
            "BREAK_EVEN_HIGH": ends[1],
            "BENEFIT_COST_LOW": None if value is None else value / ends[1],
            "BENEFIT_COST_HIGH": None if value is None else value / ends[0],
            "PAYBACK_YEARS": None if value is None else ledger.payback_year(value),
        }


def _parameters() -> list[Any]:
    def share(name: str, label: str, help_text: str, default: float) -> Any:
        return number(name, label, help_text, default, minValue=0, maxValue=100)

    page = QgsProcessingParameterFileDestination("OUTPUT", tr("Page"), tr("HTML files (*.html)"))
    return [
        required(polygons("SITES", tr("Sites of a plan"), tr("The plan needs costs."))),
        number(
            "OBSERVED_YIELD",
            tr("Observed sediment yield (t/yr)"),
            tr("It is needed: the long-term mean at the outlet, from a gauge or a reservoir."),
        ),
        number(
            "VALUE_PER_TONNE",
            tr("Value of a tonne kept from the river"),
            tr("Such as the cost of dredging it, in the plan's currency."),
            minValue=0,
            maxValue=1e15,
        ),
        share(
            "DISCOUNT_RATE", tr("Discount rate (% a year)"), tr("For costs and tonnes alike."), 5
        ),
        whole_number("HORIZON", tr("Horizon (years)"), tr("Nothing counts after it."), 30, 1, 500),
        share("OVERHEAD", tr("Overhead (% of a site's cost)"), tr("Paid once, with the work."), 20),
        share("UPKEEP", tr("Upkeep (% of a site's cost)"), tr("Paid in each later year."), 3),
        number(
            "YEARS_TO_WORK",
            tr("Years until a site works in full"),
            tr("Its effect grows evenly until then."),
            7,
            minValue=0,
            maxValue=500,
        ),
        described(page, tr("The result, a chart and every assumption.")),
    ]
