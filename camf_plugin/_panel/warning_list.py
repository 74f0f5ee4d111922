"""A run's warnings: a line for each that can change the answer, and one line for all the rest."""

from __future__ import annotations

import re
from typing import Any

from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from ...algorithms._runtime.messages import tr_n
from ...algorithms._runtime.progress import MinorWarning
from .widgets import WARNING_STYLE, text_label


def by_weight(warnings: list[str]) -> tuple[list[str], list[str]]:
    """The warnings that can change the answer, and the rest, each once."""
    texts = list(dict.fromkeys(warnings))
    minor = {text for text in texts if isinstance(text, MinorWarning)}
    return [text for text in texts if text not in minor], [text for text in texts if text in minor]


class WarningList(QWidget):
    """A run's warnings, hidden while there are none."""

    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[list[str], list[str]] = ([], [])
        self._lines = QVBoxLayout(self)
        self._lines.setContentsMargins(0, 0, 0, 0)
        self._lines.setSpacing(2)
        self.hide()

    def tell(self, warnings: list[str], minor: list[str]) -> None:
        if (warnings, minor) == self._shown:  # what the user has unfolded stays so
            return
        self._shown = (list(warnings), list(minor))
        while self._lines.count():
            old = self._lines.takeAt(0).widget()
            old.hide()
            old.deleteLater()
        for text in warnings:
            line = FoldedLine(_first_sentence(text), text)
            line.setStyleSheet(WARNING_STYLE)
            self._lines.addWidget(line)
        if minor:
            summary = tr_n("{0:,} minor warning", "{0:,} minor warnings", len(minor))
            self._lines.addWidget(FoldedLine(summary.format(len(minor)), "\n\n".join(minor)))
        self.setVisible(bool(warnings or minor))


def _first_sentence(text: str) -> str:
    return re.split(r"(?<=\.) (?=[^a-z])", " ".join(text.split()))[0]


class FoldedLine(QFrame):
    """The start of `summary`, until a click unfolds `whole`. In the narrow panel it wraps once."""

    def __init__(self, summary: str, whole: str) -> None:
        super().__init__()
        self._summary, self._whole = summary, whole
        self._arrow, self._label = QToolButton(), text_label()
        self._arrow.setCheckable(True)
        self._arrow.setStyleSheet("border: none")
        self._arrow.setFixedSize(*[self.fontMetrics().height()] * 2)
        # Changing the text within a resize can make the scroll area resize it again without end.
        self._resized = QTimer(self)
        self._resized.setSingleShot(True)
        self._resized.timeout.connect(self._show)
        self._arrow.toggled.connect(self._show)
        self._label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._label.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        self.setToolTip(Qt.convertFromPlainText(whole, Qt.WhiteSpaceMode.WhiteSpaceNormal))
        row = QHBoxLayout(self)
        row.setContentsMargins(3, 3, 3, 3)
        row.setSpacing(2)
        row.addWidget(self._arrow, 0, Qt.AlignmentFlag.AlignTop)
        row.addWidget(self._label, 1)
        self._show()

    def mousePressEvent(self, event: Any) -> None:
        self._arrow.toggle()

    def resizeEvent(self, event: Any) -> None:
        if event.size().width() != event.oldSize().width():
            self._resized.start()

    def _show(self, *_: Any) -> None:
        is_open = self._arrow.isChecked()
        self._arrow.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self._label.setText(self._whole if is_open else self._shortened())

    def _shortened(self) -> str:
        letters, words = self._label.fontMetrics(), self._summary.split(" ")
        width, wrap = self._label.width(), Qt.TextFlag.TextWordWrap
        for count in range(len(words), 0, -1):
            text = " ".join(words[:count]) + "…" * (count < len(words))
            if letters.boundingRect(0, 0, width, 0, wrap, text).height() < 2.5 * letters.height():
                break
        return text
