"""The report on a plan that the user brought, or on the catchment as it is."""

from __future__ import annotations

import numpy as np

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._writing import measure_classes
from .accounts import budget_section
from .closing import calibration_flag, model_line, provenance, warnings_section
from .html import header, page, section
from .map import draw_map
from .numbers import hectares, percent, tonnes
from .plan import answer
from .setting import Setting


def evaluation_report(setting: Setting, plan: Plan, progress: Progress) -> str:
    title, cells = setting.title or tr("Evaluation of a plan"), plan.picks.cells
    area = len(cells) * setting.grid.cell_hectares
    sentence = answer(setting, plan)
    if not len(cells):
        sentence = tr("With nothing planted, the yield is {0}.").format(tonnes(plan.yield_before))
    whole = hectares(len(plan.catchment) * setting.grid.cell_hectares)
    context = (
        f"{tr('The catchment covers {0}.').format(whole)} {calibration_flag(setting, plan.about)}"
    )
    figures = [
        (hectares(area), tr("planted")),
        (tonnes(plan.reduction), tr("less sediment")),
        (percent(len(cells), len(plan.catchment)), tr("of the catchment")),
    ]
    classes = measure_classes([tr("Planted")], [area]) if len(cells) else []
    picture = draw_map(setting, plan, cells, np.zeros(len(cells), int), classes, progress)
    return page(
        title,
        header(title, model_line(plan.about), sentence, context, figures if len(cells) else []),
        section(tr("The plan") if len(cells) else tr("The catchment"), picture),
        budget_section(setting, plan),
        warnings_section(setting, plan.about),
        provenance(setting),
    )
