"""How to start QGIS's own Python apart from QGIS: which program, and through which proxy."""

from __future__ import annotations

import sys
from pathlib import Path
from urllib.parse import quote

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QProcess, QUrl
from qgis.PyQt.QtNetwork import QNetworkProxy

_STARTING = 20_000  # milliseconds
_ASK_VERSION = "import sys; print(*sys.version_info[:2])"


def own_python() -> Path | None:
    """The first that starts, and is of QGIS's version."""
    return next(filter(_starts, possible_pythons()), None)


def possible_pythons() -> list[Path]:
    """The likeliest first. `sys.executable` can be QGIS itself.

    On macOS `python3.12` is there, but starts only through the script `python` beside it.
    """
    prefix, program = Path(sys.prefix), Path(sys.executable)
    exact = "python{}.{}".format(*sys.version_info[:2])
    places = [prefix / "python.exe", prefix / "bin" / exact]
    places += [
        folder / name
        for folder in (program.parent, program.parent / "bin")
        for name in (exact, "python3", "python3.exe", "python")
    ]
    return [place for place in dict.fromkeys(places) if place.is_file()]


def _starts(python: Path) -> bool:
    process = QProcess()
    process.start(str(python), ["-c", _ASK_VERSION])
    if not process.waitForFinished(_STARTING):
        process.kill()
        process.waitForFinished(1000)
        return False
    said = bytes(process.readAllStandardOutput()).split()[-2:]
    return said == [b"%d" % part for part in sys.version_info[:2]]


def proxy_variables() -> dict[str, str]:
    """The proxy under Settings > Options > Network, for pip. The system's it finds by itself.

    They go in its environment, since any user of the computer can read a command line.
    """
    manager = QgsNetworkAccessManager.instance()
    proxy, kinds = manager.fallbackProxy(), QNetworkProxy.ProxyType
    schemes = {
        kinds.HttpProxy: "http",
        kinds.HttpCachingProxy: "http",
        kinds.Socks5Proxy: "socks5h",
    }
    if proxy.type() not in schemes or not proxy.hostName():
        return {}
    host = proxy.hostName().rpartition("://")[2].strip("/")
    login = f"{quote(proxy.user(), '')}:{quote(proxy.password(), '')}@" if proxy.user() else ""
    port = f":{proxy.port()}" if proxy.port() else ""
    address = f"{schemes[proxy.type()]}://{login}{host}{port}"
    direct = ",".join(filter(None, (QUrl(url).host() for url in manager.noProxyList())))
    variables = {"http_proxy": address, "https_proxy": address, "no_proxy": direct}
    return {**variables, **{name.upper(): value for name, value in variables.items()}}
