import html
from pathlib import Path

import numpy as np
import pytest
from camf.processing_provider._tools.plan import MODEL_FILE, open_in_modeler, sample_parameters
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsProcessingModelAlgorithm


def run(name, parameters, **options):
    import processing

    return processing.run(f"camf:{name}", parameters, **options)


@pytest.fixture
def inputs(provider, tmp_path):
    return sample_parameters(run("sample", {"OUTPUT": str(tmp_path / "sample")})["OUTPUT"])


def test_the_model_file_is_valid_and_has_the_inputs_of_the_dialog(provider):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(MODEL_FILE))
    assert model.validate() == (True, [])

    def declared(algorithm):
        definitions = algorithm.parameterDefinitions()
        return {d.name(): d.description() for d in definitions if not d.isDestination()}

    assert declared(provider.algorithm("plan")).items() <= declared(model).items()


def test_it_gives_the_plan_of_its_two_steps(inputs, tmp_path):
    choices = {"GOAL": 0, "AMOUNT": 40, "PRESET": 1, "OUTLET": "743505,4014105 [EPSG:32616]"}
    whole = run("plan", {**inputs, **choices, "OUTPUT": str(tmp_path / "whole.tif")})
    erosion = run("rusle", {**inputs, "OUTPUT": "TEMPORARY_OUTPUT"})["OUTPUT"]
    steps = run(
        "afforestmfd", {**inputs, **choices, "PRODUCTION": erosion, "OUTPUT": "TEMPORARY_OUTPUT"}
    )
    assert whole["REDUCTION"] == steps["REDUCTION"] > 0
    np.testing.assert_array_equal(*(gdal.Open(r["OUTPUT"]).ReadAsArray() for r in (whole, steps)))
    assert {path.name for path in tmp_path.iterdir()} == {"sample", "whole.tif", "whole.qml"}


def test_its_report_and_metadata_cover_both_steps(inputs):
    outputs = {"OUTPUT": "TEMPORARY_OUTPUT", "OUTPUT_REPORT": "TEMPORARY_OUTPUT"}
    results = run("plan", {**inputs, "K": 0.3, **outputs})
    report = html.unescape(Path(results["OUTPUT_REPORT"]).read_text(encoding="utf-8"))
    assert "US units" in report
    assert "run camf:plan" in report and "--K=0.3" in report
    assert gdal.Open(results["OUTPUT"]).GetMetadataItem("CAMF_R") == "1599"


@pytest.mark.parametrize(
    "change, message",
    [({"R": 0}, r"\[R\]"), ({"CANDIDATE_CLASSES": "7"}, r"\[CANDIDATE_CLASSES\]")],
)
def test_an_error_names_its_input(inputs, change, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("plan", {**inputs, **change, "OUTPUT": "TEMPORARY_OUTPUT"})


def test_no_output_may_replace_an_input_of_the_first_step(inputs):
    with pytest.raises(QgsProcessingException, match="overwrite the input COVER_TABLE"):
        run("plan", {**inputs, "OUTPUT": "TEMPORARY_OUTPUT", "OUTPUT_SITES": inputs["COVER_TABLE"]})


@pytest.mark.parametrize("percent", [10, 50, 70])
def test_a_cancel_in_either_step_is_an_error_and_writes_nothing(inputs, tmp_path, percent):
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda done: done >= percent and feedback.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("plan", {**inputs, "OUTPUT": str(tmp_path / "plan.tif")}, feedback=feedback)
    assert [path.name for path in tmp_path.iterdir()] == ["sample"]


def test_the_designer_gets_a_copy(provider):
    designer = open_in_modeler()
    assert set(designer.model().childAlgorithms()) == {"erosion", "plan"}
    assert not designer.model().sourceFilePath()
    designer.close()
