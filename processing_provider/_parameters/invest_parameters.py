"""Turns the parameter file or the log of an InVEST SDR or NDR run into those of camf:plan."""

from __future__ import annotations

import json
import math
import os
import re
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QUrl

from ...algorithms._runtime.messages import InputError, tr
from .._reading.text import decoded

_OF_BOTH = {
    "dem_path": "DEM",
    "lulc_path": "LAND_COVER",
    "biophysical_table_path": "COVER_TABLE",
    "watersheds_path": "CATCHMENT",
    "threshold_flow_accumulation": "STREAM_CELLS",
}
_NAMES = {  # by the model: the parameter of each file, whose key ends in "_path", and each number
    "sdr": {
        "erosivity_path": "R_RASTER",
        "erodibility_path": "K_RASTER",
        **_OF_BOTH,
        "k_param": "SDR_K",
        "ic_0_param": "SDR_IC0",
        "sdr_max": "SDR_MAX",
        "l_max": "SDR_L_MAX",
    },
    "ndr": {**_OF_BOTH, "runoff_proxy_path": "RUNOFF_PROXY", "k_param": "NDR_K"},
}
_FLOWS = {"mfd": 0, "d8": 1}
_NOT_OF_THE_MODEL = ("workspace_dir", "results_suffix", "n_workers", "calc_p", "calc_n")
_ON_THE_WEB = re.compile(r"\b(https?|ftps?|s3|gs|az)://|/vsi(curl|s3|gs|az)", re.IGNORECASE)
_HEAD = 1_000_000  # bytes; a log lists its arguments first


def plan_parameters(path: str) -> tuple[dict[str, Any], list[str]]:
    """The parameters, and a sentence on each thing that could not be carried over."""
    model, arguments = _read(Path(path))
    kind = re.split(r"[.@]", model.strip().lower().removeprefix("natcap.invest."))[0]
    if kind not in _NAMES:
        text = tr(
            "“{0}” is for InVEST's model “{1}”. Choose a file of Sediment Delivery Ratio or of "
            "Nutrient Delivery Ratio."
        )
        raise InputError("FILE", text.format(Path(path).name, model))
    given = {key: str(value).strip() for key, value in arguments.items() if value is not None}
    given = {key: value for key, value in given.items() if value not in ("", "None")}
    parameters: dict[str, Any] = {"MODEL": 1, "FLOW": 0}
    names = _NAMES[kind]
    left = [
        note
        for key, value in given.items()
        if key not in _NOT_OF_THE_MODEL
        and (note := _carry(key, names.get(key, ""), value, Path(path), parameters))
    ]
    if kind == "ndr":
        parameters["PHOSPHORUS"] = 2
        left += [tr("calc_n: nitrogen is not planned for.")] * (given.get("calc_n") == "True")
    if absent := [key for key in names if key not in given]:
        left.append(tr("The file gives no value for: {0}.").format(", ".join(absent)))
    return parameters, left


def _carry(key: str, name: str, value: str, file: Path, parameters: dict[str, Any]) -> str:
    """Sets the parameter `name`, which is empty if there is none, or says why not."""
    is_file = name and key.endswith("_path")
    if is_file and _ON_THE_WEB.search(value):
        text = tr(
            "{0}: “{1}” is a web address, which CAMF does not fetch. Download the file, and choose "
            "it in the dialog."
        )
        return text.format(key, value)
    if is_file:
        found = _local_file(value, file.resolve().parent)
        if found is None:
            text = tr("{0}: “{1}” was not found on this computer. Choose it in the dialog.")
            return text.format(key, value)
        parameters[name] = found
    elif name:
        number = _number(value)
        if number is None:
            return tr("{0}: “{1}” is not a number, so the default is used.").format(key, value)
        parameters[name] = math.ceil(number) if key.startswith("threshold") else number
    elif key == "flow_dir_algorithm" and value.lower() in _FLOWS:
        parameters["FLOW"] = _FLOWS[value.lower()]
    elif key == "drainage_path":
        return tr(
            "drainage_path: a raster of drains cannot be used. Give them as lines under “Mapped "
            "rivers, ditches and culverts”, or as a class of the land cover under “Classes that "
            "are river”."
        )
    else:
        return tr("{0}: “{1}” has no counterpart here.").format(key, value)
    return ""


def _number(text: str) -> float | None:
    try:
        return number if math.isfinite(number := float(text)) else None
    except ValueError:
        return None


def _local_file(value: str, folder: Path) -> str | None:
    """As InVEST finds it: a relative path starts at the parameter file."""
    if value.lower().startswith("file:"):
        value = QUrl(value).toLocalFile()
    expanded = os.path.expandvars(os.path.expanduser(value)).replace("\\", "/")
    path = os.path.normpath(folder / expanded)
    return path if os.path.exists(path) else None


def _read(path: Path) -> tuple[str, dict[str, Any]]:
    try:
        with path.open("rb") as file:
            data = file.read(_HEAD)
    except OSError as error:
        text = tr("“{0}” could not be read ({1}).")
        raise InputError("FILE", text.format(path.name, error.strerror)) from None
    if data.startswith(b"\x1f\x8b"):
        text = tr("“{0}” is an archive. Unpack it, and choose the parameters.invest.json in it.")
        raise InputError("FILE", text.format(path.name))
    content = decoded(data)
    found = _parameter_set(content) if content.lstrip().startswith("{") else _log(content)
    if found is None:
        text = tr(
            "“{0}” is not a whole InVEST parameter file or log. In InVEST, save the parameters "
            "as a .json file, and choose that."
        )
        raise InputError("FILE", text.format(path.name))
    return found


def _parameter_set(content: str) -> tuple[str, dict[str, Any]] | None:
    """Newer versions give the model's id, older ones its module."""
    try:
        document = json.loads(content)
    except (ValueError, RecursionError):
        return None
    model, arguments = document.get("model_id") or document.get("model_name"), document.get("args")
    return (model, arguments) if isinstance(model, str) and isinstance(arguments, dict) else None


def _log(content: str) -> tuple[str, dict[str, Any]] | None:
    """A line that names the model, and then one for each argument, up to an empty line."""
    lines = "\n".join(line.strip() for line in content.splitlines())
    block = re.search(r"Arguments for InVEST (\S+).*\n((?:.+\n?)+)", lines)
    if block is None:
        return None
    pairs = (line.split(None, 1) for line in block[2].splitlines())
    return block[1], {pair[0]: pair[1] for pair in pairs if len(pair) == 2}
