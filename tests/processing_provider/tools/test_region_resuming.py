"""A region's run goes on from the catchments that an earlier one finished."""

import numpy as np
import pytest
from geodata import read_raster, write_raster
from planned import Log, run
from qgis.core import QgsProcessingException
from regions import same_raster, valleys

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]


class StopsAt(Log):
    def setProgressText(self, text):
        if text == "Choosing sites":
            self.cancel()


@pytest.fixture
def kept(tmp_path, monkeypatch):
    """The folder of finished catchments, apart from that of other tests."""
    from camf.processing_provider._jobs.region import keeping

    monkeypatch.setattr(keeping, "cache_root", lambda: tmp_path / "cache")
    return tmp_path / "cache" / "regions"


@pytest.fixture
def stopped(tmp_path, kept):
    inputs = valleys(tmp_path, gap=30)
    with pytest.raises(QgsProcessingException):
        run("region", inputs, feedback=StopsAt())
    assert len(list(kept.glob("*/*.npz"))) == 4
    return inputs


def taken_over(results):
    return [int(note.split()[0]) for note in results.log.notes if "an earlier run" in note]


def test_it_goes_on_and_then_cleans_up(stopped, kept):
    resumed = run("region", {**stopped, "WORKERS": 1})
    assert taken_over(resumed) == [4] and not list(kept.iterdir())
    fresh = run("region", stopped)
    assert not taken_over(fresh) and same_raster(resumed, fresh)
    assert resumed["UPPER_BOUND"] == fresh["UPPER_BOUND"]


def test_a_catchment_whose_input_changed_is_planned_anew(stopped, tmp_path):
    cover = read_raster(stopped["LAND_COVER"]).astype(np.int32)
    cover[:, 50:55] = 3  # in the second window alone
    write_raster(tmp_path / "cover.tif", cover)
    resumed = run("region", stopped)
    assert taken_over(resumed) == [3]
    assert same_raster(resumed, run("region", stopped))


def test_nothing_is_taken_over_once_the_table_changed(stopped, tmp_path):
    table = tmp_path / "cover.csv"
    table.write_text(table.read_text().replace("0.35", "0.36"))
    assert not taken_over(run("region", stopped))


def test_a_file_that_a_kill_cut_short_is_made_again(stopped, kept):
    damaged, flipped, *_ = kept.glob("*/*.npz")
    damaged.write_bytes(damaged.read_bytes()[:900])
    data = bytearray(flipped.read_bytes())
    data[300] ^= 1
    flipped.write_bytes(data)
    resumed = run("region", stopped)
    assert taken_over(resumed) == [2] and same_raster(resumed, run("region", stopped))


def test_a_killed_run_leaves_its_catchments_to_the_next(tmp_path):
    """In real processes."""
    import os
    import subprocess
    import time

    from headless import Profile

    profile, cache = Profile(tmp_path / "profile").install(), tmp_path / "cache"
    parameters = {
        **valleys(tmp_path, shape=(24, 17)),
        "OUTPUT": tmp_path / "plan.tif",
        "WORKERS": 1,
    }
    settings = {"CAMF_DISABLE_NUMBA": "1", "CAMF_CACHE_DIR": str(cache)}
    command = profile.command("camf:region", parameters)
    environment = {**os.environ, **profile.environment, **settings}
    with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL) as first:
        while first.poll() is None and not list(cache.glob("regions/*/*.npz")):
            time.sleep(0.02)
        first.kill()
    assert list(cache.glob("regions/*.lock")) and not parameters["OUTPUT"].exists()
    second = profile.call(command, **settings)
    assert "taken over from an earlier run" in second.stdout, second.stderr
    assert parameters["OUTPUT"].exists() and not list(cache.glob("regions/*"))
