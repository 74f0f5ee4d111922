"""The CAMF group in the Processing toolbox."""

from __future__ import annotations

from pkgutil import iter_modules

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtCore import QCoreApplication, QLocale
from qgis.PyQt.QtGui import QIcon

from ..algorithms._runtime.messages import tr, use_separators, use_translator
from . import _tools
from ._running.algorithm import ICON, NO_NUMBA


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
        # As QGIS's own boxes and tables read and write numbers.
        use_separators(QLocale().decimalPoint(), QLocale().groupSeparator())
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
        """Each file in `_tools` holds the algorithm that it is named for."""
        for file in iter_modules(_tools.__path__):
            # Not importlib: QGIS would not see the import, and would keep the module over a reload.
            module = __import__(f"{_tools.__name__}.{file.name}", fromlist=["__name__"])
            for name, algorithm in vars(module).items():
                is_named_so = name.lower() in (file.name, f"{file.name}algorithm")
                if is_named_so and isinstance(algorithm, type):
                    self.addAlgorithm(algorithm())
