"""A Dask cluster as an executor for the core's functions.

Dask sees only bytes. The core's source is one of them, and a worker imports it under a name made
from its digest: so the plugin's folder may have any name, and two versions never mix. The scheduler
keeps what each task was given, and hands it to any worker that joins or takes over.
"""

from __future__ import annotations

import json
import re
import threading
import time
import uuid
import warnings
from collections.abc import Callable
from concurrent.futures import Executor, Future, InvalidStateError, wait
from contextlib import suppress
from typing import Any

from .messages import InputError, tr, tr_n
from .packing import digest, pack, sources
from .progress import Progress
from .serving import outcome

_ADDRESS = re.compile(r"((tcp|tls)://)?([\w.-]+|\[[\da-fA-F:.]+\]):(?P<port>\d{1,5})/?")
_PATIENCE = 5  # seconds for the scheduler to answer


class ClusterLost(InputError):
    """The scheduler went away, which is no fault of any one task."""


def check_address(address: str) -> None:
    found = _ADDRESS.fullmatch(address)
    if not found or not 0 < int(found["port"]) < 1 << 16:
        problem = tr(
            "“{0}” is not a scheduler's address. Write it as tcp://host:8786 or tls://host:8786, "
            "or leave it empty to run on this computer."
        )
        raise InputError("SCHEDULER", problem.format(address))


class Cluster(Executor):
    """Use it in a `with` block. Leaving that stops the tasks that still run."""

    def __init__(self, address: str, progress: Progress) -> None:
        self._address, self._client = address, _connect(address, progress)
        self._tasks: dict[Future[Any], Any] = {}
        self._function: tuple[object, Any] = None, None
        code = sources()
        self._name, self._entry = f"camf_core_{digest(code)}", _entry()
        self._code = self._send(json.dumps(code).encode())
        workers = self._client.nthreads()
        self.threads: int = max(sum(workers.values()), 1)
        self._closed = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()
        if workers:
            text = tr_n(
                "Running on {0:,} Dask worker (threads: {1:,}).",
                "Running on {0:,} Dask workers (threads: {1:,}).",
                len(workers),
            )
            progress.note(text.format(len(workers), self.threads))
        else:
            progress.warn(tr("The scheduler has no workers yet. The run waits until one joins."))

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **_: Any) -> Future[Any]:
        """A callable that is submitted many times in a row is sent once, with all its arrays."""
        try:
            if self._function[0] is not function:
                self._function = function, self._send(pack(function))
            parts = self._name, self._code, self._function[1], pack(arguments)
            task = self._client.submit(self._entry, *parts, key=_key())
        except Exception:
            if self._client.status == "running":
                raise
            raise self._lost() from None
        future: Future[Any] = Future()
        self._tasks[future] = task
        task.add_done_callback(lambda _: self._settle(future))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """The scheduler drops the tasks of a client that has left."""
        self._closed.set()
        self._tasks.clear()
        with suppress(Exception):  # it may be gone already
            self._client.close(timeout=_PATIENCE)

    def _watch(self) -> None:
        """Workers come and go; and a task that was sent as the scheduler went would never end."""
        while not self._closed.wait(2):
            if self._client.status == "closed":
                for future in list(self._tasks):
                    with suppress(InvalidStateError):
                        future.set_exception(self._lost())
            with suppress(Exception):  # the scheduler is lost
                self.threads = max(sum(self._client.nthreads().values()), 1)

    def _send(self, data: bytes) -> Any:
        """As a task: scattered data would be lost with the worker that holds it."""
        return self._client.submit(bytes, data, key=_key())

    def _settle(self, future: Future[Any]) -> None:
        if (task := self._tasks.pop(future, None)) is None:
            return
        with suppress(InvalidStateError):  # the caller has cancelled it
            try:
                future.set_result(outcome(task.result()))
            except BaseException as error:  # asyncio's CancelledError is no Exception
                gone = task.cancelled() or self._client.status != "running"
                future.set_exception(self._lost() if gone else _explained(error))

    def _lost(self) -> ClusterLost:
        problem = tr("The scheduler at {0} stopped answering. Start it again, and repeat the run.")
        return ClusterLost("SCHEDULER", problem.format(self._address))


