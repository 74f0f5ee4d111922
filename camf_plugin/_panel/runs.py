"""Runs an algorithm in a task as its dialog would: checked, recorded, and its layers loaded."""

from __future__ import annotations

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingAlgRunnerTask,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
)
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QHBoxLayout,
    QProgressBar,
    QProgressDialog,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ...algorithms._runtime.messages import doubt_words, tr
from .._parts import optional_part
from .._processing_gui import load_results, new_context, record_run
from .state.defaults import spelled_out
from .state.doubts import accept, accept_value, run_inputs, without_word
from .state.session import Session
from .warning_list import WarningList, by_weight
from .widgets import Notice, text_label


@dataclass(frozen=True)
class RunOutcome:
    request: dict[str, Any]  # every input, defaults included
    results: dict[str, Any]
    layers: dict[str, str]  # the id of each output that was loaded
    warnings: list[str]
    seconds: float = 0.0  # 0 if they say nothing of the next run, as after compiling


def loaded(path: Path) -> QgsProcessingOutputLayerDefinition:
    """An output that is to be added to the project."""
    return QgsProcessingOutputLayerDefinition(str(path), QgsProject.instance())


def layer_ids(sources: dict[str, Any]) -> dict[str, str]:
    """The ids of those outputs that are layers of the project."""
    context, find = new_context(), QgsProcessingUtils.mapLayerFromString
    layers = {name: find(str(source), context, False) for name, source in sources.items() if source}
    return {name: layer.id() for name, layer in layers.items() if layer is not None}


class _PanelFeedback(QgsProcessingFeedback):
    staged = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__(False)
        self.warnings: list[str] = []
        self.errors: list[str] = []
        self.has_compiled = False

    def setProgressText(self, text: str) -> None:
        self.has_compiled |= text == tr("Compiling (first run only)")
        self.staged.emit(text)

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.errors.append(text)


class _PanelJob:
    """What a task borrows, and so must outlive it, even if the panel does not."""

    alive: set[_PanelJob] = set()

    def __init__(self, name: str, given: dict[str, Any], folder: Path) -> None:
        self.algorithm = QgsApplication.processingRegistry().createAlgorithmById(name)
        self.feedback = _PanelFeedback()
        self.context = new_context(self.feedback)
        self.folder, self._begun = folder, time.monotonic()
        self.given, self.parameters = given, spelled_out(self.algorithm, given)

    def start(self, ended: Callable[[_PanelJob, bool, dict[str, Any]], None]) -> None:
        def end(succeeded: bool, results: dict[str, Any]) -> None:
            _PanelJob.alive.discard(self)
            if not succeeded:
                with suppress(OSError):
                    self.folder.rmdir()
            ended(self, succeeded, results)

        valid, problem = self.algorithm.checkParameterValues(self.parameters, self.context)
        if not valid:
            self.feedback.errors.append(problem)
            return end(False, {})
        with optional_part(utils.iface, tr("Adding the run to the history")):
            record_run(self.algorithm, self.parameters, self.context)
        if self.algorithm.flags() & QgsProcessingAlgorithm.Flag.FlagNoThreading:
            return end(*self._run_here())
        task = QgsProcessingAlgRunnerTask(
            self.algorithm, self.parameters, self.context, self.feedback
        )
        if task.isCanceled():  # its inputs were refused
            return end(False, {})
        self.task = task
        _PanelJob.alive.add(self)
        task.executed.connect(end)
        QgsApplication.taskManager().addTask(task)

    def _run_here(self) -> tuple[bool, dict[str, Any]]:
        """Run on the main thread. A modal dialog keeps the window drawn and the project fixed."""
        title, window = self.algorithm.displayName(), utils.iface.mainWindow()
        dialog = QProgressDialog(title, tr("Cancel"), 0, 101, window)
        dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
        dialog.canceled.connect(self.feedback.cancel)
        self.feedback.progressChanged.connect(lambda percent: dialog.setValue(round(percent)))
        dialog.show()
        results, succeeded = self.algorithm.run(self.parameters, self.context, self.feedback)
        dialog.hide()
        dialog.deleteLater()
        return succeeded, results

    def load(self, results: dict[str, Any]) -> RunOutcome:
        seconds = 0.0 if self.feedback.has_compiled else time.monotonic() - self._begun
        sources = {
            details.outputName: source
            for source, details in self.context.layersToLoadOnCompletion().items()
        }
        with optional_part(utils.iface, tr("Adding the layers to the project")):
            load_results(self.algorithm, self.context, results, self.feedback)
        warnings = self.feedback.warnings + self.feedback.errors
        outputs = [one.name() for one in self.algorithm.destinationParameterDefinitions()]
        request = {name: value for name, value in self.parameters.items() if name not in outputs}
        return RunOutcome(request, results, layer_ids(sources), warnings, seconds)


