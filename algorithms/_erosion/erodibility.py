"""K, the soil's erodibility."""

from __future__ import annotations

from typing import Any


def wischmeier_k(
    silt: Any,
    very_fine_sand: Any,
    clay: Any,
    organic_matter: Any,
    structure: Any,
    permeability: Any,
) -> Any:
    """K in t·h/(MJ·mm) from percentages and the two codes of Wischmeier and Smith (1978)."""
    texture = (silt + very_fine_sand) * (100 - clay)
    customary = (
        2.1e-4 * texture**1.14 * (12 - organic_matter)
        + 3.25 * (structure - 2)
        + 2.5 * (permeability - 3)
    )
    return 0.1317 * customary / 100
