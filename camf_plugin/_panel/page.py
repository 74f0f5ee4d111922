"""What the four pages have in common."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.PyQt.QtWidgets import QLayout, QVBoxLayout, QWidget

from ...algorithms._runtime.messages import tr
from .runs import RunBox
from .state import Session, State
from .widgets import LayerChooser


class Page(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.run = RunBox()
        self.tried: tuple[Any, ...] = ()  # the last run's inputs: a failure is not repeated unasked

    @property
    def state(self) -> State:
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

    def parameters(self) -> dict[str, Any]:
        """This page's part of the inputs of camf:plan."""
        return {}

    def arrange(self, *parts: Any, stretch: QWidget | None = None) -> None:
        """From the top down. The room left over goes to `stretch`, or below all."""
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
            return self.session.new_folder(kind)
        except OSError as error:
            problem = tr("No folder can be made for the results ({0}). Save the project elsewhere.")
            self.complain(problem.format(error))
            return None
