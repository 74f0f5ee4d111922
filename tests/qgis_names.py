"""The names of QGIS that the source uses, and the list of those that have been checked.

Run it to bring qgis_names.txt in step with the source. New lines come in as `unchecked`.
"""

import ast
import re
from functools import cache
from pathlib import Path

from checkout import ROOT

LIST = Path(__file__).with_suffix(".txt")
_MIXED_CASE = r"[a-z]+[A-Z]\w*"
FOLDERS = ("camf_plugin", "processing_provider")


def sources():
    files = sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py"))
    return {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in files}


@cache
def _of_qt():
    """Qt's own names are for flake8-qgis to check."""
    from qgis.PyQt import QtCore, QtGui, QtNetwork, QtWidgets, QtXml

    modules = (QtCore, QtGui, QtNetwork, QtWidgets, QtXml)
    kinds = [kind for module in modules for kind in vars(module).values() if isinstance(kind, type)]
    return {name for kind in kinds for name in dir(kind)}


def used_in(text):
    """Such as `QgsProject.instance(0)`, with the number of arguments of a call.

    The class of an object is not known, so its method is `.writePath(1)`. That is told from our own
    and from GDAL's by QGIS's way of writing names, which leaves out the names of one word.
    """
    tree, found = ast.parse(text), set()
    calls = {node.func: node for node in ast.walk(tree) if isinstance(node, ast.Call)}
    inner = {node.value for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
    for node in ast.walk(tree):
        name = ""
        if isinstance(node, ast.ImportFrom) and re.match(r"processing\b", node.module or ""):
            found |= {f"{node.module}.{alias.name}" for alias in node.names if not node.level}
        elif isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names if re.match(r"processing\b", alias.name)}
        elif isinstance(node, ast.FunctionDef) and re.fullmatch(_MIXED_CASE, node.name):
            found |= (
                {f".{node.name}({len(node.args.args) - 1})"} if node.name not in _of_qt() else set()
            )
        elif isinstance(node, (ast.Name, ast.Attribute)):
            dotted = re.fullmatch(r"(?:gui\.)?(Q(?:gs\w+|gis)(\.\w+)*)", ast.unparse(node))
            if dotted:
                name = "" if node in inner else dotted[1]
            elif re.fullmatch(_MIXED_CASE, getattr(node, "attr", "")):
                name = "" if node.attr in _of_qt() else f".{node.attr}"
        if name and (call := calls.get(node)):
            spread = any(isinstance(argument, ast.Starred) for argument in call.args)
            name += "(*)" if spread else f"({len(call.args) + len(call.keywords)})"
        found |= {name} - {""}
    return found


def used():
    return set().union(*map(used_in, sources().values()))


def listed():
    """How each name was checked."""
    lines = LIST.read_text(encoding="utf-8").splitlines()
    return dict(line.split(None, 1) for line in lines if line and not line.startswith("#"))


if __name__ == "__main__":
    head = [line for line in LIST.read_text(encoding="utf-8").splitlines() if line[:1] == "#"]
    known = listed()
    lines = [f"{name:62} {known.get(name, 'unchecked')}" for name in sorted(used())]
    LIST.write_text("\n".join([*head, "", *lines, ""]), encoding="utf-8")
