"""Refuses, before any work is done, destinations that would destroy something."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from itertools import combinations
from pathlib import Path

from qgis.core import QgsDataSourceUri, QgsProviderRegistry

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.replacing import replace_file
from ..provenance.privacy import without_secrets
from . import geopackage
from .destinations import Destination
from .formats import companions, family


def check_distinct(destinations: list[Destination]) -> None:
    for first, second in combinations(destinations, 2):
        if first.path is None or second.path is None:
            continue
        if first.driver == "GPKG" == second.driver and first.table.lower() != second.table.lower():
            continue
        if _among(second.path, family(first.path)) or _among(first.path, family(second.path)):
            raise InputError(
                second.name,
                tr("{0} is also where the output {1} goes. Give each output its own name.").format(
                    second.text, first.name
                ),
            )


def check_spares_inputs(
    destination: Destination, input_files: dict[str, str], sources: dict[str, str]
) -> None:
    """Refuse to overwrite an input. `sources`, as QGIS names them, tell database tables apart."""
    if destination.path is None:
        table = _database_table(destination.text)
        lost = [name for name, source in sources.items() if _database_table(source) == table]
        lost = lost if table else []
    elif _is_other_layer(destination, list(sources.values())):
        return
    else:
        written = family(destination.path)
        lost = [
            name
            for file, name in input_files.items()
            if any(part.exists() and _among(part, written) for part in family(Path(file)))
        ]
    if lost:
        text = tr("Writing {0} would overwrite the input {1}. Choose another name.")
        raise InputError(destination.name, text.format(without_secrets(destination.text), lost[0]))


def check_replaceable(destination: Destination) -> None:
    path = destination.path
    if path is None:
        return
    if not os.path.isdir(path.parent):
        message = tr("The folder {0} does not exist. Create it, or choose another folder.")
        raise InputError(destination.name, message.format(path.parent))
    if os.path.exists(path) and not (path.is_file() and os.access(path, os.W_OK)):
        message = tr("{0} is a folder or a read-only file. Choose another name.")
        raise InputError(destination.name, message.format(path))
    if destination.driver == "GPKG" and geopackage.is_database(path):
        geopackage.check_not_busy(path)
    elif os.path.exists(path):
        _check_not_held(family(path))
    elif others := sorted(file.name for file in companions(path) if os.path.lexists(file)):
        message = tr(
            "Writing {0} would overwrite {1}, which may belong to other data. Choose another name."
        )
        raise InputError(destination.name, message.format(destination.text, ", ".join(others)))


def _database_table(source: str) -> tuple[str, ...] | None:
    """What tells a database's table from all others; None for a source that is no such table."""
    if "table=" not in source:
        return None
    uri = QgsDataSourceUri(re.sub(r"^\w{3,}:(//)?", "", source))
    return uri.service(), uri.host(), uri.database(), uri.schema() or "public", uri.table()


def _check_not_held(files: set[Path]) -> None:
    """Raise if a program has one of `files` open: Windows then cannot rename it to itself."""
    for file in files:
        with suppress(FileNotFoundError):
            replace_file(file, file, patience=2)


def _is_other_layer(destination: Destination, sources: list[str]) -> bool:
    """Whether it is a named layer of a GeoPackage from which only other layers are read."""
    if not destination.names_table or destination.path is None:
        return False
    decode = QgsProviderRegistry.instance().decodeUri
    layers = (decode("gdal" if s.startswith("GPKG:") else "ogr", s) for s in sources)
    tables = [
        str(layer.get("layerName") or "").lower()
        for layer in layers
        if _among(Path(os.path.realpath(layer.get("path") or "")), {destination.path})
    ]
    return bool(tables) and all(table and table != destination.table.lower() for table in tables)


def _among(path: Path, others: set[Path]) -> bool:
    if path in others:
        return True
    return os.path.exists(path) and any(
        os.path.exists(other) and path.samefile(other) for other in others
    )
