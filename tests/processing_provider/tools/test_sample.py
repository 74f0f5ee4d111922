"""camf:sample, and the catchment that it writes."""

import shutil

import make_sample
import numpy as np
import pytest
from geodata import open_inputs, read_raster
from numpy.testing import assert_allclose
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProject

pytestmark = pytest.mark.usefixtures("provider")
FILES = ["cover.csv", "dem.tif", "landcover.tif"]


def sample(folder):
    import processing

    return processing.run("camf:sample", {"OUTPUT": str(folder)})


def test_the_outputs_chain_into_rusle(tmp_path):
    import processing

    folder = tmp_path / "new" / "é b"
    written = sample(folder)
    assert written.pop("OUTPUT") == str(folder)
    assert sorted(path.name for path in folder.iterdir()) == FILES
    parameters = {**written, "R": 1599, "K": 0.04, "OUTPUT": "TEMPORARY_OUTPUT"}
    production = read_raster(processing.run("camf:rusle", parameters)["OUTPUT"])
    assert (np.isnan(production) == np.isnan(read_raster(written["DEM"]))).all()
    assert 1 < np.nanmean(production) < 50


def test_running_again_restores_only_what_is_missing(tmp_path):
    sample(tmp_path)
    (tmp_path / "cover.csv").unlink()
    before = (tmp_path / "dem.tif").stat()
    sample(tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == FILES
    assert (tmp_path / "dem.tif").stat().st_mtime_ns == before.st_mtime_ns


def test_another_file_of_the_same_name_is_never_replaced(tmp_path):
    (tmp_path / "landcover.tif").write_text("mine")
    with pytest.raises(QgsProcessingException, match="already holds a different landcover.tif"):
        sample(tmp_path)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"landcover.tif": "mine"}


def test_a_full_disk_leaves_nothing(tmp_path, monkeypatch):
    copy = shutil.copyfile

    def fill_up(source, target):
        copy(source, target)
        if "cover.csv" in target.name:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(shutil, "copyfile", fill_up)
    with pytest.raises(QgsProcessingException, match="No space left"):
        sample(tmp_path)
    assert not list(tmp_path.iterdir())


def test_the_layers_arrive_named_and_styled(tmp_path):
    import processing

    project = QgsProject.instance()
    project.clear()
    try:
        processing.runAndLoadResults("camf:sample", {"OUTPUT": str(tmp_path)})
        layers = {layer.name(): layer for layer in project.mapLayers().values()}
        assert layers["Sample C values (illustrative)"].featureCount() == 5
        assert layers["Sample DEM (USGS)"].renderer().type() == "hillshade"
        cover = layers["Sample land cover (made up)"]
        assert [entry.label for entry in cover.renderer().classes()][3:] == [
            "81 Pasture",
            "82 Cropland",
        ]
        with open_inputs(RASTER=cover) as inputs:
            assert inputs.class_names("RASTER")[81] == "Pasture"
    finally:
        project.clear()


def test_the_catchment_has_the_papers_size_and_a_third_is_farmed():
    from camf.algorithms._runtime.progress import Progress
    from camf.algorithms._terrain.catchment import Drainage
    from landforms import delineate

    heights, progress = read_raster(make_sample.FOLDER / "dem.tif"), Progress()
    catchment = delineate(heights, 30.0, 30.0, Drainage(), progress)
    cover = catchment.gather(read_raster(make_sample.FOLDER / "landcover.tif"))
    assert 70_000 < len(cover) < np.isfinite(heights).sum() < 85_000
    assert np.isin(cover, [81, 82]).mean() == pytest.approx(1 / 3, abs=0.03)
    assert np.unique(cover).tolist() == [11, 21, 41, 81, 82]
    assert not progress.listener.warnings
    assert sum(path.stat().st_size for path in make_sample.FOLDER.iterdir()) < 2e6


def test_the_land_cover_names_its_classes_and_says_that_it_is_made_up():
    path = str(make_sample.FOLDER / "landcover.tif")
    assert "Made-up" in gdal.Open(path).GetMetadataItem("TIFFTAG_IMAGEDESCRIPTION")
    with open_inputs(RASTER=path) as inputs:
        assert inputs.class_names("RASTER") == {c: row[0] for c, row in make_sample.CLASSES.items()}


@pytest.mark.skipif(not make_sample.SOURCE.exists(), reason="matplotlib's sample data is absent")
def test_the_bundled_files_are_what_the_script_builds(tmp_path):
    make_sample.build(tmp_path)
    for name in FILES[1:]:
        assert_allclose(
            read_raster(tmp_path / name), read_raster(make_sample.FOLDER / name), atol=0.02
        )
    assert (tmp_path / FILES[0]).read_text() == (make_sample.FOLDER / FILES[0]).read_text()
