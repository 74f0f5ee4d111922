"""The methods for LS, by the number that the user chooses."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from .._runtime.progress import Progress

if TYPE_CHECKING:
    from .._terrain.ground import Ground


def ls_method(method: int) -> Callable[[Ground, Progress], np.ndarray]:
    """This imports the method's kernels alone. The ground must be filled."""
    if method == 2:
        from .ls_invest import invest_ls

        return lambda ground, progress: invest_ls(ground, None, progress)
    if method == 3:
        from .ls_watem import watem_ls

        return lambda ground, progress: watem_ls(ground, None, progress)
    from .ls import ground_ls

    return lambda ground, progress: ground_ls(ground, method, progress)
