"""Runs camf:plan from a folder of plugins, once for each job, and prints the results as JSON."""

import hashlib
import json
import sys
import time
from pathlib import Path


def run_all(plugins, jobs):
    sys.path += [plugins, str(Path(sys.base_prefix, "share", "qgis", "python", "plugins"))]
    from osgeo import gdal
    from qgis.core import QgsApplication

    application = QgsApplication([], False)
    application.initQgis()
    import processing
    from camf.processing_provider._provider import Provider

    provider, found = Provider(), []
    application.processingRegistry().addProvider(provider)
    for job in jobs:
        start = time.process_time()
        results = processing.run("camf:plan", job)
        results["seconds"] = time.process_time() - start
        results["ranks"] = hashlib.sha256(gdal.Open(job["OUTPUT"]).ReadRaster()).hexdigest()
        found.append(results)
    print(json.dumps(found, default=str), flush=True)
    application.processingRegistry().removeProvider(provider)


if __name__ == "__main__":
    run_all(sys.argv[1], json.loads(sys.argv[2]))
