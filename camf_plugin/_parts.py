"""Keeps a part of the window that this QGIS cannot load from taking the others with it."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from qgis.core import QgsMessageLog

from ..algorithms._runtime.messages import tr


@contextmanager
def optional_part(iface: Any, name: str) -> Iterator[None]:
    """A failure is told in the message bar, and its details in the Log Messages panel."""
    try:
        yield
    except Exception as error:
        if isinstance(error, (ImportError, AttributeError, TypeError)):  # a name or signature moved
            text = tr(
                "“{0}” does not work in this version of QGIS ({1}). The algorithms are still in "
                "the Processing toolbox. Look for a newer CAMF."
            )
        else:
            text = tr("“{0}” failed ({1}). The algorithms are still in the Processing toolbox.")
        iface.messageBar().pushWarning("CAMF", escape(text.format(name, error)))
        QgsMessageLog.logMessage(traceback.format_exc(), "CAMF")
