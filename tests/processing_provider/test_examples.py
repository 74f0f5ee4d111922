"""Runs the code in docs/examples.md, and the command that a report prints."""

import os
import re
import shutil
import subprocess

import numpy as np
import pytest
from checkout import ROOT
from headless import PROGRAM
from osgeo import gdal
from planned import sample_parameters
from qgis.core import QgsProcessingModelAlgorithm, QgsProject, QgsVectorLayer

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]


def example(heading):
    text = (ROOT / "docs" / "examples.md").read_text(encoding="utf-8")
    return re.search(rf"^## {heading}\n.*?^```\w+\n(.*?)^```", text, re.M | re.S).group(1)


def areas(sites):
    return [site["area_ha"] for site in sites.getFeatures()]


@pytest.mark.skipif(
    os.name == "nt" or not shutil.which(PROGRAM), reason="needs sh and qgis_process"
)
def test_the_shell_example_and_then_the_command_in_its_log(tmp_path):
    plugins = tmp_path / "profiles" / "default" / "python" / "plugins"
    plugins.mkdir(parents=True)
    (plugins / "camf").symlink_to(ROOT)
    folder = tmp_path / "l'été $HOME"
    folder.mkdir()

    def shell(script, cwd):
        environment = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path)}
        done = subprocess.run(["sh", "-ec", script], cwd=cwd, env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        return gdal.Open(str(folder / "priority.tif")).ReadAsArray(), done.stdout.decode()

    first, log = shell(example("qgis_process").replace("qgis_process", PROGRAM), folder)
    assert sum(areas(QgsVectorLayer(str(folder / "sites.gpkg")))) == pytest.approx(90)
    (folder / "priority.tif").unlink()
    command = re.findall(r"OSGeo4W Shell\):\n((?:.*\\\n)+.*)", log)[-1]
    np.testing.assert_array_equal(shell(command, tmp_path)[0], first)


def test_the_console_example():
    names, project = {}, QgsProject.instance()
    project.clear()
    exec(example("Python console"), names)
    assert 10 <= names["plan"]["REDUCTION_PERCENT"] < 11
    assert min(areas(project.mapLayersByName("Planting sites")[0])) >= 1
    project.clear()


def test_the_modeler_example(tmp_path, monkeypatch):
    import processing

    monkeypatch.chdir(tmp_path)
    exec(example("Modeler"), {})
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile("patches.model3")
    folder = processing.run("camf:sample", {"OUTPUT": "sample"})["OUTPUT"]
    outputs = {"plan:OUTPUT": "TEMPORARY_OUTPUT", "plan:OUTPUT_SITES": str(tmp_path / "s.gpkg")}
    processing.run(model, {**sample_parameters(folder), "GOAL": 2, "AMOUNT": 20, **outputs})
    assert min(areas(QgsVectorLayer("s.gpkg"))) >= 2
