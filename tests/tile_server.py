"""Serves made-up islands on the loopback address, as the publishers serve the real world.

    with small_world(tmp_path) as server:
        processing.run("camf:download", {"OUTLET": server.point, "OUTPUT": folder})

While it serves, this process and those that it starts take its addresses for the default ones.
"""

import math
import os
import re
import threading
import uuid
from contextlib import contextmanager
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from unittest.mock import patch
from urllib.parse import urlsplit

import numpy as np
from geodata import reference
from osgeo import gdal

FOLDERS = {"DEM_SOURCE": "glo30", "COARSE_DEM_SOURCE": "glo90", "LAND_COVER_SOURCE": "cover"}
TREES, GRASS, CROPS, VILLAGE, WATER = 10, 30, 40, 50, 80
_DEGREE = 111_320.0
_COLUMNS = ((50, 3600), (60, 2400), (70, 1800), (80, 1200), (85, 720), (90, 360))


@dataclass(frozen=True)
class Island:
    """A valley that runs south past a point, `length` metres from its head and 4 km wide."""

    longitude: float
    latitude: float
    length: float = 5000.0
    coast: float = 4000.0  # metres south of the point
    dam: float = 0.0  # metres north of the point, where a lake starts that fills 9 km of valley

    @property
    def point(self):
        return self.at(0, 0)

    @property
    def hectares(self):
        """Roughly, of the point's catchment."""
        return 0.4 * self.length

    def at(self, east, north):
        longitude, latitude = self.degrees(east, north)
        return f"{(longitude + 180) % 360 - 180},{latitude} [EPSG:4326]"

    def degrees(self, east, north):
        return self.longitude + east / self._parallel, self.latitude + north / _DEGREE

    def metres(self, longitude, latitude):
        east = ((longitude - self.longitude + 180) % 360 - 180) * self._parallel
        return np.broadcast_arrays(east, (latitude - self.latitude) * _DEGREE)

    def box(self):
        return (*self.degrees(-6000, -self.coast - 1500), *self.degrees(6000, self.length + 5000))

    def heights(self, longitude, latitude):
        x, y = self.metres(longitude, latitude)
        across = np.hypot(x - 150 * np.sin(y / 500), 60) - 60
        side = np.sin(np.pi * np.minimum(across, 4000) / 4000)
        gullies = 35 * side**2 * (1 - np.cos((y - across / 2) / 170 + np.sign(x))) * (1 - side**6)
        floor = 0.01 * (y + self.coast) + 200 * np.exp(-(((y - self.length) / 1200) ** 2))
        z = floor + 220 * side * np.clip((y + self.coast) / 2500, 0, 1) + gullies * (y > -2e3)
        if self.dam:
            level = 0.01 * (self.dam + 9000 + self.coast)
            z = np.where((y > self.dam) & (across < 2000), np.maximum(z, level), z)
            z = np.where((abs(y - self.dam) < 150) & (across < 2000), np.maximum(z, level + 8), z)
        shore = _fading(across, 2200, 5000) * _fading(y, self.length, self.length + 4000)
        return np.where(y > -self.coast, z * shore, 0)

    def cover(self, longitude, latitude):
        x, y = self.metres(longitude, latitude)
        plot = np.sin(x / 260 + 2 * np.sin(y / 610)) + np.sin(y / 330 + 2 * np.sin(x / 470))
        land = np.select([plot > 0.3, plot > -0.5], [CROPS, GRASS], TREES)
        land[np.hypot(x - 500, y - 900) < 220] = VILLAGE
        return np.where(self.heights(longitude, latitude) > 0, land, WATER)

    @property
    def _parallel(self):
        return _DEGREE * math.cos(math.radians(self.latitude))


def _fading(place, start, end):
    return (1 + np.cos(np.pi * np.clip((place - start) / (end - start), 0, 1))) / 2


