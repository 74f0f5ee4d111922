"""Keeps finished answers on disk, each under the digest of all that it depends on."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from ..._runtime.messages import InputError, tr
from ..._runtime.packing import digest, pack, sources, unpack
from ..._runtime.sealed import read_sealed, write_sealed


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder, self._code = folder, digest([sources(), np.__version__])

    def key(self, *causes: object) -> str:
        return digest([self._code, *causes])

    def get(self, key: str) -> Any:
        """The answer; None if it is not there, or is damaged."""
        data = read_sealed(self.folder / f"{key}.npz")
        return None if data is None else unpack(data)

    def put(self, key: str, value: object) -> None:
        try:
            write_sealed(self.folder / f"{key}.npz", pack(value))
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
