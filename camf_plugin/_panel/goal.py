"""Page 3: how much to plant and under which model, and the button that makes the plan."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QLineEdit

from ...algorithms._plans.limits import Goal
from ...algorithms._runtime.messages import tr
from ...processing_provider._writing import number
from .._dialogs import open_dialog
from .catchment import CatchmentPage
from .curve import CurveReader, Stop
from .land import LandPage
from .page import Page
from .runs import Outcome, loaded
from .state import CAPPED_LS, REPORT, Session, hectares_of
from .widgets import choice_box, form, number_box, push_button, show_value, text_label

_USUAL_SHARE = 0.05  # of the candidate land: where the amount starts


class GoalPage(Page):
    def __init__(self, session: Session, catchment: CatchmentPage, land: LandPage) -> None:
        super().__init__(session)
        self._catchment, self._land = catchment, land
        self._reader: CurveReader | None = None
        update = session.update
        self._goal = choice_box("GOAL", self._choose_goal)
        self._amount = number_box("AMOUNT", lambda amount: update(amount=amount), 2)
        self._model = choice_box("MODEL", self._choose_model)
        self._preset = choice_box("PRESET", lambda row: update(preset=row))
        self._ls = choice_box("LS_METHOD", lambda row: update(ls_method=row), tr("The model's own"))
        self._patch = number_box("MIN_PATCH", lambda area: update(min_patch=area), 2, tr(" ha"))
        self._cost = number_box(
            "COST_PER_HA", lambda cost: update(cost=cost), 2, blank=tr("Not known")
        )
        self._cost.setKeyboardTracking(True)  # a budget's button waits for it
        self._measures = self.chooser("MEASURES", lambda table: update(measures=table))
        self._title = QLineEdit()
        self._title.textEdited.connect(lambda title: update(title=title))
        self._land_note, self._model_note, self._lack = text_label(), text_label(), text_label()
        self._measures_note = text_label(
            tr("A table of measures, such as terraces and grass strips, needs another model.")
        )
        self._make = push_button(tr("Make the plan"), self._plan)
        self._make.setStyleSheet("font-weight: bold; padding: 6px")
        self._arrange()

    def _arrange(self) -> None:
        main = form((tr("Goal"), self._goal), (tr("Amount"), self._amount))
        main.addRow(self._land_note)
        main.addRow(tr("Smallest patch"), self._patch)
        main.addRow(tr("Model"), self._model)
        main.addRow(self._model_note)
        main.addRow(tr("CAMF's preset"), self._preset)
        main.addRow(tr("LS method"), self._ls)
        extras = form((tr("Cost per hectare"), self._cost), (tr("Measures"), self._measures))
        extras.addRow(self._measures_note)
        extras.addRow(tr("Title of the report"), self._title)
        optional = QgsCollapsibleGroupBoxBasic(tr("If you wish"))
        optional.setLayout(extras)
        everything = push_button(tr("All settings…"), self._open_dialog)
        everything.setToolTip(tr("Parcels, dams, mapped rivers, calibration and more."))
        self.arrange(main, optional, self._lack, self._make, self.run, everything)

    def show_state(self) -> None:
        state = self.state
        self._goal.setCurrentIndex(state.goal)
        self._model.setCurrentIndex(state.model)
        self._preset.setCurrentIndex(state.preset)
        self._preset.setEnabled(state.model == 0)
        self._ls.setCurrentIndex(state.ls_method + 1)
        self._amount.setSuffix(_unit(Goal(state.goal)))
        show_value(self._amount, self._amount_asked())
        show_value(self._patch, state.min_patch)
        show_value(self._cost, state.cost)
        if self._title.text() != state.title:
            self._title.setText(state.title)
        self._measures.show_layer(self.session.layer(state.measures))
        self._measures.setEnabled(state.model != 0)
        self._measures_note.setVisible(state.model == 0)
        self._land_note.setText(tr("Candidate land: {0} ha.").format(number(self._candidates())))
        self._model_note.setText(_when_to_choose(state.model))
        lack = self._catchment.lacks() or self._land.lacks() or self.lacks()
        self._lack.setText(lack)
        self._lack.setVisible(bool(lack))
        self._make.setEnabled(not lack and not self.run.is_busy)

    def forget(self) -> None:
        super().forget()
        if self._reader is not None:
            self._reader.is_wanted = False

    def lacks(self) -> str:
        state = self.state
        if state.goal == Goal.BUDGET and not state.cost and not self.parameters()["MEASURES"]:
            return tr("A budget needs a cost per hectare.")
        if state.goal == Goal.REDUCTION and (not state.rainfall or state.texture < 0):
            return tr("A goal in tonnes needs the rainfall and the soil texture, on page 2.")
        return ""

    def parameters(self) -> dict[str, Any]:
        state = self.state
        return {
            "GOAL": state.goal,
            "AMOUNT": self._amount_asked(),
            "MODEL": state.model,
            **({} if state.model else {"PRESET": state.preset}),
            "LS_METHOD": state.ls_method if state.ls_method >= 0 else None,
            "MIN_PATCH": state.min_patch,
            "COST_PER_HA": state.cost or None,
            "MEASURES": self.session.given(state.measures) if state.model else None,
            "TITLE": state.title or None,
        }

    def _candidates(self) -> float:
        return sum(map(hectares_of, self.state.planted_classes()))

    def _amount_asked(self) -> float:
        """Until one is typed, a round amount that suits the goal."""
        area = max(float(f"{_USUAL_SHARE * self._candidates():.1g}"), self.state.min_patch, 1.0)
        usual = {
            Goal.HECTARES: area,
            Goal.CELLS: 1000.0,
            Goal.BUDGET: area * (self.state.cost or 1),
        }
        return self.state.amount or usual.get(Goal(self.state.goal), 100 * _USUAL_SHARE)

    def _choose_goal(self, goal: int) -> None:
        if goal != self.state.goal:
            self.session.update(goal=goal, amount=0.0)

    def _choose_model(self, model: int) -> None:
        if model != self.state.model:
            self.session.update(model=model, ls_method=-1 if model else CAPPED_LS)

    def _inputs(self, folder: Path) -> dict[str, Any]:
        for box in (self._amount, self._patch):  # on macOS a button does not end their typing
            box.interpretText()
        return {**self._gathered(), **self._land.edited_table(folder)}

    def _gathered(self) -> dict[str, Any]:
        pages = (self._catchment, self._land, self)
        return {name: value for page in pages for name, value in page.parameters().items()}

    def fingerprint(self) -> str:
        """It changes with anything that would change the plan."""
        factors = sorted((row["code"], row.get("c")) for row in self.state.edited_classes())
        return repr(({**self._gathered(), "TITLE": None}, factors))

    def _open_dialog(self) -> None:
        if (folder := self.new_folder("settings")) is not None:
            given = self._inputs(folder)
            if not any(folder.iterdir()):
                folder.rmdir()
            open_dialog("camf:plan", {name: v for name, v in given.items() if v is not None})

    def _plan(self) -> None:
        if (folder := self.new_folder("plan")) is None:
            return
        given = self._inputs(folder)
        outputs = {
            "OUTPUT": loaded(folder / "priority.tif"),
            "OUTPUT_SITES": loaded(folder / "sites.gpkg"),
            "OUTPUT_MEASURE": loaded(folder / "measures.tif") if given["MEASURES"] else None,
            "OUTPUT_CURVE": str(folder / "curve.csv"),
            "OUTPUT_REPORT": str(folder / REPORT),
        }
        priced = bool(given["COST_PER_HA"] or given["MEASURES"])
        names = [self._model.currentText(), *[self._preset.currentText()] * ("PRESET" in given)]
        about = {"plan_model": ", ".join(names), "plan_inputs": self.fingerprint()}
        then = partial(self._planned, about, priced)
        self.run.start("camf:plan", {**given, **outputs}, folder, then)

    def _planned(self, about: dict[str, str], priced: bool, outcome: Outcome) -> None:
        self.run.notice.tell([])  # the warnings go with the result
        then = partial(self._keep, about, outcome)
        self._reader = CurveReader(outcome.results["OUTPUT_CURVE"], priced, then, self.complain)
        QgsApplication.taskManager().addTask(self._reader)

    def _keep(self, about: dict[str, str], outcome: Outcome, stops: list[Stop]) -> None:
        session = self.session
        session.put_away(self.state.plan)
        area = number(stops[-1].hectares if stops else 0)
        name = tr("Plan for {0} ha: {1}").format(area, about["plan_model"])
        session.tidy_group(outcome.layers, name)
        session.update(
            plan=outcome.layers,
            **about,
            plan_folder=str(Path(outcome.results["OUTPUT_REPORT"]).parent),
            warnings=outcome.warnings,
            stops=[list(stop) for stop in stops],
            stop=len(stops) - 1,
        )
        session.plan_made.emit()


def _unit(goal: Goal) -> str:
    units = {Goal.CELLS: tr(" cells"), Goal.HECTARES: tr(" ha"), Goal.REDUCTION: tr(" t/yr")}
    return "" if goal == Goal.BUDGET else units.get(goal, " %")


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
    )
    return advice[model] if model < len(advice) else ""
