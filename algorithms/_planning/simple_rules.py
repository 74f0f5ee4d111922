"""What planting by a rule of thumb would remove."""

from __future__ import annotations

import numpy as np

from .._plans.results import Comparison
from .._plans.units import units_at
from .._runtime.progress import Progress
from .options import Options
from .study import Study


def compare(study: Study, options: Options, cells: int, progress: Progress) -> Comparison:
    """Plant `cells` cells by each simple rule, after the same locked-in areas."""
    stage = progress.split(route=1, erosion=1, slope=1, random=1)
    scenario = study.under(None, stage.route)
    nodes, count = options.units.nodes, cells - len(options.locked.nodes)

    def by(score: np.ndarray, progress: Progress) -> float:
        best = np.argpartition(-score, count - 1)[:count] if count > 0 else np.empty(0, int)
        planted = units_at(np.append(options.locked.nodes, nodes[best]))
        return scenario.reduction_by(planted, progress)

    return Comparison(
        by(scenario.production(progress.quiet)[nodes], stage.erosion),
        by(study.catchment.slope[nodes], stage.slope),
        by(np.random.default_rng(0).random(len(nodes)), stage.random),
    )
