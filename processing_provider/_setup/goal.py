"""The goal: when to stop planting."""

from __future__ import annotations

from typing import Any

from ...algorithms._plans.limits import Goal, check_amount
from ...algorithms._runtime.messages import tr
from .._running.run import Values
from .definitions import (
    choice,
    number,
)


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


def read_goal(values: Values) -> tuple[Goal, float]:
    goal, amount = Goal(values.choice("GOAL")), values.number("AMOUNT")
    check_amount(goal, amount)
    return goal, amount
