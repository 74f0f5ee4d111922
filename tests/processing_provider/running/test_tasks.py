"""Runs in QGIS's background tasks, as the dialogs start them."""

import time

import numpy as np
import pytest
from cases import rough_valley
from geodata import read_raster, write_raster
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtCore import QEventLoop, QTimer

pytestmark = pytest.mark.usefixtures("provider", "compiled")


class Watched(QgsProcessingFeedback):
    """Notes the stages, and can cancel as one begins."""

    def __init__(self, cancel_in=None):
        super().__init__()
        self.stages, self.percents, self.cancel_in = [], [], cancel_in
        self.progressChanged.connect(self.percents.append)
        self.ticks = None

    def setProgressText(self, text):
        self.stages.append(text)
        if text == self.cancel_in:
            self.cancel()
        # A short stage can pass between two ticks on a busy machine. A blocked window never ticks.
        end = time.monotonic() + 10
        while self.ticks is not None and [text] not in self.ticks and time.monotonic() < end:
            time.sleep(0.001)


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder, z = tmp_path_factory.mktemp("inputs"), rough_valley(2, 500, 500)
    production = np.random.default_rng(0).lognormal(0, 1, z.shape)
    return {
        "DEM": write_raster(folder / "dem.tif", z),
        "PRODUCTION": write_raster(folder / "production.tif", production),
    }


def run_together(*jobs):
    """Return each job's success and results, and the first's stage at each tick of a timer."""
    loop, timer, ticks, done, alive = QEventLoop(), QTimer(), [], {}, []
    timer.timeout.connect(lambda: ticks.append(jobs[0][2].stages[-1:]))
    timer.start(1)
    jobs[0][2].ticks = ticks
    for number, (name, parameters, feedback) in enumerate(jobs):

        def finished(success, results, number=number):
            done[number] = success, results
            if len(done) == len(jobs):
                loop.quit()

        algorithm = QgsApplication.processingRegistry().algorithmById(name)
        alive.append(QgsProcessingContext())
        task = QgsProcessingAlgRunnerTask(algorithm, parameters, alive[-1], feedback)
        task.executed.connect(finished)
        alive.append(task)
        QgsApplication.taskManager().addTask(task)
    loop.exec()
    timer.stop()
    return [done[number] for number in range(len(jobs))], ticks


def test_the_window_stays_alive_while_progress_moves_through_named_stages(inputs, tmp_path):
    feedback, values = Watched(), {**inputs, "OUTPUT": str(tmp_path / "plan.tif")}
    [(success, results)], ticks = run_together(("camf:afforestmfd", values, feedback))
    assert success and np.nanmax(read_raster(values["OUTPUT"])) == results["SELECTED_CELLS"]
    assert ["Filling depressions"] in ticks and ["Choosing sites"] in ticks
    assert feedback.stages[0] == "Reading the inputs" and len(feedback.stages) >= 9
    assert feedback.percents == sorted(feedback.percents) and feedback.percents[-1] == 100
    assert len(feedback.percents) > 20


@pytest.mark.parametrize(
    "name, stage",
    [
        ("afforestmfd", "Reading the inputs"),
        ("afforestmfd", "Filling depressions"),
        ("afforestmfd", "Choosing sites"),
        ("afforestsfd", "Bounding the best possible plan"),
        ("afforestsfd", "Writing the report"),
        ("robustness", "Running 100 searches"),
    ],
)
def test_a_cancel_ends_the_run_in_its_stage_and_writes_nothing(inputs, tmp_path, name, stage):
    (tmp_path / "plan.tif").write_bytes(b"earlier")
    files = {"OUTPUT": str(tmp_path / "plan.tif"), "OUTPUT_REPORT": str(tmp_path / "report.html")}
    feedback = Watched(stage)
    [(success, _)], _ = run_together((f"camf:{name}", {**inputs, **files}, feedback))
    assert not success and feedback.stages[-1] == stage
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"plan.tif": b"earlier"}


def test_two_runs_at_once_give_what_each_gives_alone(inputs, tmp_path):
    def job(variant, file):
        return f"camf:afforest{variant}", {**inputs, "OUTPUT": str(tmp_path / file)}, Watched()

    together, _ = run_together(job("sfd", "sfd.tif"), job("mfd", "mfd.tif"))
    for variant, (success, results) in zip(("sfd", "mfd"), together):
        [(_, alone)], _ = run_together(job(variant, "alone.tif"))
        assert success and results["REDUCTION"] == alone["REDUCTION"]
        np.testing.assert_array_equal(read_raster(results["OUTPUT"]), read_raster(alone["OUTPUT"]))
