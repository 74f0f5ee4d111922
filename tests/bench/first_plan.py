"""The panel's first plan after an install, over its second, in the real window."""

import json
import os
import tempfile
import time
from pathlib import Path
from unittest.mock import patch

BROWSING = 30  # seconds from opening the panel to "Make the plan"


def measure(note):
    from window import seconds_of  # QGIS runs this file too, without its folder on the path

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with patch.dict(os.environ, CAMF_CACHE_DIR=str(folder / "kernels")):
            first, second, stall = seconds_of(plan_twice, folder)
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
