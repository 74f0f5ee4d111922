"""The goal: when to stop planting."""

from __future__ import annotations

from typing import Any

from ...algorithms._plans.goal import Goal
from ...algorithms._plans.limits import GoalKind
from ...algorithms._runtime.messages import tr
from .._running.run import Values
from .definitions import advanced, choice, number


def goal_parameters(tolerance: float) -> list[Any]:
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
        advanced(_tolerance_parameter(tolerance)),
    ]


def _tolerance_parameter(default: float) -> Any:
    return number(
        "TOLERANCE",
        tr("Stop when less than this is left to gain (% of the yield)"),
        tr(
            "Planting stops before the goal once all the remaining candidates together could "
            "remove less than this share of the yield. That spares land and time. 0 plants on."
        ),
        default,
        minValue=0,
        maxValue=100,
    )


def read_goal(values: Values) -> Goal:
    kind, years = GoalKind(values.choice("GOAL")), 1
    if values.algorithm.parameterDefinition("YEARS"):
        years = values.integer("YEARS")
    return Goal(kind, values.number("AMOUNT"), values.number("TOLERANCE"), years)
