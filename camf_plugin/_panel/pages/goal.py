"""Page 3: how much to plant and under which model, and the button that makes the plan."""

from __future__ import annotations

from qgis.core import QgsVectorLayer
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QLineEdit, QVBoxLayout

from ....algorithms._plans.limits import GoalKind
from ....algorithms._runtime.messages import localized, tr
from ....processing_provider._writing import number
from ..._parts import optional_part
from ..duration import WaitNotice
from ..plans import PlanDesk
from ..state.defaults import default_of
from ..state.session import ALL_MODELS, CAMF_ALONE, PanelState, Session
from ..state.settings import (
    asks_forest,
    candidate_hectares,
    chosen_forest,
    forest_choices,
    goal_values,
    offers_phosphorus,
    uses_preset,
)
from ..widgets import (
    choice_box,
    definition,
    form,
    listing_box,
    number_box,
    push_button,
    show_options,
    show_value,
    text_label,
)
from .catchment import CatchmentPage
from .measures_table import write_measures
from .page import Page
from .programme import ProgrammeBox


class GoalPage(Page):
    def __init__(self, session: Session, catchment: CatchmentPage, land: Page) -> None:
        super().__init__(session)
        self._earlier = (catchment, land)
        self._wait = WaitNotice(session, catchment.coarsen)
        self.desk = PlanDesk(session, self.complain)
        update = session.update
        self._goal = choice_box("GOAL", lambda row: update(goal=row))
        self._amount = number_box("AMOUNT", lambda amount: update(amount=amount), 2)
        self._model = choice_box("MODEL", self._choose_model)
        self._preset = choice_box("PRESET", lambda row: update(preset=row))
        self._forest = listing_box("FOREST_CLASS", lambda code: update(forest=code))
        self._forest_label = QLabel(tr("Planted land becomes"))
        self._phosphorus = choice_box("PHOSPHORUS", lambda row: update(phosphorus=row))
        self._phosphorus_label = QLabel(tr("Phosphorus"))
        self._ls = choice_box("LS_METHOD", lambda row: update(ls_method=row))
        self._patch = number_box("MIN_PATCH", lambda area: update(min_patch=area), 2, tr(" ha"))
        self._width = number_box("MIN_WIDTH", lambda width: update(min_width=width), 0, tr(" m"))
        self._compactness = number_box("COMPACTNESS", lambda value: update(compactness=value), 1)
        self._slope = number_box(
            "MAX_SLOPE", lambda degrees: update(max_slope=degrees), 0, "°", least=1
        )
        self._streams = QCheckBox(tr("Plant in the streams too"))
        self._streams.setObjectName("PLANT_STREAMS")
        self._streams.setToolTip(definition("PLANT_STREAMS").toolTip())
        self._streams.clicked.connect(lambda is_on: update(plant_streams=is_on))
        self._cost = number_box(
            "COST_PER_HA", lambda cost: update(cost=cost), 2, blank=tr("Not known")
        )
        self._cost.setKeyboardTracking(True)  # a budget's button waits for it
        self._measures = self.chooser("MEASURES", lambda table: update(measures=table))
        self._start_table = push_button(tr("Write a table to start from"), self._write_measures)
        self._programme, self._currency = ProgrammeBox(session), QLineEdit()
        self._currency.setObjectName("CURRENCY")
        self._currency.textEdited.connect(lambda label: update(currency=label.strip()))
        self._title = QLineEdit()
        self._title.textEdited.connect(lambda title: update(title=title))
        self._land_note, self._model_note, self._lack = text_label(), text_label(), text_label()
        self._measures_note = text_label()
        self._make = push_button(tr("Make the plan"), self._plan)
        self._make.setStyleSheet("font-weight: bold; padding: 6px")
        self._arrange()

    def _arrange(self) -> None:
        main = form((tr("Goal"), self._goal), (tr("Amount"), self._amount))
        main.addRow(self._land_note)
        main.addRow(tr("Smallest patch"), self._patch)
        main.addRow(tr("Smallest width"), self._width)
        main.addRow(tr("Steepest slope"), self._slope)
        main.addRow(tr("Model"), self._model)
        main.addRow(self._model_note)
        main.addRow(self._phosphorus_label, self._phosphorus)
        main.addRow(self._forest_label)  # beside the box, it would narrow all the others
        main.addRow(self._forest)
        main.addRow(tr("CAMF's preset"), self._preset)
        main.addRow(tr("LS method"), self._ls)
        extras = form((tr("Cost per hectare"), self._cost), (tr("Currency"), self._currency))
        extras.addRow(tr("Measures"), self._measures)
        extras.addRow(self._start_table)
        extras.addRow(self._measures_note)
        extras.addRow(tr("Compactness"), self._compactness)
        extras.addRow(self._streams)
        extras.addRow(tr("Title of the report"), self._title)
        optional = QgsCollapsibleGroupBoxBasic(tr("If you wish"))
        optional.setLayout(extras)
        everything = push_button(tr("All settings…"), self._open_dialog)
        everything.setToolTip(tr("Parcels, dams, mapped rivers, calibration and more."))
        self.arrange(self.run, main, optional, self._programme)
        buttons, foot = QHBoxLayout(), QVBoxLayout(self.foot)
        buttons.addWidget(everything)
        buttons.addWidget(self._make, 1)
        foot.setContentsMargins(0, 0, 0, 0)
        foot.addWidget(self._lack)
        foot.addWidget(self._wait)
        foot.addLayout(buttons)

    def show_state(self) -> None:
        state = self.state
        self._goal.setCurrentIndex(state.goal)
        self._model.setCurrentIndex(state.model)
        self._preset.setCurrentIndex(state.preset)
        self._preset.setEnabled(uses_preset(self.session))
        show_options(self._forest, _forest_labels(state), chosen_forest(state))
        for widget in (self._forest_label, self._forest):
            widget.setVisible(asks_forest(self.session))
        self._phosphorus.setCurrentIndex(state.phosphorus)
        for widget in (self._phosphorus_label, self._phosphorus):
            widget.setVisible(offers_phosphorus(state))
        self._ls.setCurrentIndex(state.ls_method)
        self._amount.setSuffix(_unit(GoalKind(state.goal)))
        show_value(self._amount, state.amount)
        show_value(self._patch, state.min_patch)
        for box, value in ((self._width, state.min_width), (self._compactness, state.compactness)):
            show_value(box, value)
            box.setEnabled(state.min_patch > 0)
        show_value(self._slope, state.max_slope)
        show_value(self._cost, state.cost)
        self._streams.setChecked(state.plant_streams)
        if self._title.text() != state.title:
            self._title.setText(state.title)
        if self._currency.text().strip() != state.currency:
            self._currency.setText(state.currency)
        self._programme.show_state()
        self._show_measures()
        area = number(candidate_hectares(state))
        self._land_note.setText(tr("Candidate land: {0} ha.").format(area))
        self._model_note.setText(_when_to_choose(state.model))
        lack = next(
            filter(None, (page.lacks() for page in (*self._earlier, self, self._programme))), ""
        )
        self._lack.setText(lack)
        self._lack.setVisible(bool(lack))
        self._make.setEnabled(not lack and not self.run.is_busy)
        self._wait.show_state(self._make.isEnabled())

    def _write_measures(self) -> None:
        if (folder := self.new_folder("measures")) is None:
            return
        try:
            write_measures(self.state, path := folder / "measures.csv")
        except OSError as error:
            return self.complain_of_folder(error)
        layer, project = QgsVectorLayer(str(path), tr("Table of measures")), self.session.project
        project.layerTreeRoot().addLayer(project.addMapLayer(layer, False))
        self.session.update(measures=layer.id())
        text = tr(
            "The layer “{0}” holds examples, not local figures. Open its attribute table, give "
            "your own C, P and costs, and save it before you plan."
        )
        self.run.notice.tell([text.format(layer.name())])

    def _show_measures(self) -> None:
        is_used = goal_values(self.session)["MEASURES"] is not None
        is_possible = self.state.model != CAMF_ALONE
        self._measures.show_layer(self.session.layer(self.state.measures))
        self._measures.setEnabled(is_possible)
        self._start_table.setEnabled(is_possible and bool(self.state.planted_classes()))
        self._cost.setEnabled(not is_used)
        self._measures_note.setText(
            tr("The costs are those of the table.")
            if is_used
            else tr("A table of measures, such as terraces and grass strips, needs another model.")
        )
        self._measures_note.setVisible(is_used or not is_possible)

    def forget(self) -> None:
        super().forget()
        self.desk.forget()

    def lacks(self) -> str:
        state, measures = self.state, goal_values(self.session)["MEASURES"]
        if state.goal == GoalKind.BUDGET and not state.cost and not measures:
            return tr("A budget needs a cost per hectare.")
        if state.goal == GoalKind.REDUCTION and state.model == ALL_MODELS:
            return tr(
                "The three models differ up to twentyfold in their tonnes. Give the goal as a "
                "percentage, or choose one model, or give an observed yield under All settings…"
            )
        if state.goal == GoalKind.REDUCTION and (not state.rainfall or state.texture < 0):
            return tr("A goal in tonnes needs the rainfall and the soil texture, on page 2.")
        return ""

    def _choose_model(self, model: int) -> None:
        if model != self.state.model:
            self.session.update(model=model, ls_method=default_of("LS_METHOD"))

    def _end_typing(self) -> None:
        for box in (
            self._amount,
            self._patch,
            self._slope,
        ):  # on macOS a button does not end their typing
            box.interpretText()

    def _open_dialog(self) -> None:
        self._end_typing()
        with optional_part(self.session.iface, tr("All settings…")):
            try:
                self.desk.open_dialog()
            except OSError as error:
                self.complain_of_folder(error)

    def _plan(self) -> None:
        self._end_typing()
        if (folder := self.new_folder("plan")) is not None:
            self.desk.make(self.run, folder)


def _forest_labels(state: PanelState) -> dict[str, str]:
    labels = {} if chosen_forest(state) else {"": tr("Not chosen")}
    for code, row in forest_choices(state).items():
        name = f"{code} {row.get('name', '')}".strip()
        absent = tr("Class {0} of the table").format(code)
        labels[code] = f"{name} (C = {localized(row['c'])})" if row else absent
    return labels


def _unit(goal: GoalKind) -> str:
    units = {
        GoalKind.CELLS: tr(" cells"),
        GoalKind.HECTARES: tr(" ha"),
        GoalKind.REDUCTION: tr(" t/yr"),
    }
    return "" if goal == GoalKind.BUDGET else units.get(goal, " %")


def _when_to_choose(model: int) -> str:
    advice = (
        tr(
            "Choose CAMF for the published method: each cell keeps or passes on sediment by its "
            "slope and cover."
        ),
        tr(
            "Choose this if you or your funder judge plans with InVEST. It favours land that is "
            "well connected to the streams."
        ),
        tr(
            "Choose this for farmland with a fine DEM, where sediment settles on flats and behind "
            "strips of vegetation."
        ),
        tr("Keep this unless you know which model suits your land: the plan holds under each."),
    )
    return advice[model] if model < len(advice) else ""
