"""A file on a server, of which the parts that were fetched are kept on disk."""

from __future__ import annotations

import hashlib
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsApplication

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from ...algorithms._runtime.sealed import read_sealed, write_sealed
from .network import FilePart, RequestFailed, fetch

CHUNK = 1 << 17  # bytes. A chunk is on disk whole or not at all
_CHUNKS_AT_ONCE = 16


def kept_folder() -> Path:
    """In the QGIS profile, so that every download shares it."""
    return Path(QgsApplication.qgisSettingsDirPath(), "camf", "downloads")


class KeptFile:
    """Its folder holds a file for each chunk, and one with the size and version of the whole."""

    def __init__(self, url: str, may_lack: bool = False) -> None:
        self._url, self._may_lack = url, may_lack
        self._folder = kept_folder() / hashlib.sha256(url.encode()).hexdigest()[:20]
        self.fetched_bytes = 0

    def forget(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)

    def whole(self, progress: Progress) -> bytes:
        """For a small file."""
        if not self._size() or self._missing([range(self._size())]):
            self._keep(fetch(self._url, None, progress))
        chunks = _chunks([range(self._size())])
        return b"".join(self._read(str(chunk), self._about()) for chunk in chunks)

    @contextmanager
    def holding(self, spans: list[range] | None, progress: Progress) -> Iterator[str]:
        """A name by which GDAL reads the file's first chunk and its bytes `spans`, or all of it."""
        if not self._size():
            self._keep(fetch(self._url, range(CHUNK), progress, self._may_lack))
        size = self._size()
        spans = [range(size)] if spans is None else [range(1), *spans]
        for run, step in progress.each(_runs(self._missing(spans))):
            if self._missing([run]):  # unless the server sent the whole file for an earlier one
                self._keep(fetch(self._url, run, step))
            step.advance(1)
        regions = "".join(
            f'<SubfileRegion><Filename relative="0">{escape(str(self._folder / str(chunk)))}'
            f"</Filename><DestinationOffset>{chunk * CHUNK}</DestinationOffset>"
            f"<SourceOffset>0</SourceOffset><RegionLength>{min(CHUNK, size - chunk * CHUNK)}"
            "</RegionLength></SubfileRegion>"
            for chunk in _chunks(spans)
            if chunk * CHUNK < size
        )
        name = f"/vsimem/camf-{uuid.uuid4().hex}.xml"
        text = f"<VSISparseFile><Length>{size}</Length>{regions}</VSISparseFile>"
        gdal.FileFromMemBuffer(name, text.encode())
        try:
            yield f"/vsisparse/{name}"
        finally:
            gdal.Unlink(name)

    def _read(self, name: str, label: str = "") -> bytes:
        """A kept part; empty if it is missing, damaged, or of another version than `label`."""
        return read_sealed(self._folder / name, name + label) or b""

    def _write(self, name: str, data: bytes, label: str = "") -> None:
        if self._read(name, label) != data:  # Windows cannot replace what another download reads
            write_sealed(self._folder / name, data, name + label)

    def _about(self) -> str:
        return self._read("about").decode()

    def _size(self) -> int:
        size = self._about().partition(" ")[0]
        return int(size) if size.isdecimal() else 0

    def _missing(self, spans: Iterable[range]) -> list[int]:
        size, about = self._size(), self._about()
        return [c for c in _chunks(spans) if c * CHUNK < size and not self._read(str(c), about)]

    def _keep(self, part: FilePart) -> None:
        self.fetched_bytes += len(part.data)
        about = f"{part.file_size} {part.version}"
        if self._size() and about != self._about():
            self.forget()
            raise FileChanged(tr("it keeps changing on the server"))
        self._folder.mkdir(parents=True, exist_ok=True)
        if not self._size():
            self._write("about", about.encode())
        for at in range(0, len(part.data), CHUNK):
            self._write(str((part.start + at) // CHUNK), part.data[at : at + CHUNK], about)


class FileChanged(RequestFailed):
    """The parts that were kept are of an older version, and have been dropped."""


def _chunks(spans: Iterable[range]) -> list[int]:
    return sorted({c for span in spans for c in range(span.start // CHUNK, -(-span.stop // CHUNK))})


def _runs(chunks: list[int]) -> list[range]:
    """The bytes of neighbouring chunks, to be asked for together."""
    runs: list[range] = []
    for start in (chunk * CHUNK for chunk in chunks):
        joins = runs and runs[-1].stop == start and len(runs[-1]) < _CHUNKS_AT_ONCE * CHUNK
        runs.append(range(runs.pop().start if joins else start, start + CHUNK))
    return runs
