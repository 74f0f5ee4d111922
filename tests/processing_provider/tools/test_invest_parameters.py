"""InVEST's parameter files and logs become parameters of camf:plan."""

import gzip
import json

import pytest
from camf.algorithms._runtime.messages import InputError
from camf.processing_provider._parameters.invest_parameters import plan_parameters

ARGS = {
    "dem_path": "my data/dem.tif",
    "lulc_path": "my data\\cover.tif",
    "erosivity_path": "lost.tif",
    "drainage_path": "my data/dem.tif",
    "flow_dir_algorithm": "D8",
    "threshold_flow_accumulation": "500",
    "k_param": 1.8,
    "ic_0_param": "0.4",
    "sdr_max": "high",
    "l_max": "",
    "workspace_dir": "results",
}
LINES = "".join(f"{key:30}{value}\r\n" for key, value in ARGS.items())


@pytest.mark.parametrize(
    "data",
    [
        json.dumps({"args": ARGS, "model_id": "sdr"}).encode(),
        json.dumps({"args": ARGS, "model_name": "natcap.invest.sdr.sdr"}).encode("utf-16"),
        json.dumps({"args": ARGS, "model_name": "natcap.invest.sdr"}).encode("utf-8-sig"),
        f"12:00 Level 100\r\nArguments for InVEST sdr 3.20.2:\r\n{LINES}\r\nk_param 9".encode(),
    ],
)
def test_what_is_carried_over_and_what_is_not(tmp_path, data):
    folder = tmp_path.resolve() / "my data"
    folder.mkdir()
    for name in ("dem.tif", "cover.tif"):
        (folder / name).touch()
    (tmp_path / "sdr.invest.json").write_bytes(data)
    parameters, left = plan_parameters(str(tmp_path / "sdr.invest.json"))
    assert parameters == {
        "DEM": str(folder / "dem.tif"),
        "LAND_COVER": str(folder / "cover.tif"),
        **{"MODEL": 1, "FLOW": 1, "STREAM_CELLS": 500, "SDR_K": 1.8, "SDR_IC0": 0.4},
    }
    assert [text.split(":")[0] for text in left[:3]] == [
        "erosivity_path",
        "drainage_path",
        "sdr_max",
    ]
    assert len(left) == 4 and "watersheds_path, l_max" in left[3]


@pytest.mark.parametrize(
    "data, cause",
    [
        (b'{"args": {}, "model_id": "carbon"}', "model “carbon”"),
        (b'{"args": {"dem_path": ', "not a whole"),
        (b"[1]", "not a whole"),
        (b"", "not a whole"),
        (gzip.compress(b"stack", mtime=0), "Unpack it"),
        (None, "could not be read"),
    ],
)
def test_other_files_are_refused(tmp_path, data, cause):
    if data is not None:
        (tmp_path / "a.json").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        plan_parameters(str(tmp_path / "a.json"))


def test_a_web_address_is_called_one_and_not_a_missing_file(tmp_path):
    (tmp_path / "my dem.tif").touch()
    arguments = {
        "dem_path": (tmp_path / "my dem.tif").as_uri(),
        "lulc_path": "https://example.org/cover.tif",
        "erosivity_path": "/vsicurl/HTTP://example.org/r.tif",
    }
    (tmp_path / "a.json").write_text(json.dumps({"args": arguments, "model_id": "sdr"}))
    parameters, left = plan_parameters(str(tmp_path / "a.json"))
    assert parameters["DEM"] == str(tmp_path / "my dem.tif") and "LAND_COVER" not in parameters
    assert all("is a web address" in text for text in left[:2]) and "not found" not in str(left)


@pytest.mark.parametrize("start", ["zip+https://", "/vsizip//vsicurl/https://", "/vsis3/"])
def test_an_archive_on_the_web_is_called_a_web_address(tmp_path, start):
    from camf.processing_provider._parameters.invest_parameters import plan_parameters

    arguments = {"dem_path": f"{start}example.invalid/data.zip!dem.tif"}
    (file := tmp_path / "sdr.json").write_text(json.dumps({"args": arguments, "model_id": "sdr"}))
    assert "is a web address" in plan_parameters(str(file))[1][0]
