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
# camf:plan can do without these, but the two steps of this model cannot.
NEEDED = {
    "R": "One value for the whole DEM: some hundreds in northern Europe, several thousand in the "
    "humid tropics.",
    "K": "One value for the whole DEM: about 0.01 for sand and 0.05 for silt loam.",
    "LAND_COVER": "Whole-number class codes. A map that is no known product needs a table of C.",
    "CANDIDATE_CLASSES": "Codes separated by commas, semicolons or spaces.",
}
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


def model_input(definition):
    parameter = definition.clone()
    if parameter.name() in NEEDED:
        parameter.setFlags(parameter.flags() & ~parameter.Flag.FlagOptional)
        parameter.setHelp(NEEDED[parameter.name()])
    return parameter


def build(plan, rusle):
    model = QgsProcessingModelAlgorithm("My planting plan", "CAMF")
    definitions = [rusle.parameterDefinition("LS_METHOD"), *map(plan.parameterDefinition, INPUTS)]
    for row, definition in enumerate(definitions):
        name = definition.name()
        component = QgsProcessingModelParameter(name)
        place(component, 160, 40 + 56 * row)
        model.addModelParameter(model_input(definition), component)
    order = [d.name() for d in plan.parameterDefinitions() if d.name() in INPUTS]
    model.setParameterOrder([*order, "LS_METHOD"])
    model.addChildAlgorithm(step("erosion", "camf:rusle", ["LS_METHOD", *INPUTS[:5]], 560, 130))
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
    build(provider.algorithm("plan"), provider.algorithm("rusle")).toFile(str(MODEL_FILE))
