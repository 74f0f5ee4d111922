"""Imports go down the list of folders and never up."""

import ast
from collections import Counter
from graphlib import CycleError, TopologicalSorter

import pytest
from checkout import ROOT

MODELS = ("algorithms._models.camf", "algorithms._models.sdr", "algorithms._models.capacity")
NDR = "algorithms._models.ndr"  # it is built on SDR's routing
LAYERS = [  # those on one line may not import each other
    ("__init__",),
    ("camf_plugin",),
    ("processing_provider._provider",),
    ("processing_provider._tools",),
    tuple(f"processing_provider.{name}" for name in ("_results", "_download", "_fieldkit")),
    ("processing_provider._jobs",),
    ("processing_provider._factors",),
    ("processing_provider._models",),
    ("processing_provider._parameters",),
    ("processing_provider._running",),
    ("processing_provider._report",),
    ("processing_provider._reading", "processing_provider._writing"),
    ("processing_provider._grid",),
    (NDR,),
    ("algorithms._planning", *MODELS),
    ("algorithms._erosion",),
    ("algorithms._terrain",),
    ("algorithms._plans",),
    ("algorithms._runtime",),
]
DEPTH = {room: depth for depth, rooms in enumerate(LAYERS) for room in rooms}
NOT_IN_THE_CORE = {"qgis", "osgeo", "processing", "PyQt5", "PyQt6", "scipy"}
SOURCES = [
    path.relative_to(ROOT).as_posix()
    for folder in ("camf_plugin", "processing_provider", "algorithms")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if path not in (ROOT / folder / "__init__.py", ROOT / "algorithms/_models/__init__.py")
]


def room_of(module):
    (room,) = (room for room in DEPTH if f"{module}.".startswith(f"{room}."))
    return room


def breaches(file, text):
    parts = file.removesuffix(".py").split("/")
    own, found = room_of(".".join(parts)), []
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom) and node.level:
            module = [*parts[: -node.level], *filter(None, [node.module])]
            rooms = {room_of(".".join([*module, alias.name])) for alias in node.names} - {own}
            found += [room for room in rooms if not _may_use(own, room)]
        elif isinstance(node, (ast.Import, ast.ImportFrom)) and parts[0] == "algorithms":
            names = [node.module] if hasattr(node, "module") else [a.name for a in node.names]
            found += [name for name in names if name.partition(".")[0] in NOT_IN_THE_CORE]
    return found


def _may_use(own, room):
    """Above the core, only `_models` knows a model by name."""
    may_name = own.endswith("._models") or (own, room) == (NDR, "algorithms._models.sdr")
    return DEPTH[room] > DEPTH[own] and (room not in (*MODELS, NDR) or may_name)


def test_imports_go_down():
    found = {file: breaches(file, (ROOT / file).read_text(encoding="utf-8")) for file in SOURCES}
    assert len(found) > 100
    assert {file: rooms for file, rooms in found.items() if rooms} == {}


@pytest.mark.parametrize(
    "file, line",
    [
        ("algorithms/_terrain/a.py", "from .._erosion.ls import x"),
        ("algorithms/_planning/a.py", "def f():\n from .._models.camf.model import x"),
        ("algorithms/_models/sdr/a.py", "from ..camf import model"),
        ("algorithms/_plans/a.py", "import qgis.core"),
        ("processing_provider/_report/a.py", "from ...algorithms._models.camf.model import x"),
        ("processing_provider/_jobs/region/a.py", "from ..._tools.plan import x"),
    ],
)
def test_an_import_the_wrong_way_is_found(file, line):
    assert breaches(file, line)


def test_no_class_name_is_used_twice():
    names = Counter(
        node.name.lstrip("_")
        for file in SOURCES
        for node in ast.parse((ROOT / file).read_text(encoding="utf-8")).body
        if isinstance(node, ast.ClassDef)
    )
    assert len(names) > 200 and [name for name, count in names.items() if count > 1] == []


def imported(file, text, files):
    """Those of `files` that `text` imports, also inside functions and under TYPE_CHECKING."""
    found = set()
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = "/".join([*file.split("/")[: -node.level], *filter(None, [node.module])])
            base = base.replace(".", "/")
            for alias in node.names:
                stems = f"{base}/{alias.name}", base
                paths = (stem + end for stem in stems for end in (".py", "/__init__.py"))
                found.add(next((path for path in paths if path in files), None))
    return found - {None}


def circle(sources):
    """Files that import each other in a circle, if there are any."""
    graph = {file: imported(file, text, sources) for file, text in sources.items()}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1]
    return []


def test_no_files_import_each_other_in_a_circle():
    assert circle({file: (ROOT / file).read_text(encoding="utf-8") for file in SOURCES}) == []


@pytest.mark.parametrize(
    "line",
    [
        "from ..a import x",
        "def f():\n from .. import a",
        "if TYPE_CHECKING:\n from ..a import X",
        "from . import y",
    ],
)
def test_a_circle_is_found(line):
    sources = {"p/a.py": "from .q import y", "p/q/__init__.py": "from .b import y", "p/q/b.py": ""}
    assert not circle(sources)
    assert "p/q/b.py" in circle({**sources, "p/q/b.py": line})
