"""What the model says of itself."""

from __future__ import annotations

from ..._plans.results import About
from ..._runtime.messages import tr
from .equations import Ktc


def about_capacity(ktc: Ktc, factor: float | None, single: bool) -> About:
    """The model's description. `factor` is the calibration's, and is already in `ktc`."""
    meaning = tr(
        "The yield is the soil that sheet and rill erosion bring into the rivers in an average "
        "year; gullies, banks and river beds are left out. The soil loss is gross: its LS has no "
        "limit, so on long or steep slopes it is many times that of other models, and most of it "
        "settles again within a few cells."
    )
    name, search = tr("Transport capacity, after WaTEM/SEDEM"), _search(single)
    fitted = {} if factor is None else {"KTC_FACTOR": factor}
    return About(name, f"{meaning} {_calibration(ktc, factor)}", fitted, search)


def _calibration(ktc: Ktc, factor: float | None) -> str:
    if factor is None:
        return tr(
            "The tonnes are uncalibrated, and depend strongly on the cell size, on where the "
            "rivers begin, and on the transport coefficients, here {0:.4g} and {1:.4g} m. The "
            "usual 3 and 12 m were fitted in Flanders on cells of 20 m; on steep land they can "
            "give far too much. If you have a measured sediment yield, enter it as the observed "
            "yield."
        ).format(ktc.low, ktc.high)
    return tr(
        "The model was calibrated to the observed yield by multiplying both transport coefficients "
        "by {0:.3g}, to {1:.4g} and {2:.4g} m. That fixes the yield before planting; the soil loss "
        "and the effect of planting are still predictions."
    ).format(factor, ktc.low, ktc.high)


def _search(single: bool) -> str:
    if single:
        method = tr(
            "Sites are chosen together, because a strip often works only once it is closed. With "
            "single cells, the search finds the optimal plan for a size very near the goal, and "
            "trims or fills it by a heuristic. With parcels or patches, it is a heuristic."
        )
    else:
        method = tr(
            "Sites are chosen together, because a strip often works only once it is closed. The "
            "search is a heuristic."
        )
    order = tr(
        "The upper bound is proven, and shows how much a better plan could add at most. The first "
        "ranks make a good smaller plan, though not the best one of their size, and a pick may "
        "gain little until a later one completes it."
    )
    return f"{method} {order}"
