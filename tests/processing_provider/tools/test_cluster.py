"""camf:region and camf:robustness on real Dask processes, which listen on 127.0.0.1 alone."""

import json
import os
import socket
import subprocess
import sys
import threading
import time

import numpy as np
import pytest
from geodata import write_raster
from planned import Log, run
from qgis.core import QgsProcessingException
from regions import same_raster, valleys

distributed = pytest.importorskip("distributed")
pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def wait_for(condition, seconds=120):
    end = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < end
        time.sleep(0.05)
    return found


class Cluster:
    """Its workers know nothing of the checkout. They run uncompiled, to start quickly."""

    def __init__(self, folder):
        self.folder, self.processes = folder, []
        file = folder / "scheduler.json"
        self.scheduler = self.start("scheduler", "--port", "0", "--scheduler-file", str(file))
        wait_for(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        self.client = distributed.Client(self.address, timeout=60, set_as_default=False)

    def start(self, role, *options):
        own = self.folder / f"{role}-{len(self.processes)}"
        own.mkdir()
        settings = {"CAMF_DISABLE_NUMBA": "1", "CAMF_CACHE_DIR": str(own), "PYTHONPATH": ""}
        settings["DASK_TEMPORARY_DIRECTORY"] = str(own)
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOOPBACK, *options]
        with (own / "log").open("w") as log:
            process = subprocess.Popen(command, cwd=own, env={**os.environ, **settings}, stderr=log)
        self.processes.append(process)
        return process

    def add_worker(self):
        return self.start("worker", self.address, "--no-nanny", "--nthreads", "1")

    def busy(self):
        """The process ids of the workers that are running a task."""
        state = self.client.run(
            lambda dask_worker: (os.getpid(), len(dask_worker.state.executing)), on_error="ignore"
        )
        return [pid for pid, count in state.values() if count]

    def close(self):
        self.client.close()
        for process in self.processes:
            process.kill()
            process.wait()


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("dask"))
    try:
        cluster.add_worker(), cluster.add_worker()
        wait_for(lambda: len(cluster.client.nthreads()) == 2)
        yield cluster
    finally:
        cluster.close()


@pytest.fixture(autouse=True)
def kept_apart(tmp_path, monkeypatch):
    from camf.processing_provider._jobs.region import keeping

    monkeypatch.setattr(keeping, "cache_root", lambda: tmp_path / "cache")


class Meddler(Log):
    """Runs `act` on another thread once that stage begins."""

    def __init__(self, act, stage="Planning"):
        super().__init__()
        self.thread, self.stage = threading.Thread(target=act, args=[self]), stage

    def setProgressText(self, text):
        if text.startswith(self.stage):
            self.thread.start()


def numbers(results):
    return {name: value for name, value in results.items() if not name.startswith("OUTPUT")}


@pytest.mark.parametrize("model", [0, 1, 2])
def test_a_region_is_the_same_as_on_this_computer(cluster, tmp_path, model):
    inputs = valleys(tmp_path, (1, 2, 1.5), shape=(9, 7))
    inputs.update(MODEL=model, STREAM_CELLS=30, FLOW=int(model == 2))
    there = run("region", {**inputs, "SCHEDULER": cluster.address}, "OUTPUT_AFTER")
    here = run("region", inputs, "OUTPUT_AFTER")
    assert there["PLANNED_CATCHMENTS"] == 3 and numbers(there) == pytest.approx(numbers(here))
    assert same_raster(there, here) and same_raster(there, here, "OUTPUT_AFTER")
    loaded = cluster.client.run(lambda: {name.partition(".")[0] for name in sys.modules})
    names = set().union(*loaded.values())
    assert not names & {"qgis", "osgeo", "camf"} and any(n.startswith("camf_core_") for n in names)


def test_robustness_is_the_same_and_sends_its_arrays_once(cluster, tmp_path, monkeypatch):
    from camf.algorithms._runtime import cluster as module

    dem = valleys(tmp_path, (1,))["DEM"]
    loss = write_raster(tmp_path / "loss.tif", np.random.default_rng(1).lognormal(1, 1, (22, 15)))
    inputs, sizes, pack = {"DEM": dem, "PRODUCTION": loss, "RUNS": 6}, [], module.pack
    monkeypatch.setattr(module, "pack", lambda value: sizes.append(len(pack(value))) or pack(value))
    there, here = (
        run("robustness", {**inputs, "SCHEDULER": cluster.address}),
        run("robustness", inputs),
    )
    assert same_raster(there, here) and numbers(there) == pytest.approx(numbers(here))
    assert len(sizes) == 7 and sum(size > 1000 for size in sizes) == 1


