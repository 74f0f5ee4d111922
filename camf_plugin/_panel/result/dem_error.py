"""Judges the last plan, unchanged, on DEMs with errors."""

from __future__ import annotations

import shutil
from functools import partial
from itertools import count
from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QInputDialog, QLabel

from ....algorithms._runtime.messages import tr
from ..duration import cell_metres, wait_for_errors
from ..pages.page import Page
from ..runs import RunOutcome
from ..state.repeating import CannotRepeat, error_figures, is_same_plan, last_request
from ..state.session import REPORT, Session


def ask_how_sure(page: Page) -> None:
    dialog = QInputDialog(page)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowTitle(tr("How sure is this?"))
    dialog.setInputMode(QInputDialog.InputMode.DoubleInput)
    question = tr(
        "No DEM is exact, and water finds other lines on a slightly different one. The plan stays "
        "as it is, and is judged on several DEMs with random errors.\n\n"
        "How large is the DEM's error from place to place, in metres? It is about 0.15 for lidar, "
        "and 1 to 2 for a global DEM."
    )
    dialog.setLabelText(f"{question} {wait_for_errors(page.session)}".strip())
    dialog.setDoubleRange(0.01, 100)
    dialog.setDoubleStep(0.1)
    dialog.setDoubleValue(_likely_error(page.session))
    dialog.doubleValueSelected.connect(partial(_judge, page))
    dialog.open()
    dialog.findChild(QLabel).setWordWrap(True)
    dialog.findChild(QLabel).setMinimumWidth(60 * dialog.fontMetrics().averageCharWidth())
    dialog.adjustSize()


def _likely_error(session: Session) -> float:
    """The DEM's error in metres: the last one given, or else a guess from its cell size."""
    if session.state.with_error:
        return session.state.with_error[0]
    size = cell_metres(session.layer(session.state.dem)) or 30
    return 0.15 if size < 5.5 else 0.5 if size < 15 else 1.0


def _judge(page: Page, metres: float) -> None:
    if (folder := page.new_folder("check")) is None:
        return
    try:
        request = last_request(page.session, folder)
    except CannotRepeat as error:
        return page.complain(str(error))
    except OSError as error:
        return page.complain_of_folder(error)
    files = {"OUTPUT": str(folder / "priority.tif"), "OUTPUT_REPORT": str(folder / REPORT)}
    given = {**request, "DEM_ERROR": metres, **files}
    page.run.start("camf:plan", given, folder, partial(_judged, page, metres))


def _judged(page: Page, metres: float, outcome: RunOutcome) -> None:
    """Keep the run's figures, if the plan that it made anew is the one on the map."""
    session, results = page.session, outcome.results
    session.update(plan_asked={**session.state.plan_asked, "ACCEPT": outcome.request["ACCEPT"]})
    page.run.tell([text for text in outcome.warnings if text not in _said(session)])
    ranks = session.layer(session.state.plan.get("OUTPUT"))
    if ranks is None or not is_same_plan(ranks.source(), results["OUTPUT"]):
        page.run.tell([])
        return page.complain(
            tr(
                "The same settings no longer give the plan on the map: a layer or CAMF itself has "
                "changed. Make the plan again on page 3, and then ask."
            )
        )
    places = (session.plan_folder() / f"report-{number}.html" for number in count(2))
    report = next(place for place in places if not place.exists())
    try:
        shutil.copyfile(results["OUTPUT_REPORT"], report)  # so that it moves with the plan
    except OSError:
        report = Path(results["OUTPUT_REPORT"])
    name = report.name if report.parent == session.plan_folder() else str(report)
    session.update(with_error=error_figures(metres, results), plan_report=name)


def _said(session: Session) -> list[str]:
    return session.state.warnings + session.state.minor_warnings
