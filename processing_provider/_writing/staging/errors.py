"""Turns every way in which a write can fail into one clear error."""

from __future__ import annotations

import errno
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from osgeo import gdal

from ....algorithms._runtime.messages import InputError, tr
from .destinations import Destination

_LEAST_FREE_BYTES = 16_384


@contextmanager
def reporting(destination: Destination) -> Iterator[None]:
    """Raise `InputError` for a failure within, even one that GDAL only logs as it closes a file."""
    failures: list[str] = []

    def collect(level: int, number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    gdal.PushErrorHandler(collect)
    try:
        yield
    except PermissionError as error:
        raise InputError(
            destination.name,
            tr(
                "{0} cannot be written: it is open in QGIS or another program, or its folder is "
                "protected. Close it (in QGIS, remove its layer), or choose another name or folder."
            ).format(destination.text),
        ) from error
    except OSError as error:
        failures.append(error.strerror or str(error))
    except (RuntimeError, sqlite3.Error) as error:
        failures.append(str(error))
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise InputError(
            destination.name,
            tr(
                "{0} could not be written ({1}). Check that the disk has room and that no other "
                "program holds the file, or choose another folder or format."
            ).format(destination.text, failures[0]),
        )


def check_room(folder: Path) -> None:
    """Raise if the disk is full, since some drivers ignore a failed write."""
    usage = shutil.disk_usage(folder)
    if usage.total and usage.free < _LEAST_FREE_BYTES:
        raise OSError(errno.ENOSPC, tr("the disk is full"))
