"""The plugin as people get it, each time in a clean profile outside the checkout."""

import configparser
import json
import os
import shutil
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from checkout import ROOT
from geodata import read_raster, reference
from headless import Profile
from package import CONTACT, build
from planned import valley

pytestmark = pytest.mark.slow
SAMPLE = ROOT / "resources" / "sample"
LAND = {"DEM": SAMPLE / "dem.tif", "LAND_COVER": SAMPLE / "landcover.tif"}
FACTORS = {"COVER_TABLE": SAMPLE / "cover.csv", "R": 1599, "K": 0.04}
NO_NUMBA = {"CAMF_DISABLE_NUMBA": "1"}


class Installed:
    """Installed from the ZIP into a read-only folder, and run once."""

    def __init__(self, folder):
        self.folder, self.profile = folder, Profile(folder / "profilé with spaces")
        self.zip = build(folder)
        shutil.unpack_archive(self.zip, self.profile.plugin.parent)
        self.files = sorted(self.profile.plugin.rglob("*"))
        self.profile.environment["PYTHONDONTWRITEBYTECODE"] = "1"  # root could write them anyway
        subprocess.run(["chmod", "-R", "a-w", self.profile.plugin], check=True)
        self.profile.enable()
        erosion = {**LAND, **FACTORS, "OUTPUT": folder / "erosion.tif"}
        self.first = self.profile.call(self.profile.command("camf:rusle", erosion))
        self.job = {**LAND, "PRODUCTION": erosion["OUTPUT"], "CANDIDATE_CLASSES": "81,82"}
        self.results, self.ranks, self.log = self.plan()

    def plan(self, variant="mfd", profile=None, **environment):
        job = {**self.job, "OUTPUT": self.folder / "plan.tif"}
        printed = (profile or self.profile).run(f"camf:afforest{variant}", job, **environment)
        warnings = printed.get("log", {}).get("warning", [])
        return printed["results"], read_raster(job["OUTPUT"]), warnings


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    installed = Installed(tmp_path_factory.mktemp("installed"))
    yield installed
    subprocess.run(["chmod", "-R", "u+w", installed.folder], check=True)


def test_the_zip_holds_the_plugin_alone_and_is_small(installed):
    names = zipfile.ZipFile(installed.zip).namelist()
    assert {"camf/metadata.txt", "camf/LICENSE", "camf/resources/sample/dem.tif"} <= set(names)
    assert not [name for name in names if "/." in name or "tests/" in name or "pyc" in name]
    assert installed.zip.stat().st_size < 25e6


def make_zip(folder, *settings):
    environment = {**os.environ, "EMAIL": "private@example.org"}
    command = ["make", "-sC", ROOT, "zip", f"ZIP_FOLDER={folder}", *settings]
    done = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")
    metadata = configparser.ConfigParser()
    for path in folder.glob("*.zip"):
        metadata.read_string(zipfile.ZipFile(path).read("camf/metadata.txt").decode())
    return done, dict(metadata["general"]) if metadata.sections() else None


def test_the_zip_has_the_contact_fields_that_it_is_given_and_names_the_rest(tmp_path):
    done, metadata = make_zip(tmp_path, "TRACKER=example.org")
    assert done.returncode and "https://" in done.stderr and metadata is None
    done, metadata = make_zip(tmp_path)
    assert "email" not in metadata and "EMAIL=… HOMEPAGE=… REPOSITORY=… TRACKER=…" in done.stderr
    links = {name: f"https://example.org/{name}?a=%20&b" for name in CONTACT if name != "email"}
    contact = {"email": "a@example.org", **links}
    done, filled = make_zip(tmp_path, *(f"{k.upper()}={v}" for k, v in contact.items()))
    assert filled == {**metadata, **contact} and "plugins.qgis.org" not in done.stderr
    assert all(filled[name] for name in ("name", "description", "about", "version", "author"))


def test_the_zip_runs_the_main_job_and_prints_numbers_as_json(installed):
    results = installed.results
    assert (
        results["SELECTED_CELLS"] == results["CANDIDATE_CELLS"] // 20 == np.nanmax(installed.ranks)
    )
    assert 0 < results["REDUCTION"] <= results["UPPER_BOUND"] < results["MAX_REDUCTION"]
    assert all(isinstance(v, (int, float)) for k, v in results.items() if k != "OUTPUT")
    assert installed.log == [] and sorted(installed.profile.plugin.rglob("*")) == installed.files


def test_compiling_is_a_named_stage_of_the_first_run_only(installed):
    assert installed.first.returncode == 0 and "Compiling" in installed.first.stdout
    job = {**installed.job, "MIN_PATCH": 1, "METHOD": 1, "OUTPUT": installed.folder / "again.tif"}
    command = installed.profile.command("camf:afforestmfd", job)
    again = installed.profile.call(command, NUMBA_DEBUG_CACHE="1", PYTHONUNBUFFERED="1").stdout
    assert "data loaded from" in again and "data saved to" not in again
    assert "Compiling" not in again


