"""Spells a qgis_process command for the shell of this computer."""

from __future__ import annotations

import os
import re
import shlex
import shutil
from pathlib import Path

from qgis.core import QgsApplication

# Debian 12's qgis_process is a wrapper that fails, so the program behind it comes first.
_PROGRAMS = ("qgis_process.bin", "qgis_process", "qgis_process.exe")


def command_line(algorithm_id: str, values: dict[str, str], windows: bool = os.name == "nt") -> str:
    """One line for the OSGeo4W Shell on Windows; elsewhere one parameter a line."""
    quote = _quote_for_cmd if windows else shlex.quote
    words = [quote(f"--{name}={value}") for name, value in values.items()]
    program = launcher(Path(QgsApplication.prefixPath()), Path(QgsApplication.applicationDirPath()))
    return (" " if windows else " \\\n  ").join(
        [f"{quote(program)} run {quote(algorithm_id)}", *words]
    )


def launcher(prefix: Path, application: Path) -> str:
    """What starts the qgis_process of the QGIS under `prefix`, whichever others are installed."""
    # OSGeo4W keeps each edition in apps/NAME, and the script that sets it up in bin.
    script = prefix.parent.parent / "bin" / f"qgis_process-{prefix.name}.bat"
    if script.is_file():
        return str(script)
    for folder in (prefix / "bin", application, application / "bin"):
        for name in _PROGRAMS:
            if (folder / name).is_file():
                found = shutil.which(name)
                return name if found and (folder / name).samefile(found) else str(folder / name)
    return "qgis_process"


def _quote_for_cmd(word: str) -> str:
    if re.fullmatch(r"[\w.:/\\=-]+", word):
        return word
    # Backslashes count double before a quote, and a percent sign can only be escaped outside one.
    inner = re.sub(r'(\\+)(?=["%]|$)', r"\1\1", word).replace('"', '""').replace("%", '"^%"')
    return f'"{inner}"'
