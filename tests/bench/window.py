"""Takes times inside the real QGIS application."""

import json

from qgis_window import Application


def seconds_of(function, folder):
    """Have a fresh QGIS call `function` with the folder, and return its seconds.json there."""
    window = Application(folder / "window")
    try:
        if faults := window.faults_of(function.__code__.co_filename, function.__name__, folder):
            raise RuntimeError("\n".join(faults))
    finally:
        window.stop()
    return json.loads((folder / "seconds.json").read_text())
