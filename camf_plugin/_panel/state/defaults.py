"""The algorithms' own defaults. The panel has none besides."""

from __future__ import annotations

from functools import cache
from typing import Any

from qgis.core import QgsApplication


@cache
def default_of(name: str, algorithm: str = "camf:plan") -> Any:
    """The default of that parameter, or None if it has none."""
    tool = QgsApplication.processingRegistry().algorithmById(algorithm)
    return tool.parameterDefinition(name).defaultValue()


def spelled_out(algorithm: Any, given: dict[str, Any]) -> dict[str, Any]:
    """A value for every parameter: the one given, or else its default. No output is added.

    A request that is stored so stays the same when a later release changes a default.
    """
    request = {}
    for parameter in algorithm.parameterDefinitions():
        value = given.get(parameter.name())
        is_unset = value is None and not parameter.isDestination()
        request[parameter.name()] = parameter.defaultValue() if is_unset else value
    return request
