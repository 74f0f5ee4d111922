"""Merges the source's literals into each resources/i18n/camf_*.ts, and compiles its .qm.

Texts without a finished translation are listed, and make the exit status 1.
"""

from __future__ import annotations

import ast
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "resources" / "i18n"
SOURCE = ("algorithms", "processing_provider", "camf_plugin")
CONTEXT = "@default"
#: How many of each function's first arguments are texts.
TEXTS = {"tr": 1, "tr_n": 2}


class Entry(NamedTuple):
    text: str = ""
    finished: bool = False
    comment: str = ""


def modules() -> Iterator[tuple[Path, ast.Module]]:
    for folder in SOURCE:
        for path in sorted((ROOT / folder).rglob("*.py")):
            yield path.relative_to(ROOT), ast.parse(path.read_text(encoding="utf-8"))


def calls(tree: ast.AST) -> Iterator[ast.Call]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) in TEXTS:
            yield node


def literals(path: Path, tree: ast.AST) -> Iterator[str]:
    for call in calls(tree):
        count = TEXTS[call.func.id]
        texts = [getattr(node, "value", None) for node in call.args[:count]]
        if [type(text) for text in texts] != [str] * count:
            raise ValueError(f"{path}:{call.lineno}: {call.func.id} takes only literal text.")
        yield from texts


def read(file: Path) -> dict[str, Entry]:
    entries = {}
    for message in ElementTree.parse(file).iter("message"):
        translation = message.find("translation")
        text = translation.text or ""
        finished = bool(text) and translation.get("type") is None
        comment = message.findtext("translatorcomment", "")
        entries[message.findtext("source")] = Entry(text, finished, comment)
    return entries


def write(file: Path, entries: dict[str, Entry]) -> None:
    """Sorted and without line numbers, so that the file changes only when a text does."""
    language = file.stem.partition("_")[2]
    root = ElementTree.Element("TS", version="2.1", language=language, sourcelanguage="en")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for source, entry in sorted(entries.items()):
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        if entry.comment:
            ElementTree.SubElement(message, "translatorcomment").text = entry.comment
        state = {} if entry.finished else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = entry.text
    ElementTree.indent(root)
    body = ElementTree.tostring(root, encoding="unicode", short_empty_elements=False)
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    file.write_bytes(f"{head}{body}\n".encode())


def merge(file: Path, sources: set[str]) -> list[str]:
    """Add new texts and drop obsolete ones. Returns those that are still to be translated."""
    known = read(file)
    entries = {source: known.get(source, Entry()) for source in sources}
    write(file, entries)
    for source in sorted(known.keys() - sources):
        print(f"{file.name}: dropped {source!r}, which was {known[source].text!r}")
    return sorted(source for source, entry in entries.items() if not entry.finished)


def release(file: Path) -> None:
    # Debian's /usr/bin/lrelease only chooses among the installed versions of Qt.
    program = shutil.which("lrelease", path="/usr/lib/qt5/bin") or "lrelease"
    subprocess.run([program, "-silent", "-nounfinished", file], check=True)


def main() -> int:
    sources = {text for module in modules() for text in literals(*module)}
    status = 0
    for file in sorted(FOLDER.glob("camf_*.ts")):
        unfinished = merge(file, sources)
        release(file)
        for source in unfinished:
            print(f"{file.name}: unfinished {source!r}")
            status = 1
        print(f"{file.name}: {len(sources) - len(unfinished)} of {len(sources)} texts translated")
    return status


if __name__ == "__main__":
    sys.exit(main())
