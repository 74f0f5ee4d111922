"""Brings a finished run of camf:plan to the last page, be it the panel's or its dialog's."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication

from ...algorithms._runtime.messages import tr
from ...processing_provider._running.algorithm import Algorithm
from ...processing_provider._writing import Description, number
from .._dialogs import open_dialog
from .._processing_gui import fill_form, on_success
from .._result_folders import new_folder
from .curve import CurveReader, SliderStop
from .runs import RunOutcome, layer_ids, loaded
from .settings import dialog_values, fingerprint
from .state import REPORT, Session
from .warning_list import by_weight
from .widgets import definition

_PRICES = ("COST_PER_HA", "COST", "COST_FIELD", "MEASURES")
# The dialog can choose another catchment than page 1's, so it draws its own.
_CATCHMENT = {
    "OUTPUT_CATCHMENT": "catchment",
    "OUTPUT_STREAMS": "streams",
    "OUTPUT_OUTLETS": "outlet",
}


def plan_files(folder: Path, with_measures: bool) -> dict[str, Any]:
    return {
        "OUTPUT": loaded(folder / "priority.tif"),
        "OUTPUT_SITES": loaded(folder / "sites.gpkg"),
        **({"OUTPUT_MEASURE": loaded(folder / "measures.tif")} if with_measures else {}),
        "OUTPUT_CURVE": str(folder / "curve.csv"),
        "OUTPUT_REPORT": str(folder / REPORT),
    }


class PlanDesk:
    """Takes in finished plans, and keeps the latest in the session."""

    def __init__(self, session: Session, complain: Callable[[str], None]) -> None:
        self._session, self._complain = session, complain
        self._reader: CurveReader | None = None
        # A dialog tells only its results. The run itself tells its parameters and its warnings.
        self._heard: deque[tuple[Any, dict[str, Any], list[str]]] = deque(maxlen=16)
        Algorithm.after_run = self._hear

    def forget(self) -> None:
        if self._reader is not None:
            self._reader.is_wanted = False

    def remove(self) -> None:
        Algorithm.after_run = None

    def take(self, asked: dict[str, Any], inputs: str, outcome: RunOutcome) -> None:
        """`asked` are the run's parameters, and `inputs` the panel's fingerprint at its start."""
        self.forget()
        priced = any(asked.get(name) for name in _PRICES)
        then = partial(self._keep, _model_name(asked), inputs, outcome)
        self._reader = CurveReader(outcome.results, priced, then, self._complain)
        QgsApplication.taskManager().addTask(self._reader)

    def open_dialog(self) -> None:
        """The dialog of camf:plan, with the panel's values, and files that last."""
        values = dialog_values(self._session, with_data=True)
        folders = [new_folder(self._session.project, "plan")]
        form = open_dialog("camf:plan", {**values, **_dialog_files(folders[0], values)})
        on_success(form, partial(self._take_dialogs, form, fingerprint(self._session), folders))
        form.destroyed.connect(lambda *_: _remove_if_empty(folders[-1]))

    def _hear(self, run: Description, results: dict[str, Any], warnings: list[str]) -> None:
        asked = {entry.name: entry.value for entry in run.inputs}
        self._heard.append((results.get("OUTPUT"), asked, list(warnings)))

    def _take_dialogs(
        self, form: Any, inputs: str, folders: list[Path], results: dict[str, Any]
    ) -> None:
        heard = [run for run in list(self._heard) if run[0] == results.get("OUTPUT")]
        if not heard:  # it ran once for each feature, and so made no one plan
            return
        _, asked, warnings = heard[-1]
        outputs = {name: path for name, path in results.items() if name.startswith("OUTPUT")}
        self.take(asked, inputs, RunOutcome(results, layer_ids(outputs), warnings))
        used = folders[-1].resolve()
        ours = [name for name, path in outputs.items() if Path(str(path)).parent.resolve() == used]
        with suppress(OSError):  # then a second run replaces the first, as in any dialog
            folders.append(new_folder(self._session.project, "plan"))
            files = _dialog_files(folders[-1], asked)
            fill_form(form, {name: files[name] for name in ours if name in files})

    def _keep(self, model: str, inputs: str, outcome: RunOutcome, stops: list[SliderStop]) -> None:
        session, results = self._session, outcome.results
        earlier = session.state.plan
        session.put_away({n: id_ for n, id_ in earlier.items() if id_ != outcome.layers.get(n)})
        area = number(stops[-1].hectares if stops else 0)
        session.tidy_group(outcome.layers, tr("Plan for {0} ha: {1}").format(area, model))
        report = Path(results.get("OUTPUT_REPORT") or results["OUTPUT"])
        warnings, minor = by_weight(outcome.warnings)
        session.update(
            plan=outcome.layers,
            plan_model=model,
            plan_inputs=inputs,
            plan_folder=str(report.parent),
            plan_report=report.name if results.get("OUTPUT_REPORT") else "",
            warnings=warnings,
            minor_warnings=minor,
            stops=[list(stop) for stop in stops],
            stop=len(stops) - 1,
        )
        session.plan_made.emit()


def _dialog_files(folder: Path, asked: dict[str, Any]) -> dict[str, Any]:
    catchment = {name: loaded(folder / f"{file}.gpkg") for name, file in _CATCHMENT.items()}
    return {**plan_files(folder, bool(asked.get("MEASURES"))), **catchment}


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _model_name(asked: dict[str, Any]) -> str:
    """With its preset, if it is CAMF."""
    chosen = {name: int(asked.get(name) or 0) for name in ("MODEL", "PRESET")}
    names = ["MODEL"] if chosen["MODEL"] else ["MODEL", "PRESET"]
    return ", ".join(definition(name).options()[chosen[name]] for name in names)
