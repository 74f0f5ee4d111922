"""The values, inputs and outputs of one run, as the algorithms see them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
)

from ...algorithms._runtime.progress import Progress
from .._reading import (
    Inputs,
    is_given,
)
from .._writing import Description, Outputs


@dataclass(frozen=True)
class Values:
    """The parameters as the user set them. Reading these opens no layer."""

    algorithm: QgsProcessingAlgorithm
    parameters: dict[str, Any]
    context: QgsProcessingContext

    def given(self, name: str) -> bool:
        definition = self.algorithm.parameterDefinition(name)
        return definition is not None and is_given(definition, self.parameters, self.context)

    def number(self, name: str) -> float:
        return float(self.algorithm.parameterAsDouble(self.parameters, name, self.context))

    def optional_number(self, name: str) -> float | None:
        return self.number(name) if self.given(name) else None

    def integer(self, name: str) -> int:
        return int(self.algorithm.parameterAsInt(self.parameters, name, self.context))

    def choice(self, name: str) -> int:
        return int(self.algorithm.parameterAsEnum(self.parameters, name, self.context))

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.parameters, name, self.context))

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context))


@dataclass(frozen=True)
class Run(Values):
    """One execution of an algorithm."""

    inputs: Inputs
    outputs: Outputs
    progress: Progress
    description: Description