def test_a_git_clone_runs_the_main_job(installed, tmp_path):
    profile = Profile(tmp_path)
    git = ["git", "-c", "safe.directory=*"]
    if subprocess.run([*git, "-C", ROOT, "rev-parse", "HEAD"], capture_output=True).returncode:
        pytest.skip("this is not a git checkout")
    (tmp_path / "config").write_text("[safe]\ndirectory = *\n")
    trusting = {**os.environ, "GIT_CONFIG_GLOBAL": str(tmp_path / "config")}
    subprocess.run([*git, "clone", "-q", ROOT, profile.plugin], check=True, env=trusting)
    _, ranks, _ = installed.plan(profile=profile.enable(), **NO_NUMBA)
    np.testing.assert_array_equal(ranks, installed.ranks)


@pytest.mark.parametrize("folder", ["camf-qgis-main", "CAMF for QGIS (1)"])
def test_a_code_hosts_zip_runs_the_main_job_under_its_own_folder_name(tmp_path, folder):
    """QGIS imports a plugin by its folder's name, and so loads none that has a dot in it."""
    profile = Profile(tmp_path, folder)
    unversioned = shutil.ignore_patterns(".git", ".build", ".*_cache", "__pycache__", "*.zip")
    shutil.copytree(ROOT, tmp_path / "source" / folder, ignore=unversioned)
    archive = shutil.make_archive(tmp_path / "download", "zip", tmp_path / "source")
    # Install from ZIP takes the folder of the first such file for the plugin.
    listed = sorted(n for n in zipfile.ZipFile(archive).namelist() if n.endswith("metadata.txt"))
    assert listed[0] == f"{folder}/metadata.txt"
    shutil.unpack_archive(archive, profile.plugin.parent)
    saved = profile.plugin / "tests" / "release_1"
    job = {"DEM": saved / "dem.tif", "PRODUCTION": saved / "erosion.tif"}
    job.update(MAX_SLOPE=90, PLANT_STREAMS="true")  # as that release had them
    profile.enable().run("camf:afforestmfd", {**job, "OUTPUT": tmp_path / "plan.tif"}, **NO_NUMBA)
    ranks = read_raster(tmp_path / "plan.tif")
    np.testing.assert_array_equal(ranks, read_raster(saved / "priority.tif"))
    for event in ("saved to", "loaded from"):
        done = profile.call(
            [sys.executable, "-c", ONE_KERNEL, profile.plugin], NUMBA_DEBUG_CACHE="1"
        )
        assert f"data {event}" in done.stdout and done.stdout.endswith("True\n"), done.stderr


ONE_KERNEL = """
import importlib, pathlib, sys
plugin = pathlib.Path(sys.argv[1])
sys.path.insert(0, str(plugin.parent))
def module(name):
    return importlib.import_module(f"{plugin.name}.algorithms.{name}")
module("_terrain.surface")
module("_runtime.compiling").warm_up(module("_runtime.progress").Progress())
print(module("_runtime.kernels").Runtime.compiled)
"""


def test_an_upgrade_never_runs_the_old_machine_code(installed):
    """Only a helper of other files' kernels changes, and its file keeps its size and time."""
    source = installed.profile.plugin / "algorithms" / "_models" / "camf" / "transport.py"
    text, status = source.read_text(), source.stat()
    saving = "_held(after, inflow) - _held(before, inflow)"
    source.chmod(0o644)
    try:
        source.write_text(text.replace(saving, "0.0".ljust(len(saving))))
        os.utime(source, ns=(status.st_atime_ns, status.st_mtime_ns))
        assert installed.plan()[0]["SELECTED_CELLS"] == 0
    finally:
        source.write_text(text)
        os.utime(source, ns=(status.st_atime_ns, status.st_mtime_ns))


def test_a_damaged_cache_is_compiled_again(installed):
    cache = installed.folder / "profilé with spaces" / "kernels"
    indexes = list(cache.glob("*/*/routing._accumulate-*.nbi"))
    assert [index.write_bytes(b"damaged") for index in indexes]
    _, ranks, warnings = installed.plan()
    np.testing.assert_array_equal(ranks, installed.ranks)
    assert warnings == []


def first_on_path(folder):
    return os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))


@pytest.mark.parametrize(
    "module, code, reason",
    [
        ("sitecustomize", "import sys; sys.modules['numba'] = None", "numba is not installed"),
        ("numba", "raise SystemError('bad build')", "SystemError: bad build"),
        ("numba", "__version__ = '0.50.1'", "numba 0.50.1 is too old"),
        ("numba", "import os; os._exit(9)", "CAMF_DISABLE_NUMBA"),
    ],
)
def test_without_numba_the_picks_are_the_same_after_one_warning(
    installed, tmp_path, module, code, reason
):
    (tmp_path / f"{module}.py").write_text(code)
    environment = {"PYTHONPATH": first_on_path(tmp_path), **(NO_NUMBA if "exit" in code else {})}
    results, ranks, (warning,) = installed.plan(**environment)
    np.testing.assert_array_equal(ranks, installed.ranks)
    assert results["REDUCTION"] == pytest.approx(installed.results["REDUCTION"], rel=1e-12)
    assert reason in warning and ("Speed up with numba" in warning) == ("exit" not in code)


