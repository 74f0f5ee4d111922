"""Where the factors have gaps or zeros. They are judged once the catchment is known."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import FEW, Progress, is_negligible

# The share of the land on which each may really be 0, and the share that stops a run. Rain never
# is 0; soil maps have rock, and C, P and LS have lakes and flats.
_TRUE_ZEROS = {
    "K_RASTER": (0.01, FEW),
    "P_RASTER": (0.05, 0.05),
    "C_RASTER": (0.25, 0.25),
    "LS_RASTER": (0.25, 0.25),
}


@dataclass
class Blanks:
    """Masks on the DEM's grid, by the name of the parameter and the title of its layer."""

    gaps: dict[tuple[str, str], np.ndarray] = field(default_factory=dict)
    zeros: dict[tuple[str, str], np.ndarray] = field(default_factory=dict)

    def check(self, catchment: np.ndarray, progress: Progress) -> None:
        """Doubt those that take up more than a few percent of the mask `catchment`."""
        cells = int(np.count_nonzero(catchment))
        lacking = np.zeros_like(catchment)
        for mask in self.gaps.values():
            lacking |= mask & catchment
        for count, (name, title) in _counted(self.gaps, catchment):
            text = tr(
                "“{0}” has no value on {1:,} of the catchment's {2:,} cells, so nothing is "
                "planted there. Give a map that covers all of it."
            ).format(title, count, cells)
            progress.flaw("gaps", name, text, int(lacking.sum()), cells)
        self.check_zeros(catchment, progress)

    def check_zeros(self, land: np.ndarray, progress: Progress) -> None:
        """Many programs fill the part that they have no data for with 0, and do not declare it."""
        cells = int(np.count_nonzero(land))
        for count, (name, title) in _counted(self.zeros, land):
            usual, most = _TRUE_ZEROS.get(name, (0, FEW))
            text = tr(
                "“{0}” is 0 on {1:,} of {2:,} cells, so no soil is lost there and nothing is worth "
                "planting. If 0 means that there is no data, give a raster that covers the whole "
                "catchment."
            ).format(title, count, cells)
            if count > most * cells:
                progress.doubt("zeros", name, text)
            elif count > usual * cells:
                progress.warn(text, minor=is_negligible(count, cells))

    def warn_of_gaps(self, land: np.ndarray, progress: Progress) -> None:
        """For a map of soil loss, which shows each gap as nodata."""
        cells = int(np.count_nonzero(land))
        for count, (_, title) in _counted(self.gaps, land):
            text = tr("“{0}” has no value on {1:,} of the DEM's {2:,} cells. That land is nodata.")
            progress.warn(text.format(title, count, cells), minor=is_negligible(count, cells))


def _counted(
    masks: dict[tuple[str, str], np.ndarray], land: np.ndarray
) -> list[tuple[int, tuple[str, str]]]:
    """The cells of `land` in each mask that has any, the most first."""
    counts = ((int(np.count_nonzero(mask & land)), key) for key, mask in masks.items())
    return sorted((pair for pair in counts if pair[0]), reverse=True)
