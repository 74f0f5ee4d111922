"""The sections that end every report: what to beware of, and how the run was made."""

from __future__ import annotations

from datetime import date

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from .._writing import describe_run, whole_run
from .html import Markup, aside, bullets, join, paragraph, section, table, tag
from .numbers import number
from .setting import Setting


def cautions(setting: Setting, plan: Plan) -> Markup:
    return section(
        tr("Before you rely on these figures"),
        bullets(_warnings(setting), "warnings"),
        paragraph(plan.about.tonnes),
        paragraph(
            tr(
                "The model covers sheet and rill erosion in an average year, with the new forest "
                "fully grown. It leaves out gullies, landslides and river banks. Check the sites "
                "on the ground before planting."
            )
        ),
    )


def calibration_flag(setting: Setting, plan: Plan) -> str:
    """A pointer from the headline to the cautions."""
    sentences = [tr("The tonnes are uncalibrated.")] if not plan.about.fitted else []
    if _warnings(setting):
        sentences.append(tr("Read the warnings near the end of this report."))
    return " ".join(sentences)


def provenance(setting: Setting) -> Markup:
    run = describe_run(setting.algorithm, setting.parameters, setting.context)
    outer = whole_run()
    whole = outer.description if outer else run
    grid = setting.grid
    listed = {entry.name for entry in whole.inputs}
    fixed = [entry for entry in run.inputs if entry.name not in listed and not entry.caveat]
    entries = whole.inputs + fixed
    rows = [(join([entry.label, " ", tag("code", entry.name)]), entry.shown) for entry in entries]
    cells = tr("{0:,} by {1:,} cells of {2} by {3} m, in {4}").format(
        grid.shape[1],
        grid.shape[0],
        number(grid.cell_width),
        number(grid.cell_height),
        grid.crs.authid() or grid.crs.description() or grid.crs.toProj() or tr("an unknown CRS"),
    )
    made = tr("Made on {0} by “{2}” in {1}.").format(
        date.today().isoformat(), run.software, whole.title
    )
    return join(
        [
            section(
                tr("Inputs"),
                paragraph(made),
                table([tr("Input"), tr("Value")], [*rows, (tr("Working grid"), cells)], "inputs"),
                bullets([*dict.fromkeys(setting.notes)], "aside"),
            ),
            section(
                tr("Repeat this run"),
                paragraph(tr("Paste this into a terminal (on Windows, the OSGeo4W Shell).")),
                tag("pre", whole.command),
                bullets([entry.caveat for entry in whole.inputs if entry.caveat], "warnings"),
                aside(
                    tr(
                        "If it does not find the algorithm, run the same program once with "
                        "“plugins enable camf”. Method: Castillo-Reyes et al. (2022), "
                        "arXiv:2202.11180."
                    )
                ),
            ),
        ]
    )


def _warnings(setting: Setting) -> list[str]:
    outer = whole_run()
    return [*dict.fromkeys([*(outer.warnings if outer else []), *setting.warnings])]
