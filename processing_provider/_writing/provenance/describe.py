"""A run's parameters as text: by file names for its outputs, and in full to run it again.

QGIS's `valueAsString` and `asQgisProcessCommand` came after 3.22.
"""

from __future__ import annotations

import configparser
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsMapLayer,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QVariant

from ....algorithms._runtime.messages import localized, tr
from ..staging.destinations import is_temporary
from .command import command_line
from .notices import TAG, notices_in, tags_of
from .privacy import file_name, without_places, without_secrets

_LAYERS = ("raster", "vector", "source")


@dataclass(frozen=True)
class Entry:
    """One parameter that has a value."""

    name: str
    label: str
    value: str  # as qgis_process takes it; it is for the log, and never goes into an output
    recorded: str  # in an output's tags: a layer is only its file's name
    shown: str  # the same, as a person reads it
    is_output: bool = False
    caveat: str = ""  # why `value` alone does not repeat the run


@dataclass(frozen=True)
class Description:
    algorithm_id: str
    title: str
    version: str
    entries: tuple[Entry, ...]
    notices: tuple[str, ...] = ()  # that the licences of the inputs prescribe

    @property
    def inputs(self) -> list[Entry]:
        return [entry for entry in self.entries if not entry.is_output]

    @property
    def software(self) -> str:
        return f"CAMF {self.version}, QGIS {Qgis.QGIS_VERSION.partition('-')[0]}"

    @property
    def command(self) -> str:
        return command_line(self.algorithm_id, {entry.name: entry.value for entry in self.entries})

    def how_to_repeat(self) -> str:
        """The command with what it lacks, for the log."""
        lead = tr("To repeat this run, paste this into a terminal (on Windows, the OSGeo4W Shell):")
        return "\n".join([lead, self.command, *(e.caveat for e in self.inputs if e.caveat)])

    def metadata(self) -> dict[str, str]:
        return {
            "CAMF_VERSION": self.version,
            "CAMF_ALGORITHM": self.algorithm_id,
            **{f"CAMF_{entry.name}": entry.recorded for entry in self.inputs},
            **({TAG: "\n".join(self.notices)} if self.notices else {}),
        }

    def abstract(self, units: str) -> str:
        lines = [tr("Units: {0}").format(units), f"{self.title} ({self.software})"]
        lines += [f"{entry.label}: {entry.shown}" for entry in self.inputs]
        return "\n".join([*lines, *self.notices])


def describe_run(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> Description:
    """The run's description, without passwords. It loads no layer."""
    found = (
        _entry(definition, parameters.get(definition.name()), context)
        for definition in algorithm.parameterDefinitions()
        if definition.name() != "VERBOSE_LOG"
    )
    entries = tuple(filter(None, found))
    rasters = [e for e in entries if algorithm.parameterDefinition(e.name).type() == "raster"]
    files = [entry.value for entry in rasters if os.path.isfile(entry.value)]
    tags = "\n".join(text for file in files for text in tags_of(file).values())
    title = algorithm.displayName()
    return Description(algorithm.id(), title, _version(), entries, notices_in(tags))


def _entry(definition: Any, value: Any, context: QgsProcessingContext) -> Entry | None:
    name, label = definition.name(), definition.description()
    if _is_missing(value):
        value = definition.defaultValue()
    partial = isinstance(value, QgsProcessingFeatureSourceDefinition) and (
        value.selectedFeaturesOnly
        or value.featureLimit >= 0
        or bool(getattr(value, "filterExpression", ""))
    )
    value = _unwrap(value, context)
    if _is_missing(value):
        return None
    if definition.isDestination():
        text = _output_text(definition, str(value))
        return Entry(name, label, text, file_name(text), file_name(text), is_output=True)
    if definition.type() in _LAYERS:
        return _layer_entry(name, label, value, partial, context)
    text = _text(value)
    if definition.type() == "point" and "[" not in text and context.project():
        text += _crs_suffix(context.project().crs())
    recorded = re.sub(r"^(\w+://)\S+$", r"\1…", without_places(text))  # such as a scheduler's
    return Entry(name, label, text, recorded, _shown(definition, recorded))


def _is_missing(value: Any) -> bool:
    if isinstance(value, QVariant):
        return bool(value.isNull())
    return value is None or (isinstance(value, (str, list)) and not value)


def _unwrap(value: Any, context: QgsProcessingContext) -> Any:
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    elif isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    return value


def _output_text(definition: Any, text: str) -> str:
    """An output's value for the command; a temporary one becomes a file in the current folder."""
    if text == QgsProcessing.TEMPORARY_OUTPUT or text.startswith("memory:") or is_temporary(text):
        stem = re.sub(r"\W+", "_", definition.name().rpartition(":")[2].lower())
        return f"{stem}.{definition.defaultFileExtension()}"
    return without_secrets(text) if ":" in text else os.path.abspath(text)


def _layer_entry(
    name: str, label: str, value: Any, partial: bool, context: QgsProcessingContext
) -> Entry:
    layer = value
    if not isinstance(layer, QgsMapLayer):
        layer = QgsProcessingUtils.mapLayerFromString(str(value), context, False)
    source = str(value) if layer is None else layer.source()
    file, bar, options = source.partition("|")
    if os.path.exists(file):  # so that the command works from any folder
        source = os.path.abspath(file) + bar + options
    provider = "" if layer is None else layer.providerType()
    title = without_places(layer.name()) if layer is not None else ""
    recorded = shown = ("" if provider == "memory" else file_name(source)) or title or name.lower()
    source, caveat = without_secrets(source), ""
    if provider == "memory" or is_temporary(source):
        shown = tr("{0} (temporary layer)").format(title or recorded)
        caveat = tr("{0} was a temporary layer: save it, and put its file in the command.")
    elif partial:
        shown = tr("{0} (selected features)").format(recorded)
        caveat = tr("{0} used only some features: save those, and put their file in the command.")
    elif "***" in source:
        caveat = tr("{0} needs its password in place of ***.")
    elif "|subset=" in source or (isinstance(layer, QgsVectorLayer) and layer.subsetString()):
        shown = tr("{0} (filtered)").format(recorded)
    if provider == "memory":
        source = f"{name.lower()}.gpkg"
    elif provider not in ("", "gdal", "ogr"):
        source = f"{provider}://{source}"
    return Entry(name, label, source, recorded, shown, caveat=caveat.format(name))


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list):
        return ";".join(map(str, value))
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    if isinstance(value, (QgsPointXY, QgsGeometry)):
        point = value.centroid().asPoint() if isinstance(value, QgsGeometry) else value
        suffix = _crs_suffix(value.crs()) if hasattr(value, "crs") else ""
        return f"{point.x()},{point.y()}{suffix}"
    return str(value)


def _crs_suffix(crs: QgsCoordinateReferenceSystem) -> str:
    return f" [{crs.authid() or 'PROJ:' + crs.toProj()}]" if crs.isValid() else ""


def _shown(definition: Any, text: str) -> str:
    if definition.type() == "enum" and text.isdigit() and int(text) < len(definition.options()):
        return str(definition.options()[int(text)])
    if definition.type() == "boolean":
        return tr("no") if text.lower() in ("false", "0") else tr("yes")
    return localized(text) if definition.type() == "number" else text


def _version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(Path(__file__).parents[3] / "metadata.txt", encoding="utf-8")
    return metadata.get("general", "version", fallback="")
