"""The panel's first plan after an install, over its second, in the real window."""

import json
import os
import tempfile
import time
from pathlib import Path
from unittest.mock import patch

from qgis_window import Application

BROWSING = 30  # seconds from opening the panel to "Make the plan"


def measure(note):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with patch.dict(os.environ, CAMF_CACHE_DIR=str(folder / "kernels")):
            window = Application(folder / "window")
        try:
            if faults := window.faults_of(__file__, plan_twice.__name__, folder):
                raise RuntimeError("\n".join(faults))
        finally:
            window.stop()
        first, second, stall = json.loads((folder / "seconds.json").read_text())
    note("Panel: first plan after an install / second, seconds", f"{first:.1f} / {second:.1f}")
    note("Panel: first plan after an install over the second", f"{first / second:.1f}", "≤ 2")
    note("Panel: longest stall of the window while it compiles, seconds", f"{stall:.2f}")


def plan_twice(folder):
    """Inside QGIS, on the sample, with the settings that the panel starts at."""
    from gestures import button, click, pause, said, wait_for, wait_for_tasks
    from panel_gestures import open_panel, turn_to

    opened, panel, stall, seconds = time.monotonic(), open_panel(), 0.0, []
    click(button(panel, "Use the sample"))
    wait_for(lambda: "covers" in said(panel))
    wait_for_tasks()
    turn_to(panel, 3)
    while (start := time.monotonic()) < opened + BROWSING:
        pause(0.01)
        stall = max(stall, time.monotonic() - start)
    for _ in range(2):
        turn_to(panel, 3)
        start = time.monotonic()
        click(button(panel, "Make the plan"))
        wait_for(lambda: "reaches the outlet by" in said(panel))
        seconds.append(time.monotonic() - start)
        wait_for_tasks()
    (folder / "seconds.json").write_text(json.dumps([*seconds, stall]))
