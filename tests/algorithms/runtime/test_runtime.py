"""The source fits the Python and numpy that run it, and the compiler's folders cause no harm."""

import ast
import os
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from camf.algorithms._runtime import compiling
from camf.algorithms._runtime.cache import cache_folder
from checkout import ROOT

FOLDERS = ("algorithms", "processing_provider", "camf_plugin")


def test_all_source_parses_and_names_only_what_this_numpy_has():
    """`make test-oldest` cannot import the provider, but this reads it."""
    missing = [
        f"{path.relative_to(ROOT)}: np.{node.attr}"
        for folder in FOLDERS
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8"), str(path)))
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "np"
        if not hasattr(np, node.attr)
    ]
    assert not missing


@pytest.mark.parametrize("locked", ["", "numba's"])
def test_a_cache_folder_that_refuses_as_on_windows_is_tried_once(tmp_path, monkeypatch, locked):
    """There `os.access` says yes to any folder, so `tempfile` takes a refusal for a taken name."""
    monkeypatch.setenv("CAMF_CACHE_DIR", str(tmp_path))
    folder = cache_folder.__wrapped__(compiling.__file__, np.__file__) / locked
    folder.mkdir(exist_ok=True)
    refused, open_file = [], os.open

    def refuse(path, flags, *more, **options):
        if folder in (Path(path), Path(path).parent):
            refused.append(path)
            raise PermissionError(13, "Access is denied")
        return open_file(path, flags, *more, **options)

    monkeypatch.setattr(os, "open", refuse)
    if hasattr(Path(), "_accessor"):  # Python 3.9 keeps its own reference
        monkeypatch.setattr(Path()._accessor, "open", refuse, raising=False)
    monkeypatch.setattr(tempfile, "_os", SimpleNamespace(**{**vars(os), "name": "nt"}))
    assert cache_folder.__wrapped__(compiling.__file__, np.__file__) is None
    assert len(refused) == 1


def test_our_numba_folder_comes_first_replaces_the_last_and_earns_a_new_try(tmp_path, monkeypatch):
    before = list(sys.path)
    monkeypatch.setattr(sys, "path", list(before))
    monkeypatch.setattr(compiling.Numba, "folder", None)
    monkeypatch.setattr(compiling.Numba, "failure", "numba is not installed")
    monkeypatch.delitem(sys.modules, "numba", raising=False)
    for name in ("first", "second", "second"):
        (tmp_path / name).mkdir(exist_ok=True)
        (tmp_path / name / "numba.py").touch()
        compiling.use_folder(tmp_path / name)
        assert compiling.numba_file() == str(tmp_path / name / "numba.py")
    assert sys.path[1:] == before and compiling.Numba.failure is None
    compiling.use_folder(None)
    assert sys.path == before
