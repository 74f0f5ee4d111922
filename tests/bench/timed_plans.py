"""Runs algorithms from a folder of plugins, one for each job, and prints the results as JSON."""

import hashlib
import json
import sys
import time
from pathlib import Path


def run_all(plugins, jobs):
    sys.path += [plugins, str(Path(sys.base_prefix, "share", "qgis", "python", "plugins"))]
    from osgeo import gdal
    from qgis.core import QgsApplication

    application = QgsApplication([], True)
    application.initQgis()
    import processing
    from camf.processing_provider._provider import Provider

    provider, found = Provider(), []
    application.processingRegistry().addProvider(provider)
    for algorithm, job in jobs:
        start, cpu = time.perf_counter(), time.process_time()
        results = processing.run(algorithm, job)
        results.update(seconds=time.perf_counter() - start, cpu=time.process_time() - cpu)
        if algorithm == "camf:plan":
            results["ranks"] = hashlib.sha256(gdal.Open(job["OUTPUT"]).ReadRaster()).hexdigest()
        found.append(results)
    print(json.dumps(found, default=str), flush=True)
    application.processingRegistry().removeProvider(provider)


if __name__ == "__main__":
    run_all(sys.argv[1], json.loads(sys.argv[2]))
