"""The parameters that several algorithms share, each declared once."""

from __future__ import annotations

from typing import Any, TypeVar

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ..algorithms._messages import tr

_P = TypeVar("_P", bound=QgsProcessingParameterDefinition)
OVERRIDES = (
    *("PRODUCTION_AFTER", "RETENTION_BEFORE", "RETENTION_AFTER"),
    *("SATURATION_BEFORE", "SATURATION_AFTER", "FLOW_FACTOR_BEFORE", "FLOW_FACTOR_AFTER"),
)


def advanced(parameter: _P) -> _P:
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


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
    name: str, label: str, help_text: str, default: int, least: int
) -> QgsProcessingParameterNumber:
    kind = QgsProcessingParameterNumber.Type.Integer
    parameter = QgsProcessingParameterNumber(name, label, kind, default, minValue=least)
    return described(parameter, help_text)


def choice(
    name: str, label: str, help_text: str, options: list[str], default: int = 0
) -> QgsProcessingParameterEnum:
    parameter = QgsProcessingParameterEnum(name, label, options, defaultValue=default)
    return described(parameter, help_text)


def optional_raster(name: str, label: str, help_text: str) -> QgsProcessingParameterRasterLayer:
    return described(QgsProcessingParameterRasterLayer(name, label, optional=True), help_text)


def polygons(name: str, label: str, help_text: str) -> QgsProcessingParameterFeatureSource:
    kinds = [QgsProcessing.SourceType.TypeVectorPolygon]
    parameter = QgsProcessingParameterFeatureSource(name, label, kinds, optional=True)
    return described(parameter, help_text)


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


def dem_parameter() -> QgsProcessingParameterRasterLayer:
    return described(
        QgsProcessingParameterRasterLayer("DEM", tr("Elevation (DEM)")),
        tr("Ground heights over the whole catchment. All other inputs are fitted to its grid."),
    )


def z_unit_parameter() -> QgsProcessingParameterEnum:
    return advanced(
        choice(
            "Z_UNIT",
            tr("Unit of the DEM's heights"),
            tr("Automatic reads the unit from the file, and says what it found."),
            [tr("Automatic"), tr("Metres"), tr("Feet")],
        )
    )


def production_parameter() -> QgsProcessingParameterRasterLayer:
    return described(
        QgsProcessingParameterRasterLayer("PRODUCTION", tr("Sediment production (t/ha/yr)")),
        tr("Soil loss under today's land cover, such as the result of the RUSLE algorithm."),
    )


def outlet_parameter() -> QgsProcessingParameterPoint:
    return described(
        QgsProcessingParameterPoint("OUTLET", tr("Outlet"), optional=True),
        tr("The point on the river to protect. Without it, the cell that most land drains to."),
    )


def preset_parameter() -> QgsProcessingParameterEnum:
    return choice(
        "PRESET",
        tr("Sediment parameters"),
        tr(
            "Ratios fitted to two particular catchments. They rank sites usefully elsewhere, but "
            "the tonnes mean little until you give an observed yield."
        ),
        [tr("Tabacay (steep land)"), tr("Maarkebeek (gentle land)")],
    )


def method_parameter(routings: tuple[int, ...]) -> QgsProcessingParameterEnum:
    names = [
        tr("Steepest descent (D8)"),
        tr("Lowest neighbour (D8)"),
        tr("All lower neighbours (FD8)"),
        tr("Two neighbours (D-infinity)"),
    ]
    help_text = tr("Which of its neighbours a cell sends its sediment to.")
    return choice("METHOD", tr("Flow routing"), help_text, [names[r] for r in routings])


def planning_parameters(routings: tuple[int, ...]) -> list[Any]:
    """All that a search takes, in the order of the dialog."""
    return [
        dem_parameter(),
        production_parameter(),
        *candidate_parameters(),
        outlet_parameter(),
        *goal_parameters(),
        preset_parameter(),
        advanced(method_parameter(routings)),
        *_land_parameters(),
        *terrain_parameters(),
        *sediment_parameters(),
    ]


def candidate_parameters() -> list[Any]:
    return [
        optional_raster(
            "LAND_COVER",
            tr("Land cover"),
            tr("Class codes, or a mask of 0 and 1. Without it, every cell is a candidate."),
        ),
        described(
            QgsProcessingParameterString(
                "CANDIDATE_CLASSES",
                tr("Classes that may be planted (such as 81,82)"),
                optional=True,
            ),
            tr("Codes separated by commas, semicolons or spaces. Leave empty for a 0/1 mask."),
        ),
    ]


