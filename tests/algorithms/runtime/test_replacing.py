"""Files are replaced whole, and kept ones show their damage. `make test-windows` runs all these."""

import os
import threading
from contextlib import ExitStack

import pytest
from camf.algorithms._planning.region.store import Store
from camf.algorithms._runtime.replacing import Swap, replace_file

on_windows = pytest.mark.skipif(os.name != "nt", reason="only Windows locks an open file")


@pytest.fixture
def files(tmp_path):
    (tmp_path / "aside").mkdir()
    for name in ("new", "old", "stale"):
        (tmp_path / name).write_text(name)
    return tmp_path / "new", tmp_path / "old"


@on_windows
@pytest.mark.parametrize("held", [0, 1], ids=["the new file", "the old file"])
def test_a_file_that_is_held_for_a_moment_is_replaced(files, tmp_path, held):
    new, old = files
    with files[held].open() as scanner, ExitStack() as undo:
        with pytest.raises(PermissionError):
            os.replace(new, old)
        threading.Timer(0.5, scanner.close).start()
        Swap(tmp_path / "aside").move_in({old: new}, [], undo)
        undo.pop_all()
    assert old.read_text() == "new"


@on_windows
def test_a_file_that_stays_held_is_given_up(files):
    new, old = files
    with old.open(), pytest.raises(PermissionError):
        replace_file(new, old, patience=0.2)
    assert (new.read_text(), old.read_text()) == ("new", "old")


def test_a_swap_that_fails_is_undone(files, tmp_path):
    new, old = files
    moves = {old: new, tmp_path / "other": tmp_path / "missing"}
    with pytest.raises(FileNotFoundError), ExitStack() as undo:
        Swap(tmp_path / "aside").move_in(moves, [tmp_path / "stale"], undo)
    assert (old.read_text(), (tmp_path / "stale").read_text()) == ("old", "stale")


def test_a_kept_answer_with_any_damaged_byte_is_not_used(tmp_path):
    store = Store(tmp_path)
    store.put("key", [1.5, "two"])
    (file,) = tmp_path.iterdir()
    whole = file.read_bytes()
    assert list(store.get("key")) == [1.5, "two"]
    for at in range(0, len(whole), 7):
        file.write_bytes(whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :])
        assert store.get("key") is None
