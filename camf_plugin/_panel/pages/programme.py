"""The goal page's box for a programme: its years, and the forest that is at risk."""

from __future__ import annotations

from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QLabel

from ....algorithms._runtime.messages import tr
from ..state.session import CAMF_ALONE, PanelState, Session
from ..state.settings import chosen_forest, goal_values, has_risk
from ..widgets import form, listing_box, number_box, show_options, show_value, text_label


class ProgrammeBox(QgsCollapsibleGroupBoxBasic):
    def __init__(self, session: Session) -> None:
        super().__init__(tr("A programme"))
        self._session, update = session, session.update
        self._years = number_box("YEARS", lambda years: update(years=int(years)), 0)
        self._risk = number_box(
            "CLEARING_RISK", lambda risk: update(risk=risk), 2, blank=tr("None")
        )
        self._risk.setRange(0, 1)
        self._risk.setSingleStep(0.05)
        self._cleared = listing_box("CLEARED_CLASS", lambda code: update(cleared=code))
        self._price = number_box(
            "PROTECTION_COST", lambda cost: update(protection_cost=cost), 2, blank=tr("Not known")
        )
        self._price.setKeyboardTracking(True)  # the button waits for it
        self._note = text_label()
        self._labels = QLabel(tr("Cleared forest becomes")), QLabel(tr("Protection per hectare"))
        rows = form((tr("Years"), self._years), (tr("Risk of clearing"), self._risk))
        for widget in (self._note, self._labels[0], self._cleared):
            rows.addRow(widget)
        rows.addRow(self._labels[1], self._price)
        self.setLayout(rows)
        self.collapsedStateChanged.connect(lambda _: self.show_state())

    def show_state(self) -> None:
        state = self._session.state
        show_value(self._years, state.years)
        show_value(self._risk, state.risk)
        show_value(self._price, state.protection_cost)
        self._risk.setEnabled(state.model != CAMF_ALONE)
        names = _class_names(state)
        cleared = state.cleared if state.cleared in names else ""
        show_options(self._cleared, {"": tr("Choose a class"), **names}, cleared)
        forest = names.get(chosen_forest(state), chosen_forest(state))
        self._note.setText(tr("At risk: {0}.").format(forest or "–"))
        for widget in (self._note, *self._labels, self._cleared, self._price):
            widget.setVisible(has_risk(state) and not self.isCollapsed())

    def lacks(self) -> str:
        state, values = self._session.state, goal_values(self._session)
        if has_risk(state) and state.cleared not in _class_names(state):
            return tr("Choose what cleared forest becomes.")
        if has_risk(state) and (values["MEASURES"] or state.cost) and not state.protection_cost:
            return tr("Give the cost of protecting a hectare.")
        return ""


def _class_names(state: PanelState) -> dict[str, str]:
    rows = (row for row in state.edited_classes() if row.get("c"))
    return {row["code"]: f"{row['code']} {row.get('name', '')}".strip() for row in rows}
