"""Fills the dialog of camf:plan from the parameter file of an InVEST SDR or NDR run."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Any

from qgis.PyQt.QtWidgets import QFileDialog

from ..algorithms._runtime.messages import InputError, tr
from ._dialogs import open_dialog
from ._panel.widgets import Notice
from ._processing_gui import head_form


def plan_from_invest(iface: Any, start: dict[str, Any]) -> None:
    """The file's values go over those in `start`. The LS is InVEST's, and CAMF's preset is idle."""
    from ..processing_provider._parameters.invest_parameters import plan_parameters

    title, kinds = tr("Open an InVEST SDR or NDR parameter file"), tr("InVEST files (*.json *.txt)")
    path = QFileDialog.getOpenFileName(iface.mainWindow(), title, "", kinds)[0]
    if not path:
        return
    try:
        parameters, left = plan_parameters(path)
    except InputError as error:
        iface.messageBar().pushCritical("CAMF", escape(error.message))
        return
    kept = {name: value for name, value in start.items() if name not in ("LS_METHOD", "PRESET")}
    dialog = open_dialog("camf:plan", {**kept, **parameters})
    filled = tr("Filled in from {0}. Choose the land to plant, and the goal.")
    _head(
        dialog,
        [
            filled.format(Path(path).name),
            *([tr("Not carried over:")] if left else []),
            *(f"• {line}" for line in left),
        ],
    )


def _head(dialog: Any, lines: list[str]) -> None:
    """Above the parameters, where it stays; the message bar would cut it short."""
    notice = Notice()
    notice.tell(["\n".join(lines)])
    head_form(dialog, notice)
