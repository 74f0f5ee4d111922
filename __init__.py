"""CAMF for QGIS. The public interface is the Processing algorithms; see docs/parameters.md."""

from __future__ import annotations

import sys
from typing import Any

__all__ = ["classFactory"]

# On a reload or an upgrade QGIS forgets our modules but not their packages, which would then hand
# out the old modules.
for _name, _module in list(sys.modules.items()):
    if _name.startswith(f"{__name__}.") and _module is not None:
        del sys.modules[_name]


def classFactory(iface: Any) -> Any:
    """Return the plugin object that QGIS keeps."""
    from .camf_plugin._plugin import Plugin

    return Plugin(iface)
