"""What a killed run or an earlier output leaves behind does no harm."""

import os
import resource
import subprocess
import sys

import pytest
from camf.processing_provider._writing.staging.swap import Stage
from checkout import ROOT
from geodata import box, write_vector
from planned import Log, run, valley
from qgis.core import QgsProcessingException, QgsVectorLayer

pytestmark = pytest.mark.usefixtures("provider")
KILLED = """
import os, sys, checkout
from pathlib import Path
from camf.processing_provider._writing.staging.swap import Stage
stages = [Stage(Path(sys.argv[1], name)) for name in ("one.tif", "two.tif")]
for stage in stages:
    stage.create()
    stage.file.write_text("half")
(stages[1].scratch / "old" / "two.tif").write_text("the only copy")
print(stages[1].scratch.name, flush=True)
os._exit(9)
"""


def test_a_killed_runs_folder_goes_but_not_a_running_ones_nor_an_only_copy(tmp_path):
    (running := Stage(tmp_path / "busy.tif")).create()
    command = [sys.executable, "-c", KILLED, str(tmp_path)]
    precious = subprocess.run(command, cwd=ROOT / "tests", capture_output=True, text=True).stdout
    (of_release_3 := tmp_path / ".camf-0123abcd").mkdir()
    os.utime(of_release_3, (0, 0))
    assert len(list(tmp_path.glob(".camf-*"))) == 4
    run("rusle", {**valley(tmp_path), "OUTPUT": str(tmp_path / "loss.tif")})
    left = {folder.name for folder in tmp_path.glob(".camf-*")}
    assert left == {running.scratch.name, precious.strip()}
    running.remove()


@pytest.mark.parametrize("tool, name", [("covertable", "OUTPUT"), ("plan", "OUTPUT_SITES")])
def test_a_geopackage_that_is_written_twice_opens_on_its_layer(tmp_path, tool, name):
    given = {**valley(tmp_path), name: str(tmp_path / "out.gpkg")}
    seen = []
    for _ in range(2):
        run(tool, given)
        seen.append(QgsVectorLayer(given[name]).fields().names())
    assert seen[0] == seen[1] and "styleQML" not in seen[1]


def test_a_kit_that_fails_at_the_last_leaves_no_file(tmp_path):
    class Blocking(Log):
        def setProgressText(self, text):
            if text == "Drawing the pages":
                (folder / "kit.pdf").mkdir()

    (folder := tmp_path / "kit").mkdir()
    sites = write_vector(tmp_path / "sites.gpkg", [box(0, 0, 9, 9)])
    with pytest.raises(QgsProcessingException, match="could not be written"):
        run("fieldkit", {"SITES": sites, "OUTPUT": str(folder / "kit.pdf")}, feedback=Blocking())
    assert [file.name for file in folder.iterdir()] == ["kit.pdf"]


@pytest.mark.parametrize("room", [0, 2000, 30_000])
def test_a_region_without_room_gives_advice_and_leaves_no_file(tmp_path, room):
    halves = write_vector(tmp_path / "halves.gpkg", [box(0, 0, 50, 82), box(50, 0, 50, 82)])
    (folder := tmp_path / "out").mkdir()
    given = {**valley(tmp_path), "CATCHMENTS": halves, "ACCEPT": "all"}
    run("region", given)  # which compiles the kernels
    given.update(OUTPUT=str(folder / "plan.tif"), OUTPUT_SITES=str(folder / "sites.gpkg"))
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, before[1]))
    try:
        with pytest.raises(QgsProcessingException, match="room") as error:
            run("region", given)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert "Traceback" not in str(error.value) and not list(folder.iterdir())
