"""Finds how much land it takes to reach a reduction. Sizes are in the limit's cells or money."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TypeVar

_T = TypeVar("_T")
SPARE = 1.0005  # of the target: what a step aims at
_LEAST_ELASTICITY = 0.25
_PRECISION = 0.01  # of the size
_FITS = 5  # plans that are tried, once one is known to reach the target


def resized(size: float, share: float, elasticity: float) -> float:
    """A step toward the size that reaches a target, of which `size` reaches that `share`.

    The `elasticity` is the share by which the reduction grows, over that by which the size does.
    """
    change = min(SPARE / max(share, 1e-200), 3) ** (1 / min(max(elasticity, _LEAST_ELASTICITY), 1))
    return size * min(max(change, 0.4), 3)


def least_size(
    plan_at: Callable[[float], tuple[_T, float]], size: float, most: float, step: float
) -> tuple[_T, float]:
    """The least plan that is found to reach a target, and its size; or the last, and infinity.

    `plan_at` gives a plan and its share of the target. Sizes closer than `step` count as one.
    """
    low, high, reaching = (0.0, 0.0), (math.inf, math.inf), None
    for done in range(64):
        plan, share = plan_at(size)
        if share >= 1:
            high, reaching = (size, share), plan
        else:
            low = size, share
        if reaching is None:
            if size >= most:
                break
            size = min(max(resized(size, share, 0.5), size * (1 + _PRECISION * 3**done)), most)
        elif done >= _FITS or high[0] - low[0] <= max(_PRECISION * high[0], step):
            break
        elif low[0]:
            part = min(max((SPARE - low[1]) / (high[1] - low[1]), 0.1), 0.9)
            size = low[0] + part * (high[0] - low[0])
        else:
            size = min(resized(size, share, 0.5), size * (1 - _PRECISION) ** (1 + 2 * done**2))
    return plan if reaching is None else reaching, high[0]
