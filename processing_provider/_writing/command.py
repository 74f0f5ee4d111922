"""Spells a qgis_process command for the shell of this computer."""

from __future__ import annotations

import os
import re
import shlex
import shutil

from qgis.PyQt.QtCore import QCoreApplication

# Debian 12's qgis_process is a wrapper that fails, so the program behind it comes first.
_PROGRAMS = ("qgis_process.bin", "qgis_process-qgis-ltr", "qgis_process-qgis", "qgis_process")


def command_line(algorithm_id: str, values: dict[str, str], windows: bool = os.name == "nt") -> str:
    """One line for the OSGeo4W Shell on Windows; elsewhere one parameter a line."""
    quote = _quote_for_cmd if windows else shlex.quote
    words = [quote(f"--{name}={value}") for name, value in values.items()]
    return (" " if windows else " \\\n  ").join(
        [f"{quote(_program())} run {quote(algorithm_id)}", *words]
    )


def _program() -> str:
    for name in _PROGRAMS:
        if shutil.which(name):
            return name
    folder = QCoreApplication.applicationDirPath()  # macOS keeps it inside the bundle
    beside = os.pathsep.join([folder, os.path.join(folder, "bin")])
    return shutil.which("qgis_process", path=beside) or "qgis_process"


def _quote_for_cmd(word: str) -> str:
    if re.fullmatch(r"[\w.:/\\=-]+", word):
        return word
    # Backslashes count double before a quote, and a percent sign can only be escaped outside one.
    inner = re.sub(r'(\\+)(?=["%]|$)', r"\1\1", word).replace('"', '""').replace("%", '"^%"')
    return f'"{inner}"'
