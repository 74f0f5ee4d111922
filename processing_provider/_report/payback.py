"""One page for a board: whether a plan pays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from ...algorithms._plans.payback import Assumptions, Ledger
from ...algorithms._runtime.messages import tr, tr_n
from .._writing import Description
from .charts import Axis, Chart
from .html import Markup, aside, bullets, header, page, section, table, tag
from .numbers import number, percent, tonnes


@dataclass(frozen=True)
class Appraisal:
    ledger: Ledger
    terms: Assumptions
    observed: float  # t/yr
    value: float | None  # of a tonne
    models: Sequence[str]  # the labels of the ledger's rows
    gains: np.ndarray  # t/yr under each, once all sites work in full
    outlay: float  # the sites' own costs
    sites: int
    years: int  # of the work
    has_risk: bool
    currency: str

    def money(self, *amounts: float) -> str:
        """One amount, or the range of several."""
        return f"{_range(amounts)} {self.currency}".strip()


def payback_page(found: Appraisal, title: str, run: Description, warnings: Sequence[str]) -> str:
    ledger, value = found.ledger, found.value
    text = tr("The plan breaks even if a tonne kept from the river is worth {0}.")
    if len(found.models) > 1:
        text = tr(
            "The plan breaks even if a tonne kept from the river is worth {0}, depending on the "
            "model."
        )
    figures = [
        (found.money(*ledger.break_even), tr("a tonne, to break even")),
        (found.money(ledger.cost[-1]), tr("all costs, discounted")),
    ]
    if value is not None:
        year = ledger.payback_year(value)
        figures.append((_range(value / ledger.break_even), tr("benefit over cost")))
        figures.append((tr("Year {0}").format(year) if year else tr("None"), tr("payback")))
    span = tr_n("Over {0} year", "Over {0} years", found.terms.horizon).format(found.terms.horizon)
    kind = tr("{0}: does it pay?").format(title) if title else tr("Does the plan pay?")
    made = tr("Made on {0} by “{2}” in {1}.").format(
        date.today().isoformat(), run.software, run.title
    )
    return page(
        kind,
        tag(
            "div",
            header(
                kind, span, text.format(found.money(*ledger.break_even)), _verdict(found), figures
            ),
            bullets(warnings, "warnings"),
            _chart(found),
            _models(found),
            _assumptions(found),
            aside(made, *(f"{notice}." for notice in run.notices)),
            class_="payback",
        ),
    )


def _verdict(found: Appraisal) -> str:
    if found.value is None:
        return tr("Set that against what it costs you to dredge a tonne, or to treat the water.")
    if year := found.ledger.payback_year(found.value):
        text = tr(
            "At {0} a tonne it has paid for itself in year {1}, by the least favourable model."
        )
    elif found.value >= found.ledger.break_even.min():
        text = tr("At {0} a tonne it pays for itself under some models, but not under all.")
    else:
        text = tr("At {0} a tonne it does not pay for itself.")
    return text.format(found.money(found.value), year)


def _chart(found: Appraisal) -> Markup:
    ledger = found.ledger
    value = float(ledger.break_even.max()) if found.value is None else found.value
    years, cost = np.arange(len(ledger.cost) + 1), np.append(0, ledger.cost)
    low, high = (np.append(0, value * end(ledger.tonnes, axis=0)) for end in (np.min, np.max))
    most = max(cost[-1], high[-1])
    scale = 1000 ** max(int(np.log10(most) - 1) // 3, 0)
    unit = " ".join(filter(None, (f"× {number(scale)}" if scale > 1 else "", found.currency)))
    up = tr("Discounted sum so far") + (f" ({unit})" if unit else "")
    chart = Chart(Axis(tr("Year"), 0, years[-1], 1), Axis(up, 0, 1.05 * most / scale))
    key = tr("Dashed: the cost. Solid: the benefit at {0} a tonne.").format(found.money(value))
    return section(
        tr("Cost and benefit over the years"),
        chart.draw(
            tr("Cost and benefit over the years"),
            chart.band(years, low / scale, high / scale),
            chart.line(years, low / scale),
            chart.line(years, cost / scale, "cost"),
        ),
        aside(key, tr("The band reaches to the most favourable model.") * (len(found.models) > 1)),
    )


def _models(found: Appraisal) -> Markup:
    columns = {
        tr("Model"): found.models,
        tr("Kept from the river once grown"): list(map(tonnes, found.gains)),
        tr("Break-even value of a tonne"): list(map(found.money, found.ledger.break_even)),
    }
    if found.value is not None:
        columns[tr("Benefit over cost")] = list(map(number, found.value / found.ledger.break_even))
    return table(list(columns), zip(*columns.values()))


def _assumptions(found: Appraisal) -> Markup:
    terms = found.terms
    work = tr("Sites: {0:,}. Their cost: {1}. Years of work: {2}.")
    gain = tr("Each site keeps back its percentage of the observed yield, which is {0}.")
    risk = tr("That yield is raised by the clearing to be expected, and what is avoided counts.")
    growth = tr("A site's effect grows evenly over {0} years, and then stays.")
    costs = tr("Overhead adds {0} to a site's cost once, and upkeep {1} in each later year.")
    rate = tr("Costs and tonnes are discounted at {0} a year. Nothing counts after year {1}.")
    said = [
        work.format(found.sites, found.money(found.outlay), found.years),
        " ".join([gain.format(tonnes(found.observed)), *[risk] * found.has_risk]),
        growth.format(number(terms.years_to_work))
        if terms.years_to_work > 1
        else tr("A site works in full from its first year."),
        costs.format(percent(terms.overhead, 1), percent(terms.upkeep, 1)),
        rate.format(percent(terms.discount_rate, 1), terms.horizon),
        tr(
            "All the observed yield is taken to come from the fields and slopes. If part of it "
            "comes from gullies, banks or landslides, the plan keeps back less."
        ),
        tr("Only sediment counts as a benefit: not timber, carbon, water or wildlife."),
    ]
    return section(tr("What this assumes"), bullets(said, "aside"))


def _range(values: Sequence[float] | np.ndarray) -> str:
    low, high = number(min(values)), number(max(values))
    return low if low == high else tr("{0} to {1}").format(low, high)
