"""What a user does and sees in the panel, for the tests that run inside the window."""

import ast
import re
from pathlib import Path

import numpy as np
from gestures import (
    LEFT,
    answer_file_dialog,
    button,
    choose,
    click,
    layer,
    panels,
    pause,
    said,
    screenshot,
    wait_for_tasks,
)
from osgeo import gdal
from qgis import utils
from qgis.core import QgsCoordinateTransform, QgsProject, QgsRasterLayer
from qgis.gui import QgsGui
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QApplication,
    QComboBox,
    QInputDialog,
    QTableWidget,
    QTabWidget,
    QTreeWidget,
    QWidget,
)

SAMPLE = Path(__file__).parents[1] / "resources" / "sample"
SAMPLE_OUTLET = 743_600, 4_014_650  # on the northern branch


def open_panel():
    choose("Plan step by step")
    wait_for_tasks()
    return panels()[0]


def turn_to(panel, page):
    tabs = panel.findChild(QTabWidget).tabBar()
    click(tabs, tabs.tabRect(page - 1).center())


def browse(panel, name, path):
    answer_file_dialog(path)
    click(button(panel.findChild(QWidget, name), "…"))
    wait_for_tasks()


def type_in(panel, name, text):
    box = panel.findChild(QWidget, name)
    click(box)
    box.selectAll()
    QTest.keyClicks(box, text)
    QTest.keyClick(box, Qt.Key.Key_Return)


def pick(panel, name, row):
    box = panel.findChild(QComboBox, name)
    while box.currentIndex() != row:
        QTest.keyClick(box, Qt.Key.Key_Down if box.currentIndex() < row else Qt.Key.Key_Up)


def ask_for(panel, hectares):
    pick(panel, "GOAL", 2)
    type_in(panel, "AMOUNT", str(hectares))


def ask_how_sure(panel, metres=None):
    """The error that it started at."""
    click(button(panel, "How sure"))
    (dialog,) = [each for each in panel.findChildren(QInputDialog) if each.isVisible()]
    start = dialog.doubleValue()
    screenshot("how-sure-question", dialog)
    dialog.setDoubleValue(metres or start)
    click(button(dialog, "OK"))
    wait_for_tasks()
    return start


def click_map(point, crs):
    canvas = utils.iface.mapCanvas()
    onto = QgsCoordinateTransform(crs, canvas.mapSettings().destinationCrs(), QgsProject.instance())
    pixel = canvas.getCoordinateTransform().transform(onto.transform(point))
    click(canvas.viewport(), QPoint(round(pixel.x()), round(pixel.y())))
    wait_for_tasks()


def figure(text, pattern):
    return float(re.search(pattern.replace("#", r"([\d,.]*\d)"), text)[1].replace(",", ""))


def make_plan(panel):
    click(button(panel, "Make the plan"))
    wait_for_tasks()
    assert "reaches the outlet by" in (text := said(panel)), text
    return text


def listed_sites(panel):
    """The text of each row."""
    sites = panel.findChild(QTreeWidget)
    rows = map(sites.topLevelItem, range(sites.topLevelItemCount()))
    return [[row.text(column) for column in range(sites.columnCount())] for row in rows]


def click_site(panel, number):
    """Its shape."""
    sites = panel.findChild(QTreeWidget)
    (item,) = sites.findItems(str(number), Qt.MatchFlag.MatchExactly)
    sites.scrollToItem(item)
    click(sites.viewport(), sites.visualItemRect(item).center())
    return next(layer("Planting sites").getFeatures(f"site = {number}")).geometry()


def planted_share(shape):
    """How much of it the latest plan plants."""
    sites = (site.geometry() for site in layer("Planting sites").getFeatures())
    return sum(site.intersection(shape).area() for site in sites) / shape.area()


def press(panel, text):
    """And wait for what it starts."""
    click(button(panel, text))
    wait_for_tasks()
    return said(panel)


def drawn_hectares():
    """Of the cells that the priority layer paints."""
    ranks = layer("Planting priority")
    size = (ranks.width(), ranks.height())
    block = ranks.renderer().block(1, ranks.extent(), *size)
    cells = np.count_nonzero(np.frombuffer(bytes(block.data()), np.uint32) >> 24)
    return cells * ranks.extent().area() / np.prod(size) / 1e4


def history():
    if hasattr(QgsGui, "historyProviderRegistry"):
        entries = QgsGui.historyProviderRegistry().queryEntries()
        return [entry.entry["python_command"] for entry in sorted(entries, key=lambda e: e.id)]
    from processing.core.ProcessingLog import ProcessingLog

    return [entry.text for entry in ProcessingLog.getLogEntries()]


def last_request():
    """The inputs of the last run in the history."""
    command = history()[-1]
    asked = ast.literal_eval(command[command.index("{") : command.rindex("}") + 1])
    return {name: value for name, value in asked.items() if not name.startswith("OUTPUT")}


def differences(one, other):
    """The parameters in which two requests differ."""
    return {name for name in {*one, *other} if one.get(name) != other.get(name)}


def small_project(folder, shift=0, cell=90):
    """A coarse copy of the sample, with the land cover uppermost. `shift` changes its codes."""
    for name in ("dem", "landcover"):
        path = str(folder / f"{name}.tif")
        moved = {"scaleParams": [[0, 100, shift, 100 + shift]]} if name == "landcover" else {}
        gdal.Translate(path, str(SAMPLE / f"{name}.tif"), xRes=cell, yRes=cell, **moved)
        QgsProject.instance().addMapLayer(QgsRasterLayer(path, name))
    pause()
    panel = open_panel()
    wait_for_tasks()
    return panel


def in_view(widget):
    """Whether all of it can be seen, without scrolling, in a window that fits the screen."""
    window = widget.window()
    fits = QApplication.primaryScreen().geometry().contains(window.geometry())
    return fits and widget.isVisible() and widget.visibleRegion().boundingRect() == widget.rect()


def set_c(panel, code, text):
    table = panel.findChild(QTableWidget)
    (item,) = table.findItems(f"{code}", Qt.MatchFlag.MatchStartsWith)[:1]
    cell = table.item(item.row(), 2)
    click(table.viewport(), table.visualItemRect(cell).center())
    editor = table.indexWidget(table.model().index(item.row(), 2))
    editor.selectAll()
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    pause()
    return cell.text()


def toggle(panel, code):
    table = panel.findChild(QTableWidget)
    (item,) = [
        i for i in table.findItems(f"{code}", Qt.MatchFlag.MatchStartsWith) if not i.column()
    ]
    box = table.visualItemRect(item)
    QTest.mouseClick(table.viewport(), LEFT, pos=QPoint(box.left() + 10, box.center().y()))
    pause()
