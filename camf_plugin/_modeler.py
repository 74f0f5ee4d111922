"""The bundled example in QGIS's model designer."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingModelAlgorithm

from ..algorithms._runtime.messages import tr
from ._processing_gui import designed_models, show_designer

MODEL_FILE = Path(__file__).resolve().parents[1] / "resources" / "plan.model3"


def open_in_modeler() -> Any:
    """Show a copy in the model designer, and return that window. Saving asks for a new file."""
    model = QgsProcessingModelAlgorithm()
    if not model.fromFile(str(MODEL_FILE)):
        raise QgsProcessingException(tr("The bundled model cannot be read. Install CAMF again."))
    model.setSourceFilePath("")
    saved_models = QgsApplication.processingRegistry().providerById("model")
    model.setProvider(saved_models)  # QGIS 3.22 crashes on running a model that has none
    return show_designer(model, saved_models.refreshAlgorithms)


def relink_models() -> None:
    """Look our steps up again in each open designer: they point at the provider they came from."""
    for model in designed_models():
        for name in list(model.childAlgorithms()):
            step = model.childAlgorithm(name)
            if step.algorithmId().startswith("camf:"):
                step.setAlgorithmId(step.algorithmId())
