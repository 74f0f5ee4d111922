"""What the four pages have in common."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.PyQt.QtWidgets import QLayout, QVBoxLayout, QWidget

from ....algorithms._runtime.messages import tr
from ..._result_folders import new_folder
from ..runs import RunBox
from ..state.session import PanelState, Session
from ..widgets import LayerChooser


class Page(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.run = RunBox(session)
        self.foot = QWidget()  # stays in view below the page, however far that is scrolled
        self.tried: tuple[Any, ...] = ()  # the last run's inputs: a failure is not repeated unasked

    @property
    def state(self) -> PanelState:
        return self.session.state

    def show_state(self) -> None:
        raise NotImplementedError

    def catch_up(self) -> None:
        """Guess the layers that are not chosen, and start the run that is due."""

    def forget(self) -> None:
        """The project is closing: stop what is under way."""
        self.run.abandon()
        self.tried = ()

    def lacks(self) -> str:
        """What this page still needs before a plan can be made."""
        return ""

    def arrange(self, *parts: Any, stretch: QWidget | None = None) -> None:
        """Lay out the parts from the top down. The room left goes to `stretch`, or below all."""
        layout = QVBoxLayout(self)
        for part in parts:
            if isinstance(part, QLayout):
                layout.addLayout(part)
            else:
                layout.addWidget(part, 100 * (part is stretch))
        layout.addStretch(1)

    def chooser(self, name: str, chosen: Any) -> LayerChooser:
        chooser = LayerChooser(name)
        chooser.chosen.connect(chosen)
        chooser.refused.connect(self.complain)
        return chooser

    def complain(self, problem: str) -> None:
        self.run.notice.tell([problem], is_error=True)

    def new_folder(self, kind: str) -> Path | None:
        try:
            return new_folder(self.session.project, kind)
        except OSError as error:
            self.complain_of_folder(error)
            return None

    def complain_of_folder(self, error: OSError) -> None:
        problem = tr("No folder can be made for the results ({0}). Save the project elsewhere.")
        self.complain(problem.format(error))