def test_what_a_worker_refuses_is_said_in_our_words(cluster, tmp_path):
    inputs = {**valleys(tmp_path, (1,)), "MODEL": 1, "STREAM_CELLS": 10**6}
    with pytest.raises(QgsProcessingException, match=r"\[STREAM_CELLS\]: The catchment has no"):
        run("region", {**inputs, "SCHEDULER": cluster.address})


def test_an_upgraded_plugin_is_not_served_by_the_old_code(cluster, monkeypatch):
    from camf.algorithms._planning.recipes import scale_to
    from camf.algorithms._runtime import cluster as module
    from camf.algorithms._runtime.progress import Progress

    def room():
        with module.Cluster(cluster.address, Progress()) as executor:
            return executor.submit(scale_to, 10.0, 2.0).result(60)

    old, code = room(), module.sources()
    code["_planning/recipes.py"] += "\ndef scale_to(observed, found): return observed\n"
    monkeypatch.setattr(module, "sources", lambda: code)
    assert (old, room()) == (5, 10)


def test_cancel_ends_the_run_and_its_tasks(cluster, tmp_path):
    """Uncompiled, these catchments would take many minutes."""
    inputs = {
        **valleys(tmp_path, (1, 2), shape=(200, 201)),
        "MODEL": 2,
        "SCHEDULER": cluster.address,
    }

    def cancel(log):
        wait_for(lambda: len(cluster.busy()) == 2)
        log.cancel()

    with pytest.raises(QgsProcessingException):
        run("region", inputs, feedback=Meddler(cancel))
    assert not list(tmp_path.glob("cache/regions/*/*.npz"))
    wait_for(lambda: not cluster.busy(), 20)


def test_a_new_worker_takes_over_when_all_others_are_lost(cluster, tmp_path):
    inputs, killed = valleys(tmp_path, shape=(14, 11)), []

    def replace_workers(log):
        wait_for(cluster.busy)
        for process in cluster.processes[1:]:
            process.kill()
            killed.append(process.wait())
        cluster.add_worker()

    there = run(
        "region", {**inputs, "SCHEDULER": cluster.address}, feedback=Meddler(replace_workers)
    )
    assert len(killed) == 2 and there["FAILED_CATCHMENTS"] == 0
    assert same_raster(there, run("region", inputs))


def test_a_lost_scheduler_is_an_error_and_no_failed_catchment(tmp_path):
    own = Cluster(tmp_path)
    try:
        inputs = {**valleys(tmp_path), "MODEL": 1, "SCHEDULER": own.address}
        own.client.close()
        log = Meddler(lambda _: own.scheduler.kill())
        with pytest.raises(QgsProcessingException, match="stopped answering"):
            run("region", inputs, feedback=log)
        assert log.warnings == ["The scheduler has no workers yet. The run waits until one joins."]
    finally:
        own.close()


@pytest.mark.parametrize("algorithm, listens", [("region", False), ("robustness", True)])
def test_a_scheduler_that_does_not_answer_is_refused_before_any_work(tmp_path, algorithm, listens):
    inputs, log = valleys(tmp_path, (1,)), Log()
    if algorithm == "robustness":
        inputs = {"DEM": inputs["DEM"], "PRODUCTION": inputs["LAND_COVER"]}
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        if listens:
            held.listen()
        inputs["SCHEDULER"] = f"tcp://127.0.0.1:{held.getsockname()[1]}"
        with pytest.raises(QgsProcessingException, match="No Dask scheduler answers at tcp://127"):
            run(algorithm, inputs, feedback=log)
    assert log.stages[-1] == "Connecting to the scheduler"


def test_without_dask_the_message_says_what_to_install(cluster, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(QgsProcessingException, match="install python3-distributed"):
        run("region", {**valleys(tmp_path, (1,)), "SCHEDULER": cluster.address})
