"""The pieces that the pages are made of."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateTransform,
    QgsCsException,
    QgsMapLayerProxyModel,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsDoubleSpinBox, QgsMapLayerComboBox
from qgis.PyQt.QtCore import QLocale, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...algorithms._runtime.messages import tr
from ...processing_provider._writing.project.stacking import is_run_group, refold

WARNING_STYLE = "background: #fdf2cc; color: #222"
_ERROR_STYLE = "background: #fbd9d3; color: #222"


def row_of(*widgets: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def text_label(text: str = "", strong: bool = False) -> QLabel:
    """A label of plain text, so that nothing from a user's table is taken for markup."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setMinimumWidth(120)  # or one long path would widen the panel
    if strong:
        label.setStyleSheet("font-weight: bold")
    return label


class Notice(QWidget):
    """Warnings or errors in full, hidden while there are none. An error scrolls into view."""

    def __init__(self) -> None:
        super().__init__()
        self._label = text_label()
        self._act: Callable[[], object] = lambda: None
        self._button = push_button("", lambda: self._act())
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._label)
        layout.addWidget(self._button)
        self._button.hide()
        self._laid_out = QTimer(self)
        self._laid_out.setSingleShot(True)
        self._laid_out.timeout.connect(self._come_into_view)
        self.hide()

    def tell(self, sentences: list[str], is_error: bool = False) -> None:
        self._label.setStyleSheet(f"{_ERROR_STYLE if is_error else WARNING_STYLE}; padding: 6px")
        self._label.setText("\n\n".join(sentence.strip() for sentence in sentences))
        self._button.hide()
        self.setVisible(bool(sentences))
        if sentences and is_error:
            self._laid_out.start(50)

    def offer(self, text: str, act: Callable[[], object]) -> None:
        """Show a button below what it has just told, until it tells something else."""
        self._act = act
        self._button.setText(text)
        self._button.show()

    @property
    def is_offering(self) -> bool:
        return not self._button.isHidden()

    def _come_into_view(self) -> None:
        parent = self.parentWidget()
        while parent is not None and not isinstance(parent, QScrollArea):
            parent = parent.parentWidget()
        if parent is not None:
            parent.ensureWidgetVisible(self, 0, 0)


def push_button(text: str, act: Callable[[], object]) -> QPushButton:
    button = QPushButton(text)
    button.clicked.connect(lambda _=False: act())
    return button


def form(*rows: tuple[str, QWidget]) -> QFormLayout:
    layout = QFormLayout()
    layout.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for label, widget in rows:
        layout.addRow(label, widget)
    return layout


def definition(name: str) -> Any:
    """The parameter of camf:plan that a widget stands for."""
    return QgsApplication.processingRegistry().algorithmById("camf:plan").parameterDefinition(name)


def choice_box(name: str, chosen: Callable[[int], object], blank: str = "") -> QComboBox:
    """A parameter's options, after one for "not given" (-1) if `blank` labels it."""
    box = QComboBox()
    _let_shrink(box)
    box.setObjectName(name)
    box.setToolTip(definition(name).toolTip())
    box.addItems([blank] * bool(blank) + definition(name).options())
    box.activated.connect(lambda row: chosen(row - bool(blank)))
    return box


def listing_box(name: str, chosen: Callable[[str], object]) -> QComboBox:
    """A combo box for options that change; see `show_options`."""
    box = QComboBox()
    _let_shrink(box)
    box.setObjectName(name)
    box.setToolTip(definition(name).toolTip())
    box.activated.connect(lambda row: chosen(box.itemData(row)))
    return box


def show_options(box: QComboBox, labels: dict[str, str], current: str) -> None:
    if labels != {box.itemData(row): box.itemText(row) for row in range(box.count())}:
        box.clear()
        for value, label in labels.items():
            box.addItem(label, value)
    box.setCurrentIndex(list(labels).index(current))


