"""Keeps a part of the window that this QGIS cannot load from taking the others with it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from ..algorithms._runtime.messages import tr


@contextmanager
def optional_part(iface: Any, name: str) -> Iterator[None]:
    """A name or a signature that QGIS has changed shows as one of these three errors."""
    try:
        yield
    except (ImportError, AttributeError, TypeError) as error:
        text = tr(
            "“{0}” does not work in this version of QGIS ({1}). The algorithms are still in the "
            "Processing toolbox. Look for a newer CAMF."
        )
        iface.messageBar().pushWarning("CAMF", escape(text.format(name, error)))
