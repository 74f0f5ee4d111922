"""Writes resources/plan.model3, an example that chains RUSLE into the MFD search."""

import checkout
from camf.processing_provider._provider import Provider
from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
)
from qgis.PyQt.QtCore import QPointF, QSizeF

MODEL_FILE = checkout.ROOT / "resources" / "plan.model3"
Source = QgsProcessingModelChildParameterSource
INPUTS = "R K COVER_TABLE LAND_COVER DEM CANDIDATE_CLASSES GOAL AMOUNT OUTLET PRESET".split()
OUTPUTS = ("OUTPUT", "OUTPUT_SITES", "OUTPUT_REPORT")


def place(component, x, y):
    component.setPosition(QPointF(x, y))
    component.setSize(QSizeF(270, 36))


def step(name, algorithm_id, inputs, x, y):
    child = QgsProcessingModelChildAlgorithm(algorithm_id)
    child.setChildId(name)
    child.setDescription(child.algorithm().displayName())
    place(child, x, y)
    for definition in child.algorithm().parameterDefinitions():
        # The designer marks a step red unless it spells out every default that it needs.
        default = definition.defaultValue()
        if default is not None and not definition.isDestination():
            child.addParameterSources(definition.name(), [Source.fromStaticValue(default)])
    for parameter in inputs:
        child.addParameterSources(parameter, [Source.fromModelParameter(parameter)])
    return child


def build(plan):
    model = QgsProcessingModelAlgorithm("My planting plan", "CAMF")
    for row, name in enumerate(INPUTS):
        component = QgsProcessingModelParameter(name)
        place(component, 160, 40 + 56 * row)
        model.addModelParameter(plan.parameterDefinition(name).clone(), component)
    model.setParameterOrder([d.name() for d in plan.parameterDefinitions() if d.name() in INPUTS])
    model.addChildAlgorithm(step("erosion", "camf:rusle", INPUTS[:5], 560, 130))
    picking = step("plan", "camf:afforestmfd", INPUTS[3:], 620, 350)
    picking.addParameterSources("PRODUCTION", [Source.fromChildOutput("erosion", "OUTPUT")])
    outputs = {}
    for row, definition in enumerate(map(plan.parameterDefinition, OUTPUTS)):
        output = QgsProcessingModelOutput(definition.name(), definition.description())
        output.setChildId("plan")
        output.setChildOutputName(definition.name())
        place(output, 800, 440 + 56 * row)
        outputs[definition.name()] = output
    picking.setModelOutputs(outputs)
    model.addChildAlgorithm(picking)
    return model


if __name__ == "__main__":
    app = QgsApplication([], False)
    app.initQgis()
    provider = Provider()
    app.processingRegistry().addProvider(provider)
    build(provider.algorithm("plan")).toFile(str(MODEL_FILE))
