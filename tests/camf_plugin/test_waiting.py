"""What the panel does about waiting: it compiles ahead, and announces a long run with its cure."""

import os
import re
import subprocess
import sys
from unittest.mock import patch

from checkout import ROOT
from gestures import button, click, layer, said, screenshot, wait_for, wait_for_tasks
from panel_gestures import (
    ask_for,
    figure,
    history,
    in_view,
    make_plan,
    open_panel,
    pick,
    press,
    small_project,
    turn_to,
    type_in,
)
from qgis import utils
from qgis.core import QgsSettings
from qgis.PyQt.QtWidgets import QDialog, QWidget
from qgis_window import in_window


@in_window
def test_opening_the_panel_compiles_elsewhere_what_a_run_here_then_finds(folder):
    with patch.dict(os.environ, CAMF_CACHE_DIR=str(folder)):
        utils.reloadPlugin("camf")
        try:
            open_panel()
            wait_for(lambda: len(list(folder.glob("*/*.compiled"))) > 2, 300)
            from camf.algorithms._runtime import compiling
            from camf.algorithms._runtime.cache import is_compiled
            from camf.algorithms._runtime.kernels import Runtime
            from camf.algorithms._terrain import ground  # noqa: F401

            assert Runtime.kernels and compiling._folder_of(Runtime.kernels[0]).parent == folder
            assert not any(kernel.machine_code for kernel in Runtime.kernels)
            kernel = wait_for(
                lambda: [k for k in Runtime.kernels if is_compiled(compiling._folder_of(k), k.name)]
            )[0]
            compiling._load(kernel)
            assert kernel.owner.stats.cache_hits and not kernel.owner.stats.cache_misses
            compilers = list(utils.plugins["camf"]._window._made.values())[-1]._running
            ids = [process.processId() for process in compilers]
        finally:
            utils.reloadPlugin("camf")
    assert ids and not any(os.path.exists(f"/proc/{number}") for number in ids)


def test_a_run_does_not_wait_for_a_kernel_that_an_ended_process_had_claimed(tmp_path):
    script = """
import checkout
from camf.algorithms._runtime import cache, compiling, kernels, progress
from camf.algorithms._terrain import descent
folders = {kernel: compiling._folder_of(kernel) for kernel in kernels.Runtime.kernels}
assert all(cache.claim(folder, kernel.name) for kernel, folder in folders.items())
compiling.fill_cache()
assert folders and not any(kernel.machine_code for kernel in folders)
compiling.warm_up(progress.Progress())
assert all(kernel.machine_code for kernel in folders)
"""
    settings = {**os.environ, "CAMF_CACHE_DIR": str(tmp_path)}
    subprocess.run([sys.executable, "-c", script], cwd=ROOT / "tests", env=settings, check=True)


def test_advice_on_installing_stays_out_of_what_a_regions_worker_reports(monkeypatch):
    from camf.algorithms._planning.region.runner import _reply
    from camf.algorithms._runtime.compiling import warm_up
    from camf.algorithms._runtime.kernels import Runtime
    from camf.algorithms._runtime.progress import Listener

    def work(progress):
        warm_up(progress)
        progress.warn("About the land.")
        return progress.listener.advice

    monkeypatch.setenv("CAMF_DISABLE_NUMBA", "1")
    for name in ("compiled", "load"):
        monkeypatch.setattr(Runtime, name, getattr(Runtime, name, None), raising=False)
    reply = _reply(work, (), Listener())
    assert "uncompiled" in reply.value[0] and reply.warnings == ["About the land."]


@in_window
def test_a_long_run_is_announced_with_its_cures_and_the_cell_size_reaches_every_step(folder):
    from camf.algorithms._runtime.compiling import Numba
    from camf.camf_plugin._panel.duration import Workload

    panel = small_project(folder, cell=30)
    area = figure(said(panel), "covers # ha")
    turn_to(panel, 3)
    pick(panel, "MODEL", 1)
    with patch.object(Numba, "failure", "numba is broken"):
        work = Workload.of(panel._session)
        QgsSettings().remove("camf/pace")
        work.remember(600)  # as if the last such run had taken ten minutes
        ask_for(panel, 30)
        screenshot("long-wait")
        assert "about 10 minutes" in said(panel) and in_view(button(panel, "Make the plan"))
        click(button(panel, "Get numba"))
        (offer,) = utils.iface.mainWindow().findChildren(QDialog, "camfNumba")
        assert offer.isVisible() and offer.close()
        size = int(re.search(r"cells of (\d+) m it takes under a minute", said(panel))[1])
        assert 600 * (30 / size) ** 2 < 60 < 600 * (30 / size) ** 2 * 4
    pick(panel, "MODEL", 0)
    assert "will take" not in said(panel)
    with patch.object(Numba, "failure", "numba is broken"):
        pick(panel, "MODEL", 1)
        press(panel, f"Use cells of {size} m")
        wait_for_tasks()
        assert "will take" not in said(panel)
    QgsSettings().remove("camf/pace")
    make_plan(panel)
    assert layer("Planting priority").rasterUnitsPerPixelX() == size
    assert all(f"'CELL_SIZE':{size}" in command for command in history()[-3:])
    turn_to(panel, 1)
    assert abs(figure(said(panel), "covers # ha") / area - 1) < 0.1
    assert panel.findChild(QWidget, "STREAM_AREA").value() == 25
    type_in(panel, "CELL_SIZE", "10")
    wait_for_tasks()
    assert "[CELL_SIZE]" in said(panel)
