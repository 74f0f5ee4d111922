"""The CAMF group in the Processing toolbox."""

from __future__ import annotations

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtCore import QCoreApplication
from qgis.PyQt.QtGui import QIcon

from ..algorithms._runtime.messages import tr, use_translator
from ._running.algorithm import ICON, NO_NUMBA
from ._tools.afforestmfd import AfforestMfd
from ._tools.afforestsfd import AfforestSfd
from ._tools.evaluate import Evaluate
from ._tools.plan import Plan
from ._tools.robustness import Robustness
from ._tools.rusle import Rusle
from ._tools.sample import Sample


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "camf"

    def name(self) -> str:
        return "CAMF"

    def longName(self) -> str:
        return tr("CAMF: where to plant trees against sediment")

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def load(self) -> bool:
        use_translator(lambda text: QCoreApplication.translate("@default", text.encode()))
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        label = tr("Run without numba (same results, far slower)")
        setting = Setting(self.name(), NO_NUMBA, label, False)
        ProcessingConfig.addSetting(setting)
        setting.read()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        if NO_NUMBA in ProcessingConfig.settings:
            ProcessingConfig.removeSetting(NO_NUMBA)

    def loadAlgorithms(self) -> None:
        for algorithm in (AfforestSfd, AfforestMfd, Rusle, Sample, Evaluate, Robustness, Plan):
            self.addAlgorithm(algorithm())