class RunBox(QWidget):
    """One page's run, and what it had to say.

    Its `progress`, with the button to cancel it, goes where the panel always shows it.
    """

    busy_changed = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._job: _PanelJob | None = None
        self._doubted: dict[str, Any] = {}  # the settings of the run that stopped on a doubt
        self._then: Callable[[RunOutcome], None] = lambda outcome: None
        self.notice, self._stage, self._bar = Notice(), text_label(), QProgressBar()
        cancel = QPushButton(tr("Cancel"))
        cancel.clicked.connect(self._cancel)
        self._warnings, self.progress, row = WarningList(), QWidget(), QHBoxLayout()
        row.addWidget(self._bar)
        row.addWidget(cancel)
        running, said = QVBoxLayout(self.progress), QVBoxLayout(self)
        running.addWidget(self._stage)
        running.addLayout(row)
        said.addWidget(self.notice)
        said.addWidget(self._warnings)
        for layout in (running, said):
            layout.setContentsMargins(0, 0, 0, 0)
        self.progress.hide()

    @property
    def is_busy(self) -> bool:
        return self._job is not None

    def start(
        self, name: str, given: dict[str, Any], folder: Path, then: Callable[[RunOutcome], None]
    ) -> None:
        """Start a run in place of any under way. `then` is called only on success."""
        self.abandon()
        given = {**given, "ACCEPT": accept_value(self._session, given)}
        job, self._then = _PanelJob(name, given, folder), then
        job.feedback.progressChanged.connect(self._moved)
        job.feedback.staged.connect(self._stage.setText)
        self._bar.setValue(0)
        self._stage.setText(tr("Starting…"))
        self._hold(job)
        job.start(self._ended)

    def abandon(self) -> None:
        """Cancel the run, and hear no more of it."""
        self.tell([])
        if self._job is not None:
            self._job.feedback.progressChanged.disconnect(self._moved)
            self._job.feedback.staged.disconnect(self._stage.setText)
            self._job.feedback.cancel()
            self._hold(None)

    def tell(self, warnings: list[str]) -> None:
        """Show these messages in place of all earlier ones."""
        self.notice.tell([])
        self._warnings.tell(*by_weight(warnings))

    def show_state(self) -> None:
        """Withdraw a doubt once the settings that raised it have changed."""
        if self.notice.is_offering and self._doubted != self._settings(self._doubted):
            self.notice.tell([])

    def _settings(self, names: dict[str, Any]) -> dict[str, Any]:
        """What the pages now hold for these parameters."""
        return {n: value for n, value in run_inputs(self._session, {}).items() if n in names}

    def _tell_failure(self, job: _PanelJob) -> None:
        errors = list(map(without_word, job.feedback.errors))
        self.notice.tell(errors or [tr("Cancelled.")], is_error=True)
        if doubts := list(filter(doubt_words, job.feedback.errors)):
            self._doubted = self._settings(job.given)
            self.notice.offer(tr("Go on anyway"), lambda: self._go_on(job, doubts))

    def _go_on(self, job: _PanelJob, doubts: list[str]) -> None:
        """Repeat a run that stopped, with its doubts accepted."""
        for doubt in doubts:
            accept(self._session, job.given, doubt)
        with suppress(OSError):  # the run then says what it cannot write
            job.folder.mkdir(exist_ok=True)
        self.start(job.algorithm.id(), job.given, job.folder, self._then)

    def _cancel(self) -> None:
        self.abandon()
        self.notice.tell([tr("Cancelled.")])

    def _moved(self, percent: float) -> None:
        self._bar.setValue(round(percent))

    def _hold(self, job: _PanelJob | None) -> None:
        self._job = job
        self.progress.setVisible(job is not None)
        self.busy_changed.emit()

    def _ended(self, job: _PanelJob, succeeded: bool, results: dict[str, Any]) -> None:
        if job is not self._job:
            return
        outcome = job.load(results) if succeeded else None
        self._hold(None)
        if outcome is None:
            self._tell_failure(job)
        else:
            self.tell(outcome.warnings)
            self._then(outcome)
