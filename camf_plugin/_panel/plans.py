"""Starts runs of camf:plan, and brings each to the last page, be it the panel's or its dialog's."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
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
from .duration import Workload
from .result.curve import CurveReader, SliderStop
from .runs import RunBox, RunOutcome, layer_ids, loaded
from .state.choices import LOCKS, choices_mark
from .state.doubts import accept_value
from .state.going_on import goal_left, is_newly_done
from .state.locks import has_risk_in, locks_for, own_locks
from .state.repeating import CannotRepeat, error_figures, last_request
from .state.session import ALL_MODELS, CAMF_ALONE, REPORT, Session
from .state.settings import dialog_values, fingerprint, plan_values
from .warning_list import by_weight
from .widgets import definition

_PRICES = ("COST_PER_HA", "COST", "COST_FIELD", "MEASURES")
_PROGRAMME = ("DONE_REDUCTION_PERCENT", "AVOIDED_PERCENT", "PROTECTED_CELLS", "SELECTED_CELLS")
_PHOSPHORUS = ("P_EXPORT_BEFORE", "P_REDUCTION", "P_STRIP_REDUCTION")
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


@dataclass(frozen=True)
class PlanOrder:
    """What a run was asked for. The fields are those of `PanelState`."""

    plan_asked: dict[str, Any]
    plan_inputs: str
    plan_choices: str
    plan_locks: dict[str, Any] = field(default_factory=dict)
    plan_is_repeatable: bool = True
    before_choices: list[Any] = field(default_factory=list)
    last_site: int = 0
    plan_follows_work: bool = False


class PlanDesk:
    """Takes in finished plans, and keeps the latest in the session."""

    def __init__(self, session: Session, complain: Callable[[str], None]) -> None:
        self._session, self._complain = session, complain
        self._reader: CurveReader | None = None
        # A dialog tells only its results. The run itself tells its parameters and its warnings.
        self._heard: deque[tuple[Any, Description, list[str]]] = deque(maxlen=16)
        Algorithm.after_run = self._hear

    def forget(self) -> None:
        if self._reader is not None:
            self._reader.is_wanted = False

    def remove(self) -> None:
        Algorithm.after_run = None

    def make(self, run: RunBox, folder: Path) -> None:
        """Start the plan of the panel's settings."""
        session = self._session
        order = PlanOrder({}, fingerprint(session), choices_mark(session))
        self._start(run, folder, partial(plan_values, session, folder), order)

    def remake(self, run: RunBox, folder: Path, holding: bool, next_year: bool) -> None:
        """Start the last plan again around the choices; with `holding`, also around its sites."""
        session, state = self._session, self._session.state
        before = state.stops[-1] if state.stops else []
        marks = state.plan_inputs, choices_mark(session)
        order = PlanOrder({}, *marks, state.plan_locks, before_choices=before)
        order = replace(order, plan_follows_work=next_year or is_newly_done(session))

        def request() -> dict[str, Any]:
            last = last_request(session, folder)
            return {**last, **goal_left(session, last, next_year)}

        self._start(run, folder, request, order, holding)

    def _start(
        self,
        run: RunBox,
        folder: Path,
        values: Callable[[], dict[str, Any]],
        order: PlanOrder,
        holding: bool = False,
    ) -> None:
        try:
            request = values()
            locks = locks_for(self._session, request, order.plan_locks, folder, holding)
        except CannotRepeat as error:
            return run.notice.tell([str(error)], is_error=True)
        except OSError as error:
            problem = tr("The plan cannot be prepared ({0}).").format(error)
            return run.notice.tell([problem], is_error=True)
        work = Workload.of(self._session)

        def planned(outcome: RunOutcome) -> None:
            run.tell([])  # the warnings go with the result
            if work is not None and not order.before_choices:
                work.remember(outcome.seconds)
            warned = replace(outcome, warnings=locks.warnings + outcome.warnings)
            self._take(
                replace(order, plan_asked=outcome.request, last_site=locks.last_site), warned
            )

        files = plan_files(folder, _has_measures(request))
        if order.before_choices and "OUTPUT_CATCHMENT" in self._session.state.plan:
            files = _dialog_files(folder, request)
        run.start("camf:plan", {**request, **locks.values, **files}, folder, planned)

    def _take(self, order: PlanOrder, outcome: RunOutcome) -> None:
        self.forget()
        priced = any(order.plan_asked.get(name) for name in _PRICES)
        then = partial(self._keep, order, outcome)
        self._reader = CurveReader(outcome.results, priced, then, self._complain)
        QgsApplication.taskManager().addTask(self._reader)

    def open_dialog(self) -> None:
        """Open the dialog of camf:plan, with the panel's values and files that last."""
        values = dialog_values(self._session, with_data=True)
        values["ACCEPT"] = accept_value(self._session, {})
        folders = [new_folder(self._session.project, "plan")]
        form = open_dialog("camf:plan", {**values, **_dialog_files(folders[0], values)})
        on_success(form, partial(self._take_dialogs, form, fingerprint(self._session), folders))
        form.destroyed.connect(lambda *_: _remove_if_empty(folders[-1]))

    def _hear(self, run: Description, results: dict[str, Any], warnings: list[str]) -> None:
        self._heard.append((results.get("OUTPUT"), run, list(warnings)))

    def _take_dialogs(
        self, form: Any, inputs: str, folders: list[Path], results: dict[str, Any]
    ) -> None:
        heard = [run for run in list(self._heard) if run[0] == results.get("OUTPUT")]
        if not heard:  # it ran once for each feature, and so made no one plan
            return
        _, described, warnings = heard[-1]
        request = {entry.name: entry.value for entry in described.inputs}
        own = own_locks(self._session, request)
        # A lock of the user's own has taken the place of the panel's.
        heeded = [lock for lock in LOCKS if lock in request and lock not in own]
        is_repeatable = not any(entry.caveat for entry in described.inputs)
        order = PlanOrder(request, inputs, choices_mark(self._session, heeded), own, is_repeatable)
        outputs = {name: path for name, path in results.items() if name.startswith("OUTPUT")}
        self._take(order, RunOutcome(request, results, layer_ids(outputs), warnings))
        used = folders[-1].resolve()
        ours = [name for name, path in outputs.items() if Path(str(path)).parent.resolve() == used]
        with suppress(OSError):  # then a second run replaces the first, as in any dialog
            folders.append(new_folder(self._session.project, "plan"))
            files = _dialog_files(folders[-1], request)
            fill_form(form, {name: files[name] for name in ours if name in files})

    def _keep(self, order: PlanOrder, outcome: RunOutcome, stops: list[SliderStop]) -> None:
        session, results, model = self._session, outcome.results, _model_name(order.plan_asked)
        earlier = session.state.plan
        session.put_away({n: id_ for n, id_ in earlier.items() if id_ != outcome.layers.get(n)})
        area = number(stops[-1].hectares if stops else 0)
        session.tidy_group(outcome.layers, tr("Plan for {0} ha: {1}").format(area, model))
        report = Path(results.get("OUTPUT_REPORT") or results["OUTPUT"])
        curve = Path(results.get("OUTPUT_CURVE") or "")
        warnings, minor = by_weight(outcome.warnings)
        session.update(
            plan=outcome.layers,
            plan_model=model,
            **asdict(order),
            planted_c=[c] if isinstance(c := results.get("PLANTED_C"), float) else [],
            programme=[float(results.get(name) or 0) for name in _PROGRAMME],
            plan_phosphorus=[kg for kg in map(results.get, _PHOSPHORUS) if isinstance(kg, float)],
            with_error=error_figures(float(order.plan_asked.get("DEM_ERROR") or 0), results),
            plan_curve=curve.name if curve.parent == report.parent else str(curve),
            plan_folder=str(report.parent),
            plan_report=report.name if results.get("OUTPUT_REPORT") else "",
            warnings=warnings,
            minor_warnings=minor,
            stops=[list(stop) for stop in stops],
            stop=len(stops) - 1,
        )
        session.plan_made.emit()


def _dialog_files(folder: Path, request: dict[str, Any]) -> dict[str, Any]:
    catchment = {name: loaded(folder / f"{file}.gpkg") for name, file in _CATCHMENT.items()}
    return {**plan_files(folder, _has_measures(request)), **catchment}


def _has_measures(request: dict[str, Any]) -> bool:
    return bool(request.get("MEASURES")) or has_risk_in(request)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _model_name(request: dict[str, Any]) -> str:
    """The model's name, with its preset if it is CAMF."""
    chosen = {name: int(request.get(name) or 0) for name in ("MODEL", "PRESET")}
    if chosen["MODEL"] == ALL_MODELS and _has_measures(request):
        return tr("InVEST SDR and transport capacity")
    names = ["MODEL", "PRESET"] if chosen["MODEL"] == CAMF_ALONE else ["MODEL"]
    return ", ".join(definition(name).options()[chosen[name]] for name in names)
