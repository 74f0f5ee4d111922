"""Whole runs of qgis_process: time, memory, the first run, and how soon a cancel is noticed."""

import shutil
import sys
import time
from pathlib import Path

import checkout  # noqa: F401
from headless import Profile
from sites import FOLDER, GENERATED, HUGE

# A child's peak memory starts from its parent's, so a small process starts each run.
METER = """
import resource, subprocess, sys, time
start = time.perf_counter()
done = subprocess.run(sys.argv[1:], capture_output=True, text=True)
print(time.perf_counter() - start, 1024 * resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(done.returncode and done.stdout + done.stderr)
"""
MEMORY = {"sfd": "≤ 200 at 25M", "mfd": "≤ 200 at 25M, 130 at 100M"}
TRIVIAL = {"EXTENT": "0,9,0,9", "TARGET_CRS": "EPSG:32631", "PIXEL_SIZE": 1}


class Runs:
    def __init__(self):
        self.profile = Profile(FOLDER / "profile").install()
        self.previous = {}

    def once(self, algorithm, parameters, profile=None, **environment):
        """Seconds and peak bytes."""
        profile = profile or self.profile
        command = [sys.executable, "-c", METER, *profile.command(algorithm, parameters)]
        done = profile.call(command, **environment)
        if done.returncode:
            raise RuntimeError(done.stderr)
        return tuple(map(float, done.stdout.split()))

    def trivial(self):
        parameters = {**TRIVIAL, "OUTPUT": FOLDER / "constant.tif"}
        return self.once("native:createconstantrasterlayer", parameters)[0]

    def measure(self, site, note):
        cells = GENERATED.get(site.name, 0) ** 2
        for variant in ("sfd", "mfd"):
            runs = [self.once(f"camf:afforest{variant}", site.afforest())]
            while len(runs) < 3 and cells < 10**7:  # the first may have compiled
                runs.append(self.once(f"camf:afforest{variant}", site.afforest()))
            (seconds, peak), name = min(runs), variant.upper()
            note(f"{name}: whole run, 5%, seconds", f"{seconds:.1f}")
            if cells:
                note(f"{name}: whole run, bytes a cell", f"{peak / cells:.0f}", MEMORY[variant])
                if earlier := self.previous.get(variant):
                    growth = f"{seconds / earlier[0]:.1f} / {peak / earlier[1]:.1f}"
                    note(f"{name}: ten times the cells, time / memory", growth, "≤ 15 / 11")
                self.previous[variant] = seconds, peak

    def measure_flat(self, site, note):
        plan = {**site.afforest(), "PRESET": 1}
        jobs = [{**plan, "GOAL": 0, "AMOUNT": 1}, plan, {**plan, "TOLERANCE": 0.1}]
        rounds = [[self.once("camf:afforestmfd", job)[0] for job in jobs] for _ in range(2)]
        one, whole, tolerant = map(min, zip(*rounds))
        row = "MFD: Maarkebeek, 5%, whole run over one that picks one cell"
        note(row, f"{whole / one:.1f}", "≤ 4")
        note(f"{row}, tolerance 0.1%", f"{tolerant / one:.1f}", "≤ 2")

    def measure_huge(self, site, note):
        seconds, peak = self.once("camf:afforestmfd", site.afforest())
        note("MFD: whole run, 5%, seconds", f"{seconds:.1f}")
        note("MFD: whole run, bytes a cell", f"{peak / HUGE[site.name] ** 2:.0f}", MEMORY["mfd"])

    def measure_start(self, site, note):
        def run():
            return self.once("camf:afforestmfd", site.afforest())[0]

        def first_run():
            shutil.rmtree(self.profile.environment["CAMF_CACHE_DIR"])
            return run()

        rounds = [(first_run(), self.trivial(), run()) for _ in range(4)]
        first, trivial, warm = map(min, zip(*rounds))
        note("A trivial native algorithm, seconds", f"{trivial:.2f}")
        note("MFD: whole run over the trivial one", f"{warm / trivial:.2f}", "≤ 2")
        note("MFD: first run over the trivial one", f"{first / trivial:.1f}", "≤ 10")

    def measure_uncompiled(self, sample, note):
        for variant in ("sfd", "mfd"):
            job = f"camf:afforest{variant}", sample.afforest()
            ratio = self.once(*job, CAMF_DISABLE_NUMBA="1")[0] / self.once(*job)[0]
            note(
                f"{variant.upper()}: whole run without numba over that with", f"{ratio:.1f}", "≤ 30"
            )

    def measure_cancel(self, site, note):
        script = [sys.executable, __file__, site.name]
        done = self.profile.call(script)
        if done.returncode:
            raise RuntimeError(done.stderr)
        note("Longest wait for a cancel, all outputs, seconds", done.stdout.split()[-1], "about 1")


def longest_wait(site):
    """Run RUSLE and MFD with every output, and time the gaps between looks at the cancel flag."""
    from qgis.core import QgsApplication, QgsProcessingFeedback

    class Watch(QgsProcessingFeedback):
        last, longest = None, 0.0

        def isCanceled(self):
            now = time.perf_counter()
            self.last, self.longest = now, max(self.longest, now - (self.last or now))
            return False

    application = QgsApplication([], False)
    application.initQgis()
    import processing
    from camf.processing_provider._provider import Provider

    provider = Provider()
    application.processingRegistry().addProvider(provider)
    files = {"BEFORE": "tif", "AFTER": "tif", "CURVE": "csv", "SITES": "gpkg", "REPORT": "html"}
    outputs = {f"OUTPUT_{name}": FOLDER / f"{name.lower()}.{end}" for name, end in files.items()}
    longest = 0.0
    for algorithm, values in (
        ("rusle", site.rusle()),
        ("afforestmfd", {**site.afforest(), **outputs}),
    ):
        watch = Watch()
        values = {name: str(v) if isinstance(v, Path) else v for name, v in values.items()}
        processing.run(f"camf:{algorithm}", values, feedback=watch)
        longest = max(longest, watch.longest)
    print(f"{longest:.2f}", flush=True)
    application.processingRegistry().removeProvider(provider)


if __name__ == "__main__":
    import sites

    longest_wait(sites.find(sys.argv[1]))
