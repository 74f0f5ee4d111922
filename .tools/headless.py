"""Runs qgis_process in a profile of its own, for the demo, the tests and the benchmark."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from package import install

PROGRAMS = Path(sys.base_prefix, "bin")  # those of the QGIS that this Python belongs to
# Debian 12's wrapper passes an option that its own qgis_process does not know.
PROGRAM = str(PROGRAMS / "qgis_process.bin")
if not Path(PROGRAM).exists():
    PROGRAM = shutil.which("qgis_process", path=PROGRAMS) or "qgis_process"


class Profile:
    def __init__(self, folder: Path, package: str = "camf") -> None:
        self.folder = folder.resolve() / "profiles" / "default"
        self.plugin = self.folder / "python" / "plugins" / package
        self.plugin.parent.mkdir(parents=True, exist_ok=True)
        self.environment = {
            **os.environ,
            "PATH": f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}",  # QGIS finds Python by PATH
            "QT_QPA_PLATFORM": "offscreen",
            "QGIS_CUSTOM_CONFIG_PATH": str(folder.resolve()),
            "CAMF_CACHE_DIR": str(folder.resolve() / "kernels"),
        }

    def install(self) -> Profile:
        install(self.folder)
        return self.enable()

    def enable(self) -> Profile:
        """It fails if the plugin is enabled already; a run tells the rest."""
        self.call([PROGRAM, "plugins", "enable", self.plugin.name])
        return self

    def call(self, command: list[str], **environment: str) -> subprocess.CompletedProcess[str]:
        variables = {**self.environment, **environment}
        return subprocess.run(command, env=variables, capture_output=True, encoding="utf-8")

    def command(self, algorithm: str, parameters: dict[str, Any], *options: str) -> list[str]:
        values = [f"{name}={value}" for name, value in parameters.items()]
        return [PROGRAM, *options, "run", algorithm, "--", *values]

    def run(self, algorithm: str, parameters: dict[str, Any], **environment: str) -> dict[str, Any]:
        """All that `--json` prints."""
        done = self.call(self.command(algorithm, parameters, "--json"), **environment)
        if done.returncode:
            raise RuntimeError(f"{algorithm} failed:\n{done.stdout}\n{done.stderr}")
        return json.loads(done.stdout)
