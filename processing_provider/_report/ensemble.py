"""The report of an ensemble: which sites, and how much reduction, survive the uncertainty."""

from __future__ import annotations

import numpy as np

from ...algorithms._plans.results import Ensemble
from ...algorithms._runtime.messages import tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._writing import share_classes
from .charts import Axis, Chart
from .closing import calibration_flag, model_line, provenance, warnings_section
from .html import Markup, aside, header, keyed, page, paragraph, section, table
from .map import draw_map
from .numbers import hectares, number, percent, tonnes
from .setting import Setting


def ensemble_report(setting: Setting, ensemble: Ensemble, progress: Progress) -> str:
    central = ensemble.central
    ever = ensemble.share > 0
    cells = central.catchment[ever]
    rising = share_classes()
    classes = rising[::-1]
    classed = len(rising) - 1 - np.searchsorted([c.upper for c in rising], ensemble.share[ever])
    progress.check()
    in_plan = np.zeros(setting.grid.shape, bool).reshape(-1)
    in_plan[central.picks.cells] = True
    area, planned = (
        np.bincount(chosen, minlength=len(classes)) * setting.grid.cell_hectares
        for chosen in (classed, classed[in_plan[cells]])
    )
    rows = [
        [keyed(entry.colour, entry.label), number(area[i]), number(planned[i])]
        for i, entry in enumerate(classes)
    ]
    return page(
        _title(setting),
        _header(setting, ensemble, planned[0]),
        section(
            tr("Where the runs plant"),
            draw_map(setting, central, cells, classed, classes, progress),
        ),
        section(
            tr("How often the land is picked"),
            paragraph(
                tr(
                    "Start with the land that most runs pick. Land that few runs pick depends on "
                    "the exact parameters."
                )
            ),
            table(
                [tr("Picked in"), tr("Area (ha)"), tr("Of that, in the central plan (ha)")], rows
            ),
        ),
        _spread_section(ensemble),
        warnings_section(setting, central.about),
        provenance(setting),
    )


def _title(setting: Setting) -> str:
    return setting.title or tr("Robustness of the planting plan")


def _header(setting: Setting, ensemble: Ensemble, robust: float) -> Markup:
    central = ensemble.central
    planted = len(central.picks.cells) * setting.grid.cell_hectares
    low, middle, high = np.percentile(ensemble.reductions, [5, 50, 95])
    runs = len(ensemble.reductions)
    answer = tr_n(
        "Of the {0} in the central plan, {1} are picked in the {2:,} run.",
        "Of the {0} in the central plan, {1} are picked in over 80% of {2:,} runs.",
        runs,
    ).format(hectares(planted), hectares(robust), runs)
    context = tr(
        "The central plan uses the parameters as given. Each run plans afresh, with the ratios "
        "varied by {0}% and the soil loss by {1}% (seed {2})."
    ).format(number(ensemble.ratio_spread), number(ensemble.production_spread), ensemble.seed)
    figures = [
        (percent(robust, planted), tr("of the plan is robust")),
        (tonnes(low), tr("low reduction (5th percentile)")),
        (tonnes(middle), tr("median reduction")),
        (tonnes(high), tr("high reduction (95th percentile)")),
    ]
    context = f"{context} {calibration_flag(setting, central.about)}"
    return header(_title(setting), model_line(central.about), answer, context, figures)


def _spread_section(ensemble: Ensemble) -> Markup:
    low, high = np.percentile(ensemble.reductions, [5, 95])
    return section(
        tr("How much the central plan removes"),
        paragraph(
            tr("In nine runs out of ten it removes between {0} and {1}.").format(
                number(low), tonnes(high)
            ),
            _regret(ensemble),
        ),
        _histogram(ensemble),
        aside(tr("The range covers only the spreads that were entered, not errors of the model.")),
    )


def _regret(ensemble: Ensemble) -> str:
    useful = ensemble.own_reductions > 0
    if not useful.any():
        return ""
    kept = ensemble.reductions[useful] / ensemble.own_reductions[useful]
    return tr(
        "It typically achieves {0} of what a plan made for the run's own parameters does, and at "
        "worst {1}."
    ).format(percent(float(np.median(kept)), 1), percent(float(kept.min()), 1))


def _histogram(ensemble: Ensemble) -> Markup:
    central = ensemble.central.reduction
    low = min(0.0, central, float(ensemble.reductions.min()))
    high = 1.15 * max(central, float(ensemble.reductions.max()), 0.0) or 1.0
    counts, edges = np.histogram(ensemble.reductions, 40, (low, high))
    frame = Chart(
        Axis(tr("Reduction (t/yr)"), low, high), Axis(tr("Runs"), 0, 1.2 * counts.max(), 1)
    )
    return frame.draw(
        tr("Reduction by the central plan in each run"),
        *(frame.column(*column) for column in zip(edges, edges[1:], counts)),
        frame.marker(central, tr("As given")),
    )
