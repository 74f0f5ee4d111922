"""camf:plan: the bundled model, from land cover to planting plan in one dialog.

QGIS shows a model under its id, leaves its labels untranslated and names its outputs differently
in each version. So the toolbox holds a plain algorithm that runs the model file.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingMultiStepFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorLayer,
)

from ...algorithms._runtime.messages import InputError, tr
from .._running.algorithm import Algorithm
from .._running.run import Run, Values
from .._setup.camf import preset_parameter
from .._setup.cover import candidate_parameters
from .._setup.definitions import advanced, described
from .._setup.dem import dem_parameter
from .._setup.goal import goal_parameters
from .._setup.terrain import outlet_parameter
from .._writing import describe_run, steps_of

MODEL_FILE = Path(__file__).resolve().parents[2] / "resources" / "plan.model3"
_LAST_STEP = "plan"


def sample_parameters(folder: str) -> dict[str, Any]:
    """The inputs of camf:plan for the sample that camf:sample wrote to `folder`."""
    files = {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"}
    paths = {name: str(Path(folder, file)) for name, file in files.items()}
    return {**paths, "CANDIDATE_CLASSES": "81,82", "R": 1599, "K": 0.04}


def open_in_modeler() -> Any:
    """Show a copy in the model designer, and return that window. Saving asks for a new file."""
    from processing.modeler.ModelerDialog import ModelerDialog

    model = _load()
    model.setSourceFilePath("")
    dialog = ModelerDialog.create(model)
    saved_models = QgsApplication.processingRegistry().providerById("model")
    dialog.update_model.connect(saved_models.refreshAlgorithms)
    dialog.show()
    dialog.activate()
    return dialog


class Plan(Algorithm):
    def name(self) -> str:
        return "plan"

    def displayName(self) -> str:
        return tr("Planting plan from land cover (start here)")

    def tags(self) -> list[str]:
        return tr("afforestation,reforestation,erosion,sediment,rusle,model").split(",")

    def shortDescription(self) -> str:
        return tr(
            "Estimates erosion, then finds where planting keeps most sediment from the river."
        )

    def shortHelpString(self) -> str:
        return tr(
            "Finds the land where new forest keeps the most sediment from reaching the outlet. "
            "It estimates erosion with RUSLE, then picks cells with multiple flow directions.\n"
            "You get the picks in order of priority, the same as polygons, and a report: open that "
            "from the Results Viewer.\n"
            "For costs, parcels, patches, calibration or factors as rasters, run the two steps on "
            "their own, or open this model in the modeler from the CAMF menu."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in [*_inputs(), *_outputs()]:
            self.addParameter(parameter)
        for name, label in _numbers().items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def check(self, values: Values) -> None:
        for name in ("R", "K"):
            if values.number(name) <= 0:
                raise InputError(name, tr("Enter the value for your region, above 0."))

    def execute(self, run: Run) -> dict[str, Any]:
        return {}

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> dict[str, Any]:
        # An empty run first: it refuses bad destinations before any step starts.
        super().processAlgorithm(parameters, context, None)
        feedback = feedback or QgsProcessingFeedback()
        model, relay = _load(), _Relay(feedback)
        values = {
            definition.name(): parameters.get(name, self.parameterDefinition(name).defaultValue())
            for definition in model.parameterDefinitions()
            if self.parameterDefinition(name := definition.name().rpartition(":")[2].upper())
        }
        with steps_of(describe_run(self, parameters, context), relay.warnings):
            results, _ = model.run(values, context, relay)
        last = results.get("CHILD_RESULTS", {}).get(_LAST_STEP)
        if not last:
            cause = relay.errors[0] if relay.errors else tr("Cancelled. No output was written.")
            raise QgsProcessingException(cause)
        names = [output.name() for output in self.outputDefinitions()]
        return {name: last[name] for name in names if name in last}


class _Relay(QgsProcessingMultiStepFeedback):
    """Keeps a step's warnings for the report, and its error, which a model would replace."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        super().__init__(1, feedback)
        self.warnings: list[str] = []
        self.errors: list[str] = []
        if feedback.isCanceled():
            self.cancel()

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)
        super().pushWarning(text)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.errors.append(text)


def _load() -> QgsProcessingModelAlgorithm:
    """Its steps are looked up in the registry, so this must wait until the provider is there."""
    model = QgsProcessingModelAlgorithm()
    if not model.fromFile(str(MODEL_FILE)):
        raise QgsProcessingException(tr("The bundled model cannot be read. Install CAMF again."))
    return model


def _inputs() -> list[Any]:
    goal, amount = goal_parameters()
    goal.setOptions(goal.options()[:5])  # a budget needs costs
    tables = [QgsProcessing.SourceType.TypeVector]
    return [
        dem_parameter(),
        described(
            QgsProcessingParameterRasterLayer("LAND_COVER", tr("Land cover")),
            tr("Whole-number class codes."),
        ),
        described(
            QgsProcessingParameterVectorLayer(
                "COVER_TABLE", tr("Table of C for each land-cover class"), tables
            ),
            tr("A row per class, with the columns code and c, and if you wish p."),
        ),
        candidate_parameters()[1],
        _factor(
            "R",
            tr("Rainfall erosivity R, MJ·mm/(ha·h·yr)"),
            tr("Some hundreds in northern Europe, several thousand in the humid tropics."),
        ),
        _factor(
            "K",
            tr("Soil erodibility K, t·h/(MJ·mm)"),
            tr("About 0.01 for sand and 0.05 for silt loam."),
        ),
        goal,
        amount,
        outlet_parameter(),
        advanced(preset_parameter()),
    ]


def _factor(name: str, label: str, help_text: str) -> QgsProcessingParameterNumber:
    """It has no default, as it differs tenfold between regions; the dialog then shows 0."""
    kind = QgsProcessingParameterNumber.Type.Double
    return described(QgsProcessingParameterNumber(name, label, kind, minValue=0), help_text)


def _outputs() -> list[Any]:
    polygons = QgsProcessing.SourceType.TypeVectorPolygon
    return [
        described(
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Planting priority")),
            tr("The order of the picks, from 1; 0 elsewhere in the catchment."),
        ),
        described(
            QgsProcessingParameterFeatureSink(
                "OUTPUT_SITES", tr("Planting sites"), polygons, optional=True
            ),
            tr("Connected picks as polygons, with their best rank, area and gain."),
        ),
        described(
            QgsProcessingParameterFileDestination(
                "OUTPUT_REPORT", tr("Report"), tr("HTML files (*.html)"), optional=True
            ),
            tr("One page to read, print or send on."),
        ),
    ]


def _numbers() -> dict[str, str]:
    return {
        "YIELD_BEFORE": tr("Yield before planting (t/yr)"),
        "YIELD_AFTER": tr("Yield after planting (t/yr)"),
        "REDUCTION": tr("Reduction (t/yr)"),
        "REDUCTION_PERCENT": tr("Reduction (%)"),
        "UPPER_BOUND": tr("Most that any plan of this size removes (t/yr)"),
        "SELECTED_CELLS": tr("Cells to plant"),
    }
