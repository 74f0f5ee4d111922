"""Short ways to declare a parameter with its help."""

from __future__ import annotations

from typing import TypeVar

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorLayer,
)

from ...algorithms._runtime.messages import tr

_P = TypeVar("_P", bound=QgsProcessingParameterDefinition)


def optional(parameter: _P) -> _P:
    """Though it has a default: the designer refuses an older model that lacks a mandatory one."""
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagOptional)
    return parameter


def required(parameter: _P) -> _P:
    parameter.setFlags(parameter.flags() & ~QgsProcessingParameterDefinition.Flag.FlagOptional)
    return parameter


def advanced(parameter: _P) -> _P:
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return optional(parameter)


def described(parameter: _P, help_text: str) -> _P:
    parameter.setHelp(help_text)
    return parameter


def number(
    name: str, label: str, help_text: str, default: float | None = None, **limits: float
) -> QgsProcessingParameterNumber:
    """A decimal number; optional if it has no default."""
    kind = QgsProcessingParameterNumber.Type.Double
    parameter = QgsProcessingParameterNumber(name, label, kind, default, default is None, **limits)
    return described(parameter, help_text)


def whole_number(
    name: str, label: str, help_text: str, default: int | None, least: int, most: int | None = None
) -> QgsProcessingParameterNumber:
    kind = QgsProcessingParameterNumber.Type.Integer
    parameter = QgsProcessingParameterNumber(name, label, kind, default, default is None, least)
    if most is not None:
        parameter.setMaximum(most)
    return described(parameter, help_text)


def choice(
    name: str, label: str, help_text: str, options: list[str], default: int | None = 0
) -> QgsProcessingParameterEnum:
    """Optional if it has no default."""
    parameter = QgsProcessingParameterEnum(name, label, options, False, default, default is None)
    return described(parameter, help_text)


def optional_raster(name: str, label: str, help_text: str) -> QgsProcessingParameterRasterLayer:
    return described(QgsProcessingParameterRasterLayer(name, label, optional=True), help_text)


def polygons(name: str, label: str, help_text: str) -> QgsProcessingParameterFeatureSource:
    kinds = [QgsProcessing.SourceType.TypeVectorPolygon]
    parameter = QgsProcessingParameterFeatureSource(name, label, kinds, optional=True)
    return described(parameter, help_text)


def table(name: str, label: str, help_text: str) -> QgsProcessingParameterDefinition:
    any_table = [QgsProcessing.SourceType.TypeVector]
    formats = tr("A CSV, text, Excel, ODS or DBF file, or a table in the project.")
    parameter = QgsProcessingParameterVectorLayer(name, label, any_table, optional=True)
    return described(parameter, f"{help_text} {formats}")


def accept_parameter() -> QgsProcessingParameterString:
    parameter = QgsProcessingParameterString("ACCEPT", tr("Doubts to go on with"), optional=True)
    help_text = tr(
        "A run stops where its result would probably be wrong, and the error gives a word. Enter "
        "such words, separated by commas, or “all”. Each of those doubts is then a warning."
    )
    return advanced(described(parameter, help_text))


def raster_output(name: str, label: str, help_text: str) -> QgsProcessingParameterRasterDestination:
    """Only OUTPUT is written unasked."""
    main = name == "OUTPUT"
    return described(
        QgsProcessingParameterRasterDestination(name, label, None, not main, main), help_text
    )


def report_output(help_text: str) -> QgsProcessingParameterFileDestination:
    files = tr("HTML files (*.html)")
    parameter = QgsProcessingParameterFileDestination(
        "OUTPUT_REPORT", tr("Report"), files, optional=True, createByDefault=True
    )
    return described(parameter, help_text)
