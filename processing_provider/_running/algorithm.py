"""What every CAMF algorithm does around its own work: inputs, outputs, progress and errors."""

from __future__ import annotations

import errno
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, ClassVar

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterNumber,
    QgsProcessingUtils,
)
from qgis.PyQt.QtGui import QIcon

from ...algorithms._runtime.cache import cache_root
from ...algorithms._runtime.kernels import Runtime
from ...algorithms._runtime.messages import Cancelled, Doubt, InputError, UnacceptedDoubt, tr
from ...algorithms._runtime.progress import Listener, Progress
from .._grid import require_definition
from .._reading import Inputs, unopened
from .._writing import Description, Outputs
from .._writing.staging.snapshot import snapshot_outputs
from .accepting import accepted_words
from .run import Run, Values
from .threads import sparing_crs

ICON = str(Path(__file__).parents[2] / "resources" / "icon.svg")
NO_NUMBA = "CAMF_WITHOUT_NUMBA"  # the provider's setting
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_LARGEST_WHOLE = 2**31 - 1  # QGIS reads a whole number in 32 bits


class _Feedback(Listener):
    """Passes a run's reports on to Processing."""

    def __init__(self, feedback: QgsProcessingFeedback, accepted: frozenset[str]) -> None:
        super().__init__()
        self._feedback, self._accepted = feedback, accepted
        self._reached = 0.0  # a model's feedback still reports its previous step's

    def cancelled(self) -> bool:
        return bool(self._feedback.isCanceled())

    def moved(self, fraction: float) -> None:
        if fraction > self._reached:
            self._reached = fraction
            self._feedback.setProgress(100 * float(fraction))

    def staged(self, name: str) -> None:
        self._feedback.setProgressText(name)

    def noted(self, text: str) -> None:
        super().noted(text)
        self._feedback.pushInfo(text)

    def warned(self, text: str) -> None:
        super().warned(text)
        self._feedback.pushWarning(text)

    def doubted(self, doubt: Doubt) -> None:
        if doubt.word not in self._accepted:
            raise UnacceptedDoubt.of(doubt)


def _check_typing(values: Values) -> None:
    """QGIS would read an optional "0,5" as 0, and "no" as true."""
    for definition in values.algorithm.parameterDefinitions():
        name, kind = definition.name(), definition.type()
        value = values.parameters.get(name)
        if not isinstance(value, str) or not values.given(name):
            continue
        if kind == "number" and not re.fullmatch(
            r"\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*", value
        ):
            problem = tr(
                "“{0}” is not a number. Use a decimal point and no separators, as in 1234.5."
            )
            raise InputError(name, problem.format(value))
        if kind == "boolean" and value.lower() not in ("true", "false", "1", "0"):
            raise InputError(name, tr("“{0}” is unclear. Write true or false.").format(value))


def _check_whole_numbers(values: Values) -> None:
    """Refuse one that is past its limits. QGIS would not say them, or would wrap it round."""
    whole = QgsProcessingParameterNumber.Type.Integer
    for definition in values.algorithm.parameterDefinitions():
        name = definition.name()
        if definition.type() == "number" and definition.dataType() == whole and values.given(name):
            least = max(definition.minimum(), -_LARGEST_WHOLE)
            most = min(definition.maximum(), _LARGEST_WHOLE)
            if not least <= (number := values.number(name)) <= most:
                problem = tr("It is {0:,.12g}. Give a whole number from {1:,.0f} to {2:,.0f}.")
                raise InputError(name, problem.format(number, least, most))


def _check_systems(values: Values) -> None:
    """Of the inputs that are layers already. No file is opened."""
    for definition in values.algorithm.parameterDefinitions():
        layer = values.parameters.get(definition.name())
        if isinstance(layer, str) and definition.type() in ("raster", "vector", "source"):
            layer = QgsProcessingUtils.mapLayerFromString(layer, values.context, False)
        if isinstance(layer, QgsMapLayer):
            require_definition(layer.crs())


