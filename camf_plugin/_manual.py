"""The manual: the Markdown pages that ship with the plugin, shown with no network."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QObject, Qt, QUrl, pyqtSlot
from qgis.PyQt.QtGui import (
    QDesktopServices,
    QFont,
    QImage,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from qgis.PyQt.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QTextBrowser,
    QWidget,
)

from ..algorithms._runtime.messages import tr

_SCHEME = "camf-manual"  # as in `Algorithm.helpUrl`
_ROOT = Path(__file__).resolve().parents[1]
_DOCS = _ROOT / "docs"
_PICTURE_WIDTH = 780


class Manual(QObject):
    """Opens the manual's window, also for the Help button of our dialogs."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._reader: _Reader | None = None
        QDesktopServices.setUrlHandler(_SCHEME, self, "open_help")

    def open_page(self, page: str = "tutorial.md", heading: str = "") -> None:
        if self._reader is None:
            self._reader = _Reader(self.parent())
        self._reader.show()
        self._reader.raise_()
        self._reader.turn_to(_DOCS / page, heading)

    @pyqtSlot(QUrl)
    def open_help(self, url: QUrl) -> None:
        self.open_page("parameters.md", f"camf:{url.path()}")

    def remove(self) -> None:
        QDesktopServices.unsetUrlHandler(_SCHEME)
        if self._reader is not None:
            self._reader.setParent(None)
            self._reader.deleteLater()
        self.deleteLater()


class _Reader(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setObjectName("camfManual")
        self.setWindowTitle(tr("CAMF manual"))
        self.resize(1100, 760)
        self._pages, self._page = _pages(), _DOCS
        self._contents, self._text = QListWidget(), _Text()
        for page in self._pages:
            self._contents.addItem(QListWidgetItem(_title(page)))
        self._contents.setFixedWidth(230)
        self._contents.setWordWrap(True)
        self._contents.currentRowChanged.connect(self._choose)
        self._text.setOpenLinks(False)
        self._text.anchorClicked.connect(self._follow)
        layout = QHBoxLayout(self)
        layout.addWidget(self._contents)
        layout.addWidget(self._text)

    def turn_to(self, page: Path, heading: str = "") -> None:
        self._page = page
        self._contents.setCurrentRow(self._pages.index(page) if page in self._pages else -1)
        self._text.read(page)
        self._text.scroll_to(heading)

    def _choose(self, row: int) -> None:
        if row >= 0 and self._pages[row] != self._page:
            self.turn_to(self._pages[row])

    def _follow(self, url: QUrl) -> None:
        if not url.isRelative():
            QDesktopServices.openUrl(url)
            return
        target = (self._page.parent / url.path()).resolve() if url.path() else self._page
        if target in self._pages:
            self.turn_to(target, url.fragment())
        else:
            QDesktopServices.openUrl(QUrl.fromLocalFile(str(target)))


class _Text(QTextBrowser):
    _folder = _DOCS
    _document: QTextDocument | None = None

    def read(self, page: Path) -> None:
        self._folder, text = page.parent, page.read_text(encoding="utf-8")
        document = QTextDocument(self)  # filled while on show, it is laid out again for each cell
        document.setDefaultFont(self.font())
        if hasattr(document, "setMarkdown"):  # from Qt 5.14
            document.setMarkdown(text)
            _space_out(document)
        else:
            document.setPlainText(text)
        self.setDocument(document)
        if self._document is not None:
            self._document.deleteLater()
        self._document = document

    def scroll_to(self, heading: str) -> None:
        """To the first heading that starts with these words."""
        block, wanted = self.document().begin(), _slug(heading)
        while wanted and block.isValid():
            if block.blockFormat().headingLevel() and f"{_slug(block.text())}-".startswith(
                f"{wanted}-"
            ):
                self.moveCursor(QTextCursor.MoveOperation.End)  # so that it ends up at the top
                self.setTextCursor(QTextCursor(block))
                return
            block = block.next()

    def loadResource(self, kind: int, name: QUrl) -> Any:
        """Pictures lie beside the page, and are shrunk to fit it."""
        picture = QImage(str(self._folder / name.path()))
        if picture.width() > _PICTURE_WIDTH:
            return picture.scaledToWidth(_PICTURE_WIDTH, Qt.TransformationMode.SmoothTransformation)
        return picture


def _space_out(document: QTextDocument) -> None:
    """Qt sets Markdown's headings and tables with no room around them."""
    document.setDocumentMargin(14)
    edit = QTextCursor(document)
    edit.beginEditBlock()
    block = document.begin()
    while block.isValid():
        form = block.blockFormat()
        if form.headingLevel():
            form.setTopMargin(16)
            form.setBottomMargin(6)
            heading, letters = QTextCursor(block), QTextCharFormat()
            heading.setBlockFormat(form)
            letters.setFontWeight(QFont.Weight.Bold)  # lost where a heading starts with code
            letters.setProperty(QTextFormat.Property.FontSizeAdjustment, 4 - form.headingLevel())
            heading.movePosition(
                QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor
            )
            heading.mergeCharFormat(letters)
        block = block.next()
    for table in document.rootFrame().childFrames():
        if isinstance(table, QTextTable):
            form = table.format()
            form.setCellPadding(4)
            form.setCellSpacing(0)
            form.setBorder(0.5)
            form.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            form.setBorderBrush(Qt.GlobalColor.lightGray)
            form.setTopMargin(8)
            form.setBottomMargin(8)
            table.setFormat(form)
    edit.endEditBlock()


def _pages() -> list[Path]:
    """The README, then the pages in the order in which it names them, then any others."""
    readme = _ROOT / "README.md"
    named = re.findall(r"\(docs/([\w-]+\.md)", readme.read_text(encoding="utf-8"))
    present = sorted(page.name for page in _DOCS.glob("*.md"))
    names = dict.fromkeys(["tutorial.md", *named, *present])
    return [readme, *(_DOCS / name for name in names if name in present)]


def _title(page: Path) -> str:
    return page.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ").replace("`", "")


def _slug(heading: str) -> str:
    """As a link names a heading."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).strip().replace(" ", "-")
