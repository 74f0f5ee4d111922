"""CAMF for QGIS. The public interface is the Processing algorithms; see docs/parameters.md."""

from __future__ import annotations

from typing import Any

__all__ = ["classFactory"]


def classFactory(iface: Any) -> Any:
    """Return the plugin object that QGIS keeps."""
    from .camf_plugin._plugin import Plugin

    return Plugin(iface)