def _key() -> str:
    return f"camf-{uuid.uuid4().hex}"


def _explained(error: BaseException) -> BaseException:
    if type(error).__name__ == "KilledWorker":
        problem = tr("Each worker that took this task died. Give the workers more memory.")
    elif isinstance(error, ImportError):
        problem = tr("A worker lacks a package ({0}). Install numpy and numba there.").format(error)
    else:
        return error
    return InputError("SCHEDULER", problem)


def _connect(address: str, progress: Progress) -> Any:
    """On a thread of its own, so that cancel need not wait."""
    check_address(address)
    try:
        from distributed import Client
    except ImportError:
        problem = tr(
            "This needs Dask's package “distributed” in the Python of QGIS. On Debian or Ubuntu "
            "install python3-distributed; elsewhere run “python -m pip install --user "
            "distributed”, and restart QGIS. Or clear this to run on this computer."
        )
        raise InputError("SCHEDULER", problem) from None
    warnings.filterwarnings("ignore", "Large object of size|Sending large graph")
    progress.titled(tr("Connecting to the scheduler"))
    attempt: Future[Any] = Future()

    def connect() -> None:
        try:
            attempt.set_result(
                Client(address, timeout=_PATIENCE, set_as_default=False, name="camf")
            )
        except Exception as error:
            attempt.set_exception(error)

    # Newer Dask waits for ever on a port that is open but silent, and must not hold up an exit.
    threading.Thread(target=connect, daemon=True).start()
    done, end = False, time.monotonic() + 1.5 * _PATIENCE
    try:
        while not (done := bool(wait([attempt], timeout=0.1).done)) and time.monotonic() < end:
            progress.check()
    finally:
        if not done:
            attempt.add_done_callback(lambda late: late.exception() or late.result().close())
    if error := attempt.exception() if done else TimeoutError():
        problem = tr(
            "No Dask scheduler answers at {0} ({1}). Check the address and that the scheduler "
            "runs, or clear this to run on this computer."
        )
        cause = (str(error) or type(error).__name__).splitlines()[0]
        raise InputError("SCHEDULER", problem.format(address, cause))
    return attempt.result()


def _entry() -> Callable[[str, bytes, bytes, bytes], bytes]:
    """Dask sends a nested function whole. It must use nothing of this module."""

    def run(name: str, code: bytes, function: bytes, arguments: bytes) -> bytes:
        import importlib
        import json
        import os
        import shutil
        import sys
        import uuid
        from pathlib import Path

        from distributed import get_worker

        def install(home: Path) -> None:
            if not (home / name).is_dir():
                draft = home / uuid.uuid4().hex
                for path, text in json.loads(code).items():
                    (draft / path).parent.mkdir(parents=True, exist_ok=True)
                    (draft / path).write_text(text, "utf-8")
                try:
                    draft.rename(home / name)
                except OSError:  # another worker was first
                    shutil.rmtree(draft)
            if str(home) not in sys.path:
                sys.path.append(str(home))
            importlib.invalidate_caches()

        worker = get_worker()
        if name not in sys.modules:
            try:  # compiled kernels are kept by their source's path, so prefer one that lasts
                caches = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
                own = os.environ.get("CAMF_CACHE_DIR")
                install(Path(own or Path(caches or Path.home() / ".cache", "camf"), "code"))
            except (OSError, RuntimeError):
                install(Path(worker.local_directory, "camf"))
        task = worker.state.tasks[worker.get_current_task()]
        serve = importlib.import_module(f"{name}._runtime.serving").serve
        return bytes(serve(function, arguments, lambda: task.state == "cancelled"))

    return run
