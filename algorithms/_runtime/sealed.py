"""Files that are kept for a later run, with a checksum at their end by which damage shows."""

from __future__ import annotations

import hashlib
import uuid
from contextlib import suppress
from pathlib import Path

from .replacing import replace_file

_SEAL_BYTES = 32


def write_sealed(file: Path, data: bytes, label: str = "") -> None:
    """Write the whole file or none of it. It can be read back only under the same `label`."""
    draft = file.with_name(f"{uuid.uuid4().hex[:8]}.part")
    try:
        with draft.open("wb") as opened:
            opened.writelines((data, _seal(data, label)))
        replace_file(draft, file)
    finally:
        with suppress(OSError):
            draft.unlink()


def read_sealed(file: Path, label: str = "") -> bytes | None:
    """The data that were written; None if the file is missing, unreadable or damaged."""
    try:
        stored = file.read_bytes()
    except OSError:
        return None
    data = stored[:-_SEAL_BYTES]
    return data if stored[-_SEAL_BYTES:] == _seal(data, label) else None


def _seal(data: bytes, label: str) -> bytes:
    digest = hashlib.sha256(data)
    digest.update(label.encode())
    return digest.digest()
