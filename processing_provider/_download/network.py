"""HTTP requests through QGIS's own network settings, with retries and cancel."""

from __future__ import annotations

import re
import time
from dataclasses import dataclass

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress

PAUSES = (1.0, 3.0, 8.0)  # seconds before each further try
_TICK = 0.05  # seconds between two looks at the cancel button


class RequestFailed(Exception):
    """The text says why."""


class NoSuchFile(RequestFailed):
    """The server says that it has no such file."""


class Untrusted(RequestFailed):
    """This computer does not trust the server's certificate, so another try would not help."""


@dataclass(frozen=True)
class FilePart:
    data: bytes
    start: int  # its place in the file
    file_size: int
    version: str  # changes when the file does


def fetch(url: str, span: range | None, progress: Progress, may_lack: bool = False) -> FilePart:
    """The bytes `span` of a file, or all of it. A server that knows no ranges sends it all.

    If the server `may_lack` the file, its word on that is taken at once.
    """
    for pause in PAUSES:
        try:
            return _request(url, span, progress)
        except RequestFailed as failure:
            if isinstance(failure, Untrusted) or (may_lack and isinstance(failure, NoSuchFile)):
                raise
            progress.note(tr("A request failed ({0}). Trying again.").format(failure))
        for _ in range(round(pause / _TICK)):
            progress.check()
            time.sleep(_TICK)
    return _request(url, span, progress)


def _request(url: str, span: range | None, progress: Progress) -> FilePart:
    """`QgsBlockingNetworkRequest` would drop the range at a redirect, on QGIS 3.22."""
    request, attribute = QNetworkRequest(QUrl(url)), QNetworkRequest.Attribute
    request.setRawHeader(b"Accept-Encoding", b"identity")
    if span is not None:
        request.setRawHeader(b"Range", f"bytes={span.start}-{span.stop - 1}".encode())
    for name, value in (
        (attribute.CacheLoadControlAttribute, QNetworkRequest.CacheLoadControl.AlwaysNetwork),
        (
            attribute.RedirectPolicyAttribute,
            QNetworkRequest.RedirectPolicy.NoLessSafeRedirectPolicy,
        ),
    ):
        request.setAttribute(name, getattr(value, "value", value))
    request.setAttribute(attribute.CacheSaveControlAttribute, False)
    progress.check()
    reply = QgsNetworkAccessManager.instance().get(request)  # it has QGIS's proxy and time limit
    faults: list[str] = []  # of the certificate
    reply.sslErrors.connect(lambda errors: faults.extend(each.errorString() for each in errors))
    try:
        _wait(reply, progress)
        if faults and reply.error() == QNetworkReply.NetworkError.SslHandshakeFailedError:
            raise Untrusted(faults[0])
        return _part(reply, span)
    finally:
        reply.abort()
        reply.deleteLater()


def _wait(reply: QNetworkReply, progress: Progress) -> None:
    loop, timer = QEventLoop(), QTimer()
    reply.finished.connect(loop.quit)
    timer.timeout.connect(loop.quit)
    timer.start(round(1000 * _TICK))
    while not reply.isFinished():
        progress.check()
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)


def _part(reply: QNetworkReply, span: range | None) -> FilePart:
    def header(name: bytes) -> str:
        return bytes(reply.rawHeader(name)).decode("latin-1")

    status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
    if status and status not in (200, 206):
        failure = NoSuchFile if status == 404 else RequestFailed
        raise failure(tr("the server answered with error {0}").format(status))
    if reply.error() == QNetworkReply.NetworkError.OperationCanceledError:
        raise RequestFailed(tr("the server did not answer in time"))
    if reply.error() != QNetworkReply.NetworkError.NoError:
        raise RequestFailed(tr("the connection was cut") if status else reply.errorString())
    data, version = bytes(reply.readAll()), header(b"ETag") or header(b"Last-Modified")
    if status == 200 and header(b"Content-Length") in ("", str(len(data))):
        return FilePart(data, 0, len(data), version)
    sent = re.fullmatch(r"bytes (\d+)-\d+/(\d+)", header(b"Content-Range"))
    if sent and span is not None:
        start, size = map(int, sent.groups())
        if (start, start + len(data)) == (span.start, min(span.stop, size)):
            return FilePart(data, start, size, version)
    raise RequestFailed(tr("the connection was cut"))
