"""Keeps the coordinate systems that a run makes from breaking when its thread ends.

QGIS shares each CRS through a cache. When a worker thread expires, half a minute after its last
task, QGIS empties every cached CRS that was first made on it. Such a CRS still calls itself valid
but has no definition, in each layer that uses it and for each later run. A CRS that is no longer in
the cache is spared, so a run clears the cache before it leaves a worker thread.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtCore import QCoreApplication, QThread


@contextmanager
def sparing_crs() -> Iterator[None]:
    """Each CRS made within, by us or by QGIS for us, outlives this thread whole."""
    try:
        yield
    finally:
        if QThread.currentThread() != QCoreApplication.instance().thread():
            QgsCoordinateReferenceSystem.invalidateCache()