def number_box(
    name: str,
    typed: Callable[[float], object],
    decimals: int,
    suffix: str = "",
    blank: str = "",
    least: float = 0,
) -> QgsDoubleSpinBox:
    """A spin box that shows `blank` for 0."""
    box = QgsDoubleSpinBox()
    box.setObjectName(name)
    box.setToolTip(definition(name).toolTip())
    most = min(definition(name).maximum(), 1e12 if decimals else 2e9)
    box.setRange(max(least, definition(name).minimum()), most)
    box.setMinimumWidth(110)
    box.setDecimals(decimals)
    box.setLocale(QLocale())  # the one that the labels follow
    box.setSuffix(suffix)
    if blank:  # or QGIS would show nothing at all for 0
        box.setSpecialValueText(blank)
    box.setShowClearButton(bool(blank))
    box.setKeyboardTracking(False)
    box.valueChanged.connect(typed)
    return box


def show_value(box: Any, value: float) -> None:
    """Set a widget's value without a signal, and without disturbing what is being typed."""
    if box.value() != value:
        box.blockSignals(True)
        box.setValue(value)
        box.blockSignals(False)


def _let_shrink(box: QComboBox) -> None:
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(8)


class LayerChooser(QWidget):
    """A layer for a parameter, or a file to add to the project. Only a user's choice signals."""

    chosen = pyqtSignal(str)
    refused = pyqtSignal(str)
    _folder = ""  # of the last file opened

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setToolTip(definition(name).toolTip())
        kinds, files = QgsMapLayerProxyModel.Filter, QgsProviderRegistry.instance()
        self._is_raster = definition(name).type() == "raster"
        layers, self._files = {
            "raster": (kinds.RasterLayer, files.fileRasterFilters()),
            "source": (kinds.LineLayer, files.fileVectorFilters()),
            "vector": (kinds.NoGeometry, tr("Tables (*.csv *.txt *.xlsx *.ods *.dbf)")),
        }[definition(name).type()]
        self._box = QgsMapLayerComboBox()
        self._box.setFilters(layers)
        self._box.setExcludedProviders(["wms", "arcgismapserver"])
        self._box.setAllowEmptyLayer(True)
        _let_shrink(self._box)
        self._box.activated.connect(self._activated)
        browse = QToolButton()
        browse.setText("…")
        browse.setToolTip(tr("Open a file"))
        browse.clicked.connect(self._browse)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._box, 1)
        row.addWidget(browse)

    def show_layer(self, layer: Any) -> None:
        self._box.setLayer(layer)
        if layer is None:
            self._box.setCurrentIndex(0)

    def _activated(self) -> None:
        layer = self._box.currentLayer()
        self.chosen.emit("" if layer is None else layer.id())

    def _browse(self) -> None:
        path = QFileDialog.getOpenFileName(self, tr("Open a file"), self._folder, self._files)[0]
        if not path:
            return
        LayerChooser._folder = str(Path(path).parent)
        layer = (QgsRasterLayer if self._is_raster else QgsVectorLayer)(path, Path(path).stem)
        if not layer.isValid():
            self.refused.emit(tr("QGIS cannot read {0}. Choose another file.").format(path))
            return
        project = QgsProject.instance()
        project.addMapLayer(layer, False)
        root = project.layerTreeRoot()
        results = [i for i, node in enumerate(root.children()) if is_run_group(node)]
        root.insertLayer(results[-1] + 1 if results else 0, layer).setExpanded(False)
        refold(root)
        self.chosen.emit(layer.id())


def zoom_to(canvas: Any, layer: Any, extent: QgsRectangle, margin: float = 1.05) -> None:
    """Zoom the map to `extent`, which is in the layer's CRS."""
    settings = canvas.mapSettings()
    onto = QgsCoordinateTransform(layer.crs(), settings.destinationCrs(), QgsProject.instance())
    try:
        view = onto.transformBoundingBox(extent)
    except QgsCsException:
        return
    view.scale(margin)
    canvas.setExtent(view)
    canvas.refresh()
