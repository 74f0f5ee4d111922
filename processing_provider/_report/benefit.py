"""The trade between sediment and a co-benefit, so that nobody has to guess a weight."""

from __future__ import annotations

from collections.abc import Sequence

from ...algorithms._plans.results import Plan, TradeOff
from ...algorithms._runtime.messages import tr
from .charts import Axis, Chart
from .html import Markup, aside, paragraph, section, table, tag
from .numbers import number, percent
from .setting import Setting

_THIS, _OTHER = "#cc4778", "#17694a"


def benefit_section(setting: Setting, plan: Plan, trades: Sequence[TradeOff]) -> Markup:
    if plan.benefit_weight is None:
        return Markup()
    total = tr("This plan brings a co-benefit of {0}.").format(number(plan.total_benefit))
    if len(trades) < 2:
        return section(tr("Sediment and the co-benefit"), paragraph(total))
    unit, most = setting.unit, max(trade.reduction for trade in trades)
    rows = [
        [
            tag("b", tr("{0} (this plan)").format(number(trade.weight)))
            if trade.chosen
            else number(trade.weight),
            unit.figure(trade.reduction),
            percent(trade.reduction, most),
            number(trade.benefit),
        ]
        for trade in trades
    ]
    head = [tr("Weight"), unit.heading(tr("Reduction")), tr("Share of the best"), tr("Co-benefit")]
    start = 0 if unit.is_tonnes else 1  # a weight is in tonnes
    return section(
        tr("Sediment and the co-benefit"),
        paragraph(
            total,
            tr(
                "Each dot is a plan of the same size, made with another weight. Choose the one "
                "that suits you, and enter its weight."
            )
            if unit.is_tonnes
            else tr(
                "Each dot is a plan of the same size. To choose one by its weight, give R and K."
            ),
        ),
        _chart(setting, trades),
        table(head[start:], [row[start:] for row in rows]),
        aside(tr("A weight is the t/yr of sediment that one unit of the co-benefit is worth."))
        if unit.is_tonnes
        else "",
    )


def _chart(setting: Setting, trades: Sequence[TradeOff]) -> Markup:
    xs = [trade.benefit for trade in trades]
    ys = [setting.unit.value(trade.reduction) for trade in trades]
    margin = 0.15 * (max(xs) - min(xs)) or 0.1 * abs(xs[0]) or 1.0
    frame = Chart(
        Axis(tr("Co-benefit"), min(xs) - margin / 3, max(xs) + margin),
        Axis(setting.unit.heading(tr("Reduction")), min(*ys, 0.0), 1.15 * max(ys)),
    )
    points = sorted(zip(trades, xs, ys), key=lambda point: point[0].chosen)
    return frame.draw(
        tr("Reduction against co-benefit"),
        frame.line(xs, ys),
        *(frame.dot(x, y, _THIS if trade.chosen else _OTHER) for trade, x, y in points),
        *(frame.label(x, y, tr("This plan")) for trade, x, y in points if trade.chosen),
    )