class Algorithm(QgsProcessingAlgorithm):
    """Subclasses declare their parameters and write `execute`."""

    # Both are set by the plugin's window. The second is called on the thread of a run that
    # succeeded, with its parameters, its results and its warnings.
    before_dialog: ClassVar[Callable[[Algorithm], None] | None] = None
    after_run: ClassVar[Callable[[Description, dict[str, Any], list[str]], None] | None] = None

    def check(self, values: Values) -> None:
        """Raise `InputError` for settings that make no sense together."""

    def completed(self, values: Values) -> dict[str, Any]:
        """The parameters, with any that the inputs themselves supply."""
        return values.parameters

    def execute(self, run: Run) -> dict[str, Any]:
        """Do the work, stage files in `run.outputs`, and return the numeric outputs."""
        raise NotImplementedError

    def createInstance(self) -> Algorithm:
        return type(self)()

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def helpUrl(self) -> str:
        """The plugin's window opens this in the manual that it ships."""
        return f"camf-manual:{self.name()}"

    def createCustomParametersWidget(self, parent: Any = None) -> None:
        """QGIS asks this just before it builds its usual dialog: the moment to suggest layers."""
        if Algorithm.before_dialog is not None:
            Algorithm.before_dialog(self)

    def validateInputCrs(self, parameters: dict[str, Any], context: QgsProcessingContext) -> bool:
        """Inputs may differ in CRS; reading fits them to the DEM."""
        return True

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        try:
            _check_typing(Values(self, parameters, context))
            _check_whole_numbers(Values(self, parameters, context))
            valid, message = super().checkParameterValues(unopened(self, parameters), context)
            if valid:
                self.check(Values(self, parameters, context))
                accepted_words(Values(self, parameters, context))
        except InputError as error:
            return False, self.explain(error)
        return valid, message

    @sparing_crs()  # QGIS 3.22 prepares the steps of a model on a worker thread
    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> bool:
        """Take hold of the layers while still on the thread that owns them."""
        Runtime.switched_off = bool(ProcessingConfig.getSetting(NO_NUMBA))
        try:
            values = Values(self, parameters, context)  # a model's steps skip the dialog's checks
            _check_typing(values)
            _check_whole_numbers(values)
            self.check(values)
            _check_systems(values)
            self._accepted = accepted_words(values)
            self._parameters = parameters = self.completed(values)
            self._inputs = Inputs(self, parameters, context)
            self._snapshot = snapshot_outputs(self, parameters, context)
        except InputError as error:
            raise QgsProcessingException(self.explain(error)) from None
        return True

    @sparing_crs()
    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> dict[str, Any]:
        feedback = feedback or QgsProcessingFeedback()
        feedback.pushCommandInfo(self._snapshot.description.how_to_repeat())
        progress = Progress(_Feedback(feedback, self._accepted))
        parameters = self._parameters
        try:
            with self._inputs as inputs:
                with Outputs(
                    self, parameters, context, inputs.files(), progress, self._snapshot
                ) as outputs:
                    described = self._snapshot.description
                    numbers = self.execute(
                        Run(self, parameters, context, inputs, outputs, progress, described)
                    )
                    progress.advance(1.0)
                    results = {**numbers, **outputs.commit()}
            if Algorithm.after_run is not None:
                Algorithm.after_run(described, results, progress.listener.warnings)
            return results
        except InputError as error:
            message = self.explain(error)
        except Cancelled:
            message = tr("Cancelled. No output was written.")
        except MemoryError:
            message = tr(
                "The computer ran out of memory. Close other programs, clip the DEM to the "
                "catchment, or set a larger cell size [CELL_SIZE]."
            )
        except OSError as error:
            if error.errno not in _NO_ROOM:
                raise
            message = tr(
                "A file could not be written ({0}). Make room on the disk of the outputs and on "
                "that of {1}, and run again."
            ).format(error.strerror, cache_root())
        raise QgsProcessingException(message)

    def explain(self, error: InputError) -> str:
        """The error, led by its input's name in the dialog and in scripts."""
        definition = self.parameterDefinition(error.name)
        if definition is None:
            return str(error)
        return f"{definition.description()} [{error.name}]: {error.message}"
