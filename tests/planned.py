"""A small catchment on disk, and a run of any algorithm that keeps its log and its report."""

import html
import re
from pathlib import Path

import numpy as np
from checkout import ROOT
from geodata import north_up, write_raster
from qgis.core import NULL, QgsProcessingFeedback, QgsVectorLayer

SAMPLE = ROOT / "resources" / "sample"
FOREST, GRASS, CROPS = 1, 2, 3
ROWS, COLUMNS, CELL = 50, 41, 20.0
# The published method: single cells under CAMF, with no rule on the land.
PAPER = {
    "MODEL": 0,
    "MIN_PATCH": 0,
    "MIN_WIDTH": 0,
    "COMPACTNESS": 0,
    "MAX_SLOPE": 90,
    "PLANT_STREAMS": True,
    "TOLERANCE": 0,
}


def sample_parameters(folder=SAMPLE):
    files = {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"}
    paths = {name: str(Path(folder, file)) for name, file in files.items()}
    return {**PAPER, **paths, "CANDIDATE_CLASSES": "81,82", "R": 1599, "K": 0.04}


def valley(folder):
    """The inputs of camf:plan for a wavy valley that drains to the middle of its last row."""
    random = np.random.default_rng(5)
    row, column = np.mgrid[:ROWS, :COLUMNS]
    across = abs(column - COLUMNS // 2)
    z = (
        0.8 * (ROWS - row)
        + 2.2 * across
        + 0.25 * across * np.sin(row / 3)
        + 0.2 * random.random(row.shape)
    )
    blocks = random.choice([FOREST, GRASS, CROPS], (10, 9), p=[0.2, 0.3, 0.5])
    cover = blocks[row // 5, column // 5]
    table = folder / "cover.csv"
    table.write_text("code,name,c,p\n1,Woods,0.002,1\n2,Meadow,0.05,1\n3,Maize <b>,0.35,1\n")
    return {
        **PAPER,
        "DEM": write_raster(folder / "dem.tif", 100 + z, north_up(CELL)),
        "LAND_COVER": write_raster(folder / "cover.tif", cover, north_up(CELL)),
        "COVER_TABLE": str(table),
        "CANDIDATE_CLASSES": "2,3",
        "R": 1200,
        "K": 0.03,
        "STREAM_CELLS": 150,
    }


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.notes, self.warnings, self.stages = [], [], []

    def pushInfo(self, text):
        self.notes.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def setProgressText(self, text):
        self.stages.append(text)


class Results(dict):
    log: Log

    @property
    def report(self):
        page = Path(self["OUTPUT_REPORT"]).read_text(encoding="utf-8").partition("<body>")[2]
        page = re.sub(r"</t[dh]>", "|", page)
        return html.unescape(re.sub(r"<[^>]*>", "", page)).replace("\u00a0", " ")

    def rows(self, name):
        layer = QgsVectorLayer(self[name])
        names = layer.fields().names()
        return [
            {
                key: None if value == NULL else value
                for key, value in zip(names, feature.attributes())
            }
            for feature in layer.getFeatures()
        ]


def run(name, parameters, *outputs, **options):
    """`outputs` are written to temporary files, as OUTPUT is."""
    import processing
    from qgis.core import QgsApplication, QgsProcessingUtils

    algorithm = QgsApplication.processingRegistry().algorithmById(f"camf:{name}")
    endings = {"sink": "gpkg", "fileDestination": "html", "rasterDestination": "tif"}
    files = {
        output: QgsProcessingUtils.generateTempFilename(
            f"{output}.{endings[algorithm.parameterDefinition(output).type()]}"
        )
        for output in ("OUTPUT", *outputs)
    }
    log = options.pop("feedback", None) or Log()
    results = Results(processing.run(algorithm, {**files, **parameters}, feedback=log, **options))
    results.log = log
    return results
