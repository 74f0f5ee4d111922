"""Spreads a plan over the years of a programme.

The first year gets a search of its own. The first sites of a larger plan would remove a tenth to
two fifths less, as they are large, and lean on the later ones.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .._plans.goal import Goal
from .._plans.limits import GoalKind
from .._plans.results import Picks


def first_years_goal(goal: Goal, cost: float) -> Goal:
    """`cost` is that of a plan which reaches the goal, if that is a target."""
    if goal.is_target:
        return Goal(GoalKind.BUDGET, cost / goal.years, goal.tolerance)
    amount = goal.amount / goal.years
    return replace(goal, amount=max(amount // 1, 1) if goal.kind == GoalKind.CELLS else amount)


def years_of(picks: Picks, goal: Goal, in_first: int) -> np.ndarray:
    """Each pick's year. So many are known to be `in_first`; the others share the years evenly.

    A pick goes to the year in which most of it is spent. No year is left empty before a later one.
    """
    by_money = (goal.is_target or goal.kind == GoalKind.BUDGET) and picks.cost.any()
    usage, count = (picks.cost if by_money else picks.sizes)[in_first:], goal.years - bool(in_first)
    middles = (np.cumsum(usage) - usage / 2) / (usage.sum() or 1)
    years = np.minimum((count * middles).astype(np.int64), count - 1)
    years = np.append(np.full(len(picks.gain) - len(years), -1), years)
    return np.asarray(np.unique(years, return_inverse=True)[1] + 1)
