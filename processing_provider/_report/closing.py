"""The sections that end every report: what to beware of, and how the run was made."""

from __future__ import annotations

from datetime import date

from ...algorithms._plans.results import About
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import MinorWarning
from .html import Markup, aside, bullets, join, paragraph, section, table, tag
from .numbers import number
from .setting import Setting


def warnings_section(setting: Setting, *models: About) -> Markup:
    return section(
        tr("Before you rely on these figures"),
        bullets(_warnings(setting, minor=False), "warnings"),
        bullets(_warnings(setting, minor=True), "aside"),
        paragraph(*setting.sources),
        *map(paragraph, dict.fromkeys(about.tonnes for about in models)),
        paragraph(
            tr(
                "The model covers sheet and rill erosion in an average year, with the new forest "
                "fully grown. It leaves out gullies, landslides and river banks. Check the sites "
                "on the ground before planting."
            )
        ),
    )


def calibration_flag(setting: Setting, about: About) -> str:
    """A pointer from the headline to the warnings."""
    sentences = []
    if not setting.unit.is_tonnes:
        sentences.append(tr("Without R and K there are percentages, but no tonnes."))
    elif not about.fitted:
        sentences.append(tr("The tonnes are uncalibrated."))
    if _warnings(setting, minor=False):
        sentences.append(tr("Read the warnings near the end of this report."))
    return " ".join(sentences)


def _warnings(setting: Setting, minor: bool) -> list[str]:
    return [
        text for text in dict.fromkeys(setting.warnings) if isinstance(text, MinorWarning) == minor
    ]


def model_line(about: About) -> str:
    return tr("Sediment model: {0}").format(about.name)


def provenance(setting: Setting) -> Markup:
    run, grid = setting.run, setting.grid
    rows = [
        (join([entry.label, " ", tag("code", entry.name)]), entry.shown) for entry in run.inputs
    ]
    cells = tr("{0:,} by {1:,} cells of {2} by {3} m, in {4}").format(
        grid.shape[1],
        grid.shape[0],
        number(grid.cell_width),
        number(grid.cell_height),
        grid.crs.authid() or grid.crs.description() or grid.crs.toProj() or tr("an unknown CRS"),
    )
    made = tr("Made on {0} by “{2}” in {1}.").format(
        date.today().isoformat(), run.software, run.title
    )
    notes = [note for note in dict.fromkeys(setting.notes) if note not in setting.sources]
    return section(
        tr("Inputs"),
        paragraph(made),
        table([tr("Input"), tr("Value")], [*rows, (tr("Working grid"), cells)], "inputs"),
        bullets(notes, "aside"),
        aside(
            tr("The command that repeats this run is in its log."),
            tr("The CAMF method: Castillo-Reyes et al. (2022), arXiv:2202.11180."),
        ),
    )
