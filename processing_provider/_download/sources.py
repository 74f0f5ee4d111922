"""Where the tiles come from, and how their publishers name them."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import TypeVar

from qgis.PyQt.QtCore import QUrl

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._reading.gdal import GdalError
from .._reading.text import decoded
from .kept import FileChanged, KeptFile, kept_folder
from .network import NoSuchFile, RequestFailed, Untrusted

PUBLISHED = {
    "DEM_SOURCE": "https://copernicus-dem-30m.s3.amazonaws.com",
    "COARSE_DEM_SOURCE": "https://copernicus-dem-90m.s3.amazonaws.com",
    "LAND_COVER_SOURCE": "https://esa-worldcover.s3.eu-central-1.amazonaws.com",
}
Corner = tuple[int, int]  # the longitude and latitude of a tile's south-west corner
_LISTED = re.compile(r"Copernicus_DSM_COG_[13]0_([NS])(\d\d)_00_([EW])(\d{3})_00_DEM")
_T = TypeVar("_T")


def address_of(name: str, given: str = "") -> str:
    """The variable CAMF_<name>, if it is set, takes the place of the publisher's address."""
    address = given.strip()
    if address.rstrip("/") in ("", PUBLISHED[name]):
        address = os.environ.get(f"CAMF_{name}", "").strip() or PUBLISHED[name]
    return QUrl(address).toLocalFile() if address.startswith("file:") else address


def shown(address: str) -> str:
    """Without a login."""
    return re.sub(r"(?<=://)[^/]*@", "", address)


class TileSource:
    """One product, on a server or in a folder. `name` is its parameter."""

    def __init__(self, name: str, given: str) -> None:
        self.name, self.address = name, address_of(name, given)
        self.is_cover = name == "LAND_COVER_SOURCE"
        self.tile_degrees = 3 if self.is_cover else 1
        self._is_remote = bool(re.match(r"https?://", self.address, re.IGNORECASE))
        self._kept: dict[str, KeptFile] = {}
        self._listed: set[Corner] | None = None
        self._lacking: set[str] = set()

    @property
    def fetched_bytes(self) -> int:
        return sum(file.fetched_bytes for file in self._kept.values())

    def check(self) -> None:
        if not self._is_remote and not os.path.isdir(self.address):
            text = tr("“{0}” is neither a folder nor an address that starts with http or https.")
            raise InputError(self.name, text.format(shown(self.address)))

    def path_of(self, corner: Corner) -> str:
        west, south = corner
        y, x = f"{'NS'[south < 0]}{abs(south):02d}", f"{'EW'[west < 0]}{abs(west):03d}"
        if self.is_cover:
            return f"v200/2021/map/ESA_WorldCover_10m_2021_v200_{y}{x}_Map.tif"
        tile = f"Copernicus_DSM_COG_{10 if self.name == 'DEM_SOURCE' else 30}_{y}_00_{x}_00_DEM"
        return f"{tile}/{tile}.tif"

    def listed(self, progress: Progress) -> set[Corner]:
        """The tiles that a DEM has. Only this list tells the sea from a failed request."""
        if self._listed is None:
            self._listed = self.attempt("tileList.txt", lambda: self._read_list(progress))
        return self._listed or set()

    def holding(
        self, path: str, spans: list[range] | None, progress: Progress
    ) -> AbstractContextManager[str]:
        """See `KeptFile.holding`."""
        if self._is_remote:
            return self._file(path).holding(spans, progress)
        return nullcontext(str(self._local(path)))

    def attempt(self, path: str, read: Callable[[], _T]) -> _T | None:
        """What `read` makes of a file; None for a tile of land cover that does not exist.

        If the file makes no sense, the parts that were kept may be at fault, so it starts anew.
        """
        if path in self._lacking:
            return None
        with self._explaining(path):
            for is_last in (False, True):
                try:
                    return read()
                except (GdalError, FileChanged):
                    if self._is_remote:
                        self._file(path).forget()
                    if is_last:
                        raise
                except NoSuchFile:
                    if not self.is_cover:
                        raise
                    self._lacking.add(path)
                    break
        return None

    @contextmanager
    def _explaining(self, path: str) -> Iterator[None]:
        place = f"{shown(self.address).rstrip('/')}/{path}"
        try:
            yield
        except RequestFailed as failure:
            text = tr("{0} could not be fetched: {1}.").format(place, failure)
            if not self._is_remote:
                text = tr("{0} is missing. Copy it there from the publisher.").format(place)
            elif isinstance(failure, Untrusted):
                text += " " + tr(
                    "This computer does not trust the server's certificate. Check its date and "
                    "time. On Windows, open the address once in Edge, which installs a missing "
                    "root certificate, and restart QGIS. If your network inspects traffic, import "
                    "its certificate under Settings > Options > Authentication."
                )
            elif isinstance(failure, NoSuchFile):
                text += " " + tr("Check the address, or give that of a mirror.")
            else:
                text += " " + tr(
                    "Check the connection, and the proxy under Settings > Options > Network. Then "
                    "run again: what has arrived is kept."
                )
            raise InputError(self.name, text) from None
        except GdalError as error:
            text = tr(
                "{0} is damaged, or is not the file that was expected ({1}). Check the address, "
                "and that your network does not ask you to sign in first."
            )
            raise InputError(self.name, text.format(place, error)) from None
        except OSError as error:
            text = tr("{0} cannot be used ({1}). Check that its disk has room, and run again.")
            folder = kept_folder() if self._is_remote else place
            raise InputError(self.name, text.format(folder, error.strerror or error)) from None

    def _file(self, path: str) -> KeptFile:
        if path not in self._kept:
            self._kept[path] = KeptFile(f"{self.address.rstrip('/')}/{path}", self.is_cover)
        return self._kept[path]

    def _local(self, path: str) -> Path:
        """The tiles may also lie side by side in the folder itself."""
        for file in (Path(self.address, path), Path(self.address, Path(path).name)):
            if file.is_file():
                return file
        raise NoSuchFile

    def _read_list(self, progress: Progress) -> set[Corner]:
        path = "tileList.txt"
        data = (
            self._file(path).whole(progress) if self._is_remote else self._local(path).read_bytes()
        )
        names = [_LISTED.match(word) for word in decoded(data).split()]
        found = [name.groups() for name in names if name]
        if not found or len(found) < 0.99 * len(names):
            raise GdalError(tr("it is no list of tiles"))
        return {
            (-int(x) if side == "W" else int(x), -int(y) if half == "S" else int(y))
            for half, y, side, x in found
        }