@pytest.mark.parametrize("model, patch", [(1, 0), (1, 0.2), (2, 0.2), (3, 0), (3, 0.2)])
def test_without_numba_every_model_ranks_alike(installed, tmp_path, model, patch):
    job = {**valley(tmp_path), "MODEL": model, "MIN_PATCH": patch, "OUTPUT": tmp_path / "plan.tif"}
    ranks = []
    for environment in ({}, NO_NUMBA):
        installed.profile.run("camf:plan", job, **environment)
        ranks.append(read_raster(job["OUTPUT"]))
    np.testing.assert_array_equal(*ranks)


def test_advice_on_installing_is_in_the_log_and_not_in_the_report(installed, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.modules['numba'] = None")
    saved, report = ROOT / "tests" / "release_1", tmp_path / "report.html"
    job = {"DEM": saved / "dem.tif", "PRODUCTION": saved / "erosion.tif", "OUTPUT_REPORT": report}
    job["OUTPUT"] = tmp_path / "plan.tif"
    printed = installed.profile.run("camf:afforestmfd", job, PYTHONPATH=first_on_path(tmp_path))
    assert sum("To install numba" in text for text in printed["log"]["warning"]) == 1
    assert "numba" not in report.read_text(encoding="utf-8")


IN_QGIS = """
import json, sys
from qgis import utils
from qgis.core import QgsApplication
application = QgsApplication([], False)
application.initQgis()
sys.path += [sys.base_prefix + "/share/qgis/python/plugins", sys.argv[1]]
import processing
from processing.core.Processing import Processing, ProcessingConfig
Processing.initialize()
utils.plugin_paths = [sys.argv[1]]
utils.updateAvailablePlugins()
seen, before = {"reductions": [], "compiled": []}, set(sys.modules)
for without_numba in (True, False, False):
    assert utils.loadPlugin("camf") and utils.startProcessingPlugin("camf")
    seen.setdefault("imported", sorted({m.split(".")[0] for m in set(sys.modules) - before}))
    ProcessingConfig.setSettingValue("CAMF_WITHOUT_NUMBA", without_numba)
    results = processing.run("camf:afforestmfd", json.loads(sys.argv[2]))
    seen["reductions"].append(results["REDUCTION"])
    seen["compiled"].append(sys.modules["camf.algorithms._runtime.kernels"].Runtime.compiled)
    seen.setdefault("numba when switched off", "numba" in sys.modules)
    if "camf" not in utils.active_plugins:
        utils.active_plugins.append("camf")
    assert utils.unloadPlugin("camf") and "camf.algorithms._runtime.kernels" not in sys.modules
    assert application.processingRegistry().providerById("camf") is None
print(json.dumps(seen), flush=True)
"""


def test_loading_is_light_the_setting_is_obeyed_and_a_reload_works(installed):
    job = json.dumps({**installed.job, "OUTPUT": installed.folder / "reload.tif"}, default=str)
    done = installed.profile.call(
        [sys.executable, "-c", IN_QGIS, installed.profile.plugin.parent, job]
    )
    assert done.stdout, done.stderr
    seen = json.loads(done.stdout)
    assert "camf" in seen["imported"]
    assert not {"numba", "llvmlite", "matplotlib", "scipy"} & set(seen["imported"])
    assert seen["reductions"] == pytest.approx([installed.results["REDUCTION"]] * 3, rel=1e-12)
    assert seen["compiled"] == [False, True, True] and not seen["numba when switched off"]


def test_a_huge_dem_under_a_memory_cap_is_refused_with_a_cell_size(installed, tmp_path):
    (tmp_path / "huge.vrt").write_text(
        '<VRTDataset rasterXSize="12000" rasterYSize="12000">'
        f"<SRS>{reference('EPSG:32631').ExportToWkt()}</SRS>"
        "<GeoTransform>494000, 1, 0, 5600000, 0, -1</GeoTransform>"
        '<VRTRasterBand dataType="Float32" band="1"/></VRTDataset>'
    )
    job = dict.fromkeys(("DEM", "PRODUCTION"), tmp_path / "huge.vrt")
    command = installed.profile.command("camf:afforestmfd", {**job, "OUTPUT": tmp_path / "x.tif"})
    done = installed.profile.call(["prlimit", f"--as={6 * 10**9}", *command])
    printed = done.stdout + done.stderr
    assert done.returncode and "144,000,000 cells need about 2" in printed
    metres = float(printed.split("[CELL_SIZE] to ")[1].split()[0])
    assert 2 < metres < 6 and "Traceback" not in printed
    assert os.listdir(tmp_path) == ["huge.vrt"]


def test_make_install_replaces_an_earlier_copy_but_spares_a_clone(tmp_path):
    plugin = Profile(tmp_path).plugin
    (plugin / "old").mkdir(parents=True)

    def install():
        environment = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path)}
        return subprocess.run(["make", "-sC", ROOT, "install"], env=environment).returncode

    assert install() == 0 and (plugin / "metadata.txt").exists() and not (plugin / "old").exists()
    (plugin / ".git").mkdir()
    assert install() != 0 and (plugin / ".git").exists()
