"""The sites of the panel's plan, as the user may have edited them."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import QgsVectorLayer


def whole_plan(sites: Any) -> Any:
    """The layer of sites without the slider's filter."""
    if not sites.subsetString() or sites.providerType() != "ogr":
        return sites
    whole = QgsVectorLayer(sites.source(), sites.name(), "ogr")
    whole.setSubsetString("")
    return whole


def site_value(site: Any, column: str) -> float:
    """The site's number in a field; NaN where the user has emptied it, or drawn the site."""
    value = _own(site, column)
    return value if isinstance(value, (int, float)) else math.nan


def site_number(site: Any) -> int:
    """Those of 2.0.0 have no numbers, but are stored in their order."""
    return int(site.id() if math.isnan(own := site_value(site, "site")) else own)


def site_measure(site: Any) -> str:
    return name if isinstance(name := _own(site, "measure"), str) else ""


def _own(site: Any, column: str) -> Any:
    """The plan's column has the prefix `site_` where the parcels have one of its name."""
    names = (name for name in (f"site_{column}", column) if site.fieldNameIndex(name) >= 0)
    return site[name] if (name := next(names, None)) else None
