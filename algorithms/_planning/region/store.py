"""Keeps finished answers on disk, each under the digest of all that it depends on."""

from __future__ import annotations

import zipfile
from pathlib import Path
from typing import Any

import numpy as np

from ..._runtime.messages import InputError, tr
from ..._runtime.packing import digest, pack, sources, unpack


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder, self._code = folder, digest([sources(), np.__version__])

    def key(self, *causes: object) -> str:
        return digest([self._code, *causes])

    def get(self, key: str) -> Any:
        """None if it is not there, or not whole."""
        try:
            return unpack((self.folder / f"{key}.npz").read_bytes())
        except (OSError, EOFError, ValueError, KeyError, zipfile.BadZipFile):
            return None

    def put(self, key: str, value: object) -> None:
        draft = self.folder / f"{key}.part"
        try:
            draft.write_bytes(pack(value))
            draft.replace(draft.with_suffix(".npz"))
        except OSError as error:
            raise self.fault(error) from None

    def fault(self, error: OSError) -> InputError:
        return store_fault(self.folder, error)


def store_fault(folder: Path, error: OSError) -> InputError:
    problem = tr(
        "The finished catchments cannot be kept in {0} ({1}). Make room there, or name another "
        "folder in the environment variable CAMF_CACHE_DIR."
    )
    return InputError("CATCHMENTS", problem.format(folder, error.strerror))
