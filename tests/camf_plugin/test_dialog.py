"""Drives the real dialogs in the QGIS application, under Xvfb, in a profile of its own."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PROGRAM = shutil.which("qgis.bin") or shutil.which("qgis")
SETTINGS = """
[PythonPlugins]
camf=true
processing=true
[qgis]
checkVersion=false
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
plugin_installer\\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
"""


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    if not PROGRAM or not shutil.which("xvfb-run"):
        pytest.skip("needs the QGIS application and xvfb-run")
    folder = tmp_path_factory.mktemp("window")
    profile = folder / "profiles" / "default"
    for part in ("QGIS", "python/plugins"):
        (profile / part).mkdir(parents=True)
    for version in (3, 4):
        (profile / "QGIS" / f"QGIS{version}.ini").write_text(SETTINGS)
    (profile / "python" / "plugins" / "camf").symlink_to(ROOT)
    script = ROOT / "tests" / "drive_dialogs.py"
    # QGIS takes its Python's packages from the first python3 on PATH.
    path = os.pathsep.join([os.path.dirname(PROGRAM), os.environ["PATH"]])
    options = ["--nologo", "--noversioncheck", "--profiles-path", folder, "--code", script]
    settings = {"QT_QPA_PLATFORM": "xcb", "PATH": path, "CAMF_SEEN": str(folder / "seen.json")}
    subprocess.run(
        ["xvfb-run", "--auto-servernum", "timeout", "240", PROGRAM, *options],
        env={**os.environ, **settings},
        check=True,
    )
    found = json.loads((folder / "seen.json").read_text(encoding="utf-8"))
    assert "error" not in found, found["error"]
    return found


def test_try_the_sample_then_run_puts_a_styled_plan_on_top(seen):
    sites, priority = seen["sample"][:2]
    assert (sites["name"], sites["renderer"]) == ("Planting sites", "graduatedSymbol")
    assert priority["name"] == "Planting priority"
    assert priority["renderer"] == "singlebandpseudocolor"
    assert priority["legend"] == sites["legend"]
    assert len(priority["legend"]) == 5 and priority["legend"][0].endswith("(plant first)")
    assert len(seen["sample"]) == 5


def test_saved_outputs_carry_their_file_name_and_do_not_hide_the_picks(seen):
    names = [layer["name"] for layer in seen["files"]]
    assert names[:2] == ["Planting sites", "Planting priority – a"]
    after = seen["files"][2]
    assert after["name"].startswith("Sediment accumulation after") and after["name"].endswith("– z")
    assert all(label.endswith(" t/yr") for label in after["legend"])
    assert seen["files"][1]["legend"][-1] == "Rank 16–20"


def test_batch_mode_runs_every_row(seen):
    assert seen["batch"] == [3, 7]
