"""R, the rainfall's erosivity."""

from __future__ import annotations

import numpy as np


def renard_freimund_r(rainfall: np.ndarray) -> np.ndarray:
    """R in MJ·mm/(ha·h·yr) from the mean yearly rainfall P in mm (Renard and Freimund 1994).

    0.0483 P^1.61 up to 850 mm, and 587.8 − 1.219 P + 0.004105 P² above.
    """
    p = np.asarray(rainfall, np.float64)
    return np.where(p <= 850, 0.0483 * p**1.61, 587.8 - 1.219 * p + 0.004105 * p**2)