def write_world(folder, islands, withheld=()):
    """`withheld` are the south-west corners of tiles that only the 90 m DEM has."""
    folder, lists = Path(folder), {"glo30": [], "glo90": []}
    for island in islands:
        for west, south in _corners(island, 1):
            columns = next(n for limit, n in _COLUMNS if abs(south + 0.5) < limit)
            for product, step in (("glo30", 1), ("glo90", 3))[(west, south) in withheld :]:
                name = "Copernicus_DSM_COG_{}_{}_00_{}_00_DEM".format(
                    10 * step, *_name(west, south)
                )
                dx, dy = step / columns, step / 3600
                transform = (west - dx / 2, dx, 0, south + 1 + dy / 2, 0, -dy)
                shape = (3600 // step, columns // step)
                write_tile(folder / product / name / f"{name}.tif", transform, shape, island, True)
                lists[product].append(name)
        for west, south in _corners(island, 3):
            name = "ESA_WorldCover_10m_2021_v200_{}{}_Map.tif".format(*_name(west, south))
            transform = (west, 1 / 12000, 0, south + 3, 0, -1 / 12000)
            write_tile(
                folder / "cover/v200/2021/map" / name, transform, (36000, 36000), island, False
            )
    for product, names in lists.items():
        (folder / product / "tileList.txt").write_bytes("\r\n".join([*names, ""]).encode())
    return folder


def _corners(island, size):
    west, south, east, north = (math.floor(edge / size) * size for edge in island.box())
    return [
        ((x + 180) % 360 - 180, y)
        for x in range(west, east + 1, size)
        for y in range(south, north + 1, size)
    ]


def _name(west, south):
    return f"{'NS'[south < 0]}{abs(south):02d}", f"{'EW'[west < 0]}{abs(west):03d}"


def write_tile(path, transform, shape, island, is_dem):
    """With its header first, and overviews. The land cover leaves out its blocks of open sea."""
    path.parent.mkdir(parents=True, exist_ok=True)
    options = ["TILED=YES", "BLOCKXSIZE=1024", "BLOCKYSIZE=1024", "COMPRESS=DEFLATE", "ZLEVEL=1"]
    options += ["PREDICTOR=3"] if is_dem else ["SPARSE_OK=TRUE"]
    kind = gdal.GDT_Float32 if is_dem else gdal.GDT_Byte
    tiff = gdal.GetDriverByName("GTiff").Create(str(path), *shape[::-1], 1, kind, options)
    tiff.SetGeoTransform(transform)
    tiff.SetSpatialRef(reference("EPSG:4326"))
    band = tiff.GetRasterBand(1)
    if not is_dem:
        band.SetNoDataValue(0)
    tiff.BuildOverviews("NONE", [2, 4] if is_dem else [2, 4, 8, 16])
    west, south, east, north = island.box()
    for level in (*map(band.GetOverview, reversed(range(band.GetOverviewCount()))), band):
        xs = transform[0] + (np.arange(level.XSize) + 0.5) * transform[1] * shape[1] / level.XSize
        ys = transform[3] + (np.arange(level.YSize) + 0.5) * transform[5] * shape[0] / level.YSize
        columns = np.flatnonzero((xs - west) % 360 < east - west)
        rows = np.flatnonzero((ys > south) & (ys < north))
        if len(rows) and len(columns):
            values = (island.heights if is_dem else island.cover)(xs[columns], ys[rows, None])
            level.WriteArray(values.astype("f4" if is_dem else "u1"), int(columns[0]), int(rows[0]))
        level.FlushCache()


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def log_message(self, *_):
        pass

    def do_GET(self):
        """It also answers as a proxy does, from its own files."""
        server = self.server
        path = urlsplit(self.path).path.split("/", 2)[2]
        server.requests.append((self.path, self.headers["Range"]))
        fault, file = server.fault(path, self.headers["Range"]), server.folder / path
        if fault == "stall":
            server.closing.wait()
            self.close_connection = True
        elif fault == "page":
            self._send(200, b"<html>Sign in to use this network</html>")
        elif fault == "moved":
            self._send(302, b"", Location=f"/moved/{path}")
        elif isinstance(fault, int) or not file.is_file():
            self._send(fault if isinstance(fault, int) else 404, b"<Error/>")
        else:
            self._send_file(file, fault)

    def _send_file(self, file, fault):
        data, tag = file.read_bytes(), f'"{file.stat().st_mtime_ns}"'
        asked = re.fullmatch(r"bytes=(\d+)-(\d+)", self.headers["Range"] or "")
        if not asked or fault == "no ranges":
            return self._send(200, data, fault == "cut", ETag=tag)
        first, last = int(asked[1]), min(int(asked[2]), len(data) - 1)
        headers = {"Content-Range": f"bytes {first}-{last}/{len(data)}", "ETag": tag}
        return self._send(206, data[first : last + 1], fault == "cut", **headers)

    def _send(self, status, body, cut=False, **headers):
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body[: len(body) // 2] if cut else body)
        self.server.sent += len(body)
        self.close_connection = cut


class TileServer(ThreadingHTTPServer):
    """Set `fault(path, range)` to give a status, "cut", "stall", "page", "moved" or "no ranges"."""

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder, self.requests, self.sent = Path(folder), [], 0
        self.fault = lambda path, span: None
        self.closing = threading.Event()
        # An address of its own, so that nothing that an earlier test fetched is found kept.
        root = f"http://127.0.0.1:{self.server_port}/{uuid.uuid4().hex[:8]}"
        self.addresses = {name: f"{root}/{product}" for name, product in FOLDERS.items()}

    def handle_error(self, *_):
        """A client that cancels hangs up."""


@contextmanager
def serving(folder):
    with TileServer(folder) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            with patch.dict(os.environ, {f"CAMF_{k}": v for k, v in server.addresses.items()}):
                yield server
        finally:
            server.closing.set()
            server.shutdown()


@contextmanager
def small_world(folder):
    """One island in Kenya's latitudes. `server.point` is on its river, below 2,000 ha of farms."""
    island = Island(37.4, -1.4)
    with serving(write_world(folder, [island])) as server:
        server.island, server.point = island, island.point
        yield server
