"""The land-cover classes as a table, with a tick and a C that the user can change."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from ....algorithms._runtime.messages import localized, tr
from ....processing_provider._writing import number
from ..state.session import hectares_of, is_ticked

_CLASS, _AREA, _C = range(3)
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class ClassTable(QTableWidget):
    edited = pyqtSignal(str, str, str)  # the class's code, the column and its new value
    refused = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__(0, 3)
        self._rows: list[dict[str, str]] = []
        self.setHorizontalHeaderLabels([tr("May be planted"), tr("Area (ha)"), tr("C")])
        self.horizontalHeaderItem(_C).setToolTip(
            tr("RUSLE's cover factor: soil loss as a share of that from bare soil.")
        )
        self.verticalHeader().hide()
        self.setWordWrap(False)
        self.setMinimumHeight(160)
        self.setEditTriggers(QAbstractItemView.EditTrigger.AllEditTriggers)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(_CLASS, QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setMinimumSectionSize(self.fontMetrics().averageCharWidth() * 8)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.itemChanged.connect(self._changed)
        self.itemClicked.connect(self._clicked)

    def _clicked(self, item: QTableWidgetItem) -> None:
        """Open the cell for editing, which Qt does not if it is already the current one."""
        if item.column() == _C and self.state() != QAbstractItemView.State.EditingState:
            self.editItem(item)

    def show_rows(self, rows: list[dict[str, str]]) -> None:
        if rows == self._rows:
            return
        self._rows = rows
        self.blockSignals(True)
        self.setRowCount(len(rows))
        for place, row in enumerate(rows):
            self._show_row(place, row)
        self.blockSignals(False)

    def _show_row(self, place: int, row: dict[str, str]) -> None:
        """Fill a row, reusing its items: the one being edited must not be deleted."""
        name = f"{row['code']} {row.get('name', '')}".strip()
        flags = Qt.ItemFlag
        for column, text, ability in (
            (_CLASS, name, flags.ItemIsUserCheckable),
            (_AREA, number(hectares_of(row)), flags.ItemIsEnabled),
            (_C, localized(row.get("c", "")), flags.ItemIsEditable),
        ):
            if self.item(place, column) is None:
                self.setItem(place, column, QTableWidgetItem())
            item = self.item(place, column)
            item.setText(text)
            item.setFlags(flags.ItemIsEnabled | ability)
            if column != _CLASS:
                item.setTextAlignment(_RIGHT)
        ticks = Qt.CheckState
        self.item(place, _CLASS).setCheckState(ticks.Checked if is_ticked(row) else ticks.Unchecked)
        self.item(place, _CLASS).setToolTip(Qt.convertFromPlainText(name))
        missing = None if row.get("c") else QColor("#fbd9d3")
        self.item(place, _C).setData(Qt.ItemDataRole.BackgroundRole, missing)

    def _changed(self, item: QTableWidgetItem) -> None:
        row = self._rows[item.row()]
        if item.column() == _CLASS:
            ticked = item.checkState() == Qt.CheckState.Checked
            self.edited.emit(row["code"], "plant", str(int(ticked)))
        elif 0 <= (c := _decimal(item.text())) <= 1:
            self.edited.emit(row["code"], "c", f"{c:g}")
        else:
            problem = tr("“{0}” is no C. Type a number from 0 to 1, such as 0.05.")
            self.refused.emit(problem.format(item.text()))
            self.blockSignals(True)
            item.setText(localized(row.get("c", "")))
            self.blockSignals(False)


def _decimal(text: str) -> float:
    """The number in a text with a decimal point or comma."""
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan
