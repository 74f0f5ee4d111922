"""Where the work runs: on this computer's cores, or on a Dask cluster."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import QgsProcessingParameterNumber, QgsProcessingParameterString

from ...algorithms._runtime.cluster import Cluster, check_address
from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._running.run import Values
from .definitions import advanced, described


def worker_parameters() -> list[Any]:
    scheduler = QgsProcessingParameterString("SCHEDULER", tr("Dask scheduler"), optional=True)
    whole = QgsProcessingParameterNumber.Type.Integer
    label = tr("Cores of this computer to use")
    cores = QgsProcessingParameterNumber(
        "WORKERS", label, whole, optional=True, minValue=1, maxValue=4096
    )
    parameters = [
        described(cores, tr("Leave it empty for all, as far as the free memory allows.")),
        described(
            scheduler,
            tr(
                "An address such as tcp://host:8786, to run on that cluster. Your data are sent "
                "to it, and it can run code on this computer: use only a cluster that you trust, "
                "over a trusted network or TLS."
            ),
        ),
    ]
    return [advanced(parameter) for parameter in parameters]


def check_workers(values: Values) -> None:
    if values.given("SCHEDULER"):
        check_address(values.text("SCHEDULER").strip())
        if values.given("WORKERS"):
            problem = tr("A Dask scheduler is given too, which has its own. Clear one of the two.")
            raise InputError("WORKERS", problem)


def local_cores(values: Values) -> int:
    return max(values.integer("WORKERS"), 1) if values.given("WORKERS") else os.cpu_count() or 1


def open_cluster(values: Values, progress: Progress) -> Cluster | None:
    """Use it in a `with` block."""
    return (
        Cluster(values.text("SCHEDULER").strip(), progress) if values.given("SCHEDULER") else None
    )
