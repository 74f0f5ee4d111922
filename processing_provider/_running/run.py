"""The values, inputs and outputs of one run, as the algorithms see them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext

from ...algorithms._runtime.progress import Progress
from .._reading import Inputs, is_given
from .._writing import Description, Outputs


@dataclass(frozen=True)
class Values:
    """The parameters as the user set them. Reading these opens no layer."""

    algorithm: QgsProcessingAlgorithm
    parameters: dict[str, Any]
    context: QgsProcessingContext

    def given(self, name: str) -> bool:
        """Whether it has a value. A default does not count if the parameter was cleared."""
        definition = self.algorithm.parameterDefinition(name)
        return definition is not None and is_given(definition, self.parameters, self.context)

    def is_set(self, name: str) -> bool:
        """Whether the caller gave it a value, and did not leave that to a default."""
        return name in self.parameters and self.given(name)

    def number(self, name: str) -> float:
        return float(self.algorithm.parameterAsDouble(*self._of(name)))

    def optional_number(self, name: str) -> float | None:
        return self.number(name) if self.given(name) else None

    def integer(self, name: str) -> int:
        return int(self.algorithm.parameterAsInt(*self._of(name)))

    def choice(self, name: str) -> int:
        return int(self.algorithm.parameterAsEnum(*self._of(name)))

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(*self._of(name)))

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(*self._of(name)))

    def _of(self, name: str) -> tuple[dict[str, Any], str, QgsProcessingContext]:
        """QGIS's arguments for reading it, such that a cleared parameter has its default."""
        return self.parameters if self.given(name) else {}, name, self.context


@dataclass(frozen=True)
class Run(Values):
    """One execution of an algorithm."""

    inputs: Inputs
    outputs: Outputs
    progress: Progress
    description: Description
