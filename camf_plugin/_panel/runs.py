"""Runs an algorithm in a task as its dialog would: checked, recorded, and its layers loaded."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from processing.gui.Postprocessing import handleAlgorithmResults
from processing.tools.dataobjects import createContext
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
)
from qgis.gui import QgsGui
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QVBoxLayout, QWidget

from ...algorithms._runtime.messages import tr
from .widgets import Notice, text_label


@dataclass(frozen=True)
class Outcome:
    results: dict[str, Any]
    layers: dict[str, str]  # the id of each output that was loaded
    warnings: list[str]


def loaded(path: Path) -> QgsProcessingOutputLayerDefinition:
    """An output that is to be added to the project."""
    return QgsProcessingOutputLayerDefinition(str(path), QgsProject.instance())


class _Feedback(QgsProcessingFeedback):
    staged = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__(False)
        self.warnings: list[str] = []
        self.errors: list[str] = []

    def setProgressText(self, text: str) -> None:
        self.staged.emit(text)

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.errors.append(text)


class _Job:
    """A task borrows these, so they must outlive it, even if the panel does not."""

    alive: set[_Job] = set()

    def __init__(self, name: str, given: dict[str, Any], folder: Path) -> None:
        self.algorithm = QgsApplication.processingRegistry().createAlgorithmById(name)
        self.feedback = _Feedback()
        self.context = createContext(self.feedback)
        self.folder = folder
        # Every input is spelled out, so that the history repeats the run whatever the defaults.
        starts = {
            parameter.name(): None if parameter.isDestination() else parameter.defaultValueForGui()
            for parameter in self.algorithm.parameterDefinitions()
        }
        self.parameters = {**starts, **given}

    def start(self, ended: Callable[[_Job, bool, dict[str, Any]], None]) -> None:
        def end(succeeded: bool, results: dict[str, Any]) -> None:
            _Job.alive.discard(self)
            if not succeeded:
                with suppress(OSError):
                    self.folder.rmdir()
            ended(self, succeeded, results)

        valid, problem = self.algorithm.checkParameterValues(self.parameters, self.context)
        if not valid:
            self.feedback.errors.append(problem)
            return end(False, {})
        self._record()
        task = QgsProcessingAlgRunnerTask(
            self.algorithm, self.parameters, self.context, self.feedback
        )
        if task.isCanceled():  # its inputs were refused
            return end(False, {})
        self.task = task
        _Job.alive.add(self)
        task.executed.connect(end)
        QgsApplication.taskManager().addTask(task)

    def load(self, results: dict[str, Any]) -> Outcome:
        sources = {
            details.outputName: source
            for source, details in self.context.layersToLoadOnCompletion().items()
        }
        handleAlgorithmResults(self.algorithm, self.context, self.feedback)
        layers = {
            name: QgsProcessingUtils.mapLayerFromString(source, self.context, False)
            for name, source in sources.items()
        }
        ids = {name: layer.id() for name, layer in layers.items() if layer is not None}
        return Outcome(results, ids, self.feedback.warnings + self.feedback.errors)

    def _record(self) -> None:
        """In Processing's history, which was a plain log before QGIS 3.24."""
        algorithm, asked = self.algorithm, (self.parameters, self.context)
        command = algorithm.asPythonCommand(*asked)
        if not hasattr(QgsGui, "historyProviderRegistry"):
            from processing.core.ProcessingLog import ProcessingLog

            ProcessingLog.addToLog(command)
            return
        entry = {
            "algorithm_id": algorithm.id(),
            "python_command": command,
            "parameters": algorithm.asMap(*asked),
        }
        line, possible = algorithm.asQgisProcessCommand(*asked)
        if possible:
            entry["process_command"] = line
        QgsGui.historyProviderRegistry().addEntry("processing", entry)


class RunBox(QWidget):
    """One page's run: its progress, a button to cancel it, and what it had to say."""

    busy_changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._job: _Job | None = None
        self._then: Callable[[Outcome], None] = lambda outcome: None
        self.notice, self._stage, self._bar = Notice(), text_label(), QProgressBar()
        cancel = QPushButton(tr("Cancel"))
        cancel.clicked.connect(self._cancel)
        self._running = QWidget()
        row = QHBoxLayout(self._running)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._bar)
        row.addWidget(cancel)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self._stage, self._running, self.notice):
            layout.addWidget(widget)
            widget.hide()

    @property
    def is_busy(self) -> bool:
        return self._job is not None

    def start(
        self, name: str, given: dict[str, Any], folder: Path, then: Callable[[Outcome], None]
    ) -> None:
        """It takes the place of any run under way. `then` is called only on success."""
        self.abandon()
        job, self._then = _Job(name, given, folder), then
        job.feedback.progressChanged.connect(self._moved)
        job.feedback.staged.connect(self._stage.setText)
        self._bar.setValue(0)
        self._stage.setText(tr("Starting…"))
        self._hold(job)
        job.start(self._ended)

    def abandon(self) -> None:
        """Cancel the run, and hear no more of it."""
        self.notice.tell([])
        if self._job is not None:
            self._job.feedback.progressChanged.disconnect(self._moved)
            self._job.feedback.staged.disconnect(self._stage.setText)
            self._job.feedback.cancel()
            self._hold(None)

    def _cancel(self) -> None:
        self.abandon()
        self.notice.tell([tr("Cancelled.")])

    def _moved(self, percent: float) -> None:
        self._bar.setValue(round(percent))

    def _hold(self, job: _Job | None) -> None:
        self._job = job
        self._stage.setVisible(job is not None)
        self._running.setVisible(job is not None)
        self.busy_changed.emit()

    def _ended(self, job: _Job, succeeded: bool, results: dict[str, Any]) -> None:
        if job is not self._job:
            return
        outcome = job.load(results) if succeeded else None
        self._hold(None)
        if outcome is None:
            self.notice.tell(job.feedback.errors or [tr("Cancelled.")], is_error=True)
        else:
            self.notice.tell(outcome.warnings)
            self._then(outcome)