def goal_parameters() -> list[Any]:
    goals = [
        tr("Plant a number of cells"),
        tr("Plant a percentage of the candidates"),
        tr("Plant an area (ha)"),
        tr("Cut the yield by an amount (t/yr)"),
        tr("Cut the yield by a percentage"),
        tr("Spend a budget"),
    ]
    return [
        choice(
            "GOAL",
            tr("Goal"),
            tr("When to stop planting. Areas are rounded down to whole cells, at least one."),
            goals,
            default=1,
        ),
        number("AMOUNT", tr("Amount (in the goal's unit)"), tr("How much of the goal."), 5.0),
    ]


def _land_parameters() -> list[Any]:
    """Money, locks, parcels and patches."""
    parameters = [
        optional_raster(
            "COST",
            tr("Cost of planting (money per ha)"),
            tr("With it, sites are ranked by gain per cost under every goal. Without it, 1."),
        ),
        polygons(
            "LOCKED_IN",
            tr("Areas that must be planted"),
            tr("Their candidate cells are planted first, and count toward the goal."),
        ),
        polygons("LOCKED_OUT", tr("Areas that must not be planted"), tr("Never planted.")),
        polygons(
            "PARCELS",
            tr("Parcels to plant whole"),
            tr(
                "A parcel is the candidate cells whose centres it holds. Where parcels overlap, "
                "the first in the layer gets the cell; one that holds no centre is left out."
            ),
        ),
        number(
            "MIN_PATCH",
            tr("Smallest patch (ha)"),
            tr("Every edge-connected patch reaches this area. 0 lets single cells be planted."),
            0.0,
            minValue=0,
        ),
    ]
    return [advanced(parameter) for parameter in parameters]


def terrain_parameters() -> list[Any]:
    points = [QgsProcessing.SourceType.TypeVectorPoint]
    weight = QgsProcessingParameterField(
        "OUTLET_WEIGHT",
        tr("Weight of each outlet"),
        parentLayerParameterName="OUTLETS",
        type=QgsProcessingParameterField.DataType.Numeric,
        optional=True,
    )
    parameters = [
        described(
            QgsProcessingParameterFeatureSource(
                "OUTLETS", tr("Several outlets (instead of one)"), points, optional=True
            ),
            tr("The weighted sum of their yields is minimised. Each keeps all that reaches it."),
        ),
        described(weight, tr("A numeric field of the outlets. Without it, each weighs 1.")),
        whole_number(
            "SNAP_CELLS",
            tr("Snap outlets to the river within (cells)"),
            tr(
                "An outlet moves to the largest stream this near. 0 takes the cell under the point."
            ),
            default=3,
            least=0,
        ),
        described(
            QgsProcessingParameterBoolean("FILL", tr("Fill depressions and drain flats"), True),
            tr(
                "If off, the DEM is used as given and whole, and a cell with no lower neighbour "
                "keeps what reaches it."
            ),
        ),
        z_unit_parameter(),
    ]
    return [advanced(parameter) for parameter in parameters]


def sediment_parameters() -> list[Any]:
    """Calibration, and what replaces the preset."""
    per_area = {
        "PRODUCTION_AFTER": tr("Production after planting"),
        "RETENTION_BEFORE": tr("Retention capacity before planting"),
        "RETENTION_AFTER": tr("Retention capacity after planting"),
        "SATURATION_BEFORE": tr("Saturation threshold before planting"),
        "SATURATION_AFTER": tr("Saturation threshold after planting"),
    }
    ratio_help = tr("Replaces the preset's ratio.")
    raster_help = tr("Replaces the preset and the ratio, wherever it has a value.")
    parameters = [
        number(
            "OBSERVED_YIELD",
            tr("Observed yield to calibrate to (t/yr)"),
            tr("Shifts the four thresholds until the yield before planting equals this."),
        ),
        *(
            number(f"{name}_RATIO", tr("{0} (times production)").format(label), ratio_help)
            for name, label in per_area.items()
        ),
        number(
            "FLOW_FACTOR_AFTER_RATIO", tr("Flow factor after planting (times before)"), ratio_help
        ),
        *(
            optional_raster(name, tr("{0} (t/ha/yr)").format(label), raster_help)
            for name, label in per_area.items()
        ),
        optional_raster(
            "FLOW_FACTOR_BEFORE",
            tr("Flow factor before planting (0 to 1)"),
            tr("Replaces the scaled slope, wherever it has a value."),
        ),
        optional_raster(
            "FLOW_FACTOR_AFTER", tr("Flow factor after planting (0 to 1)"), raster_help
        ),
    ]
    return [advanced(parameter) for parameter in parameters]
