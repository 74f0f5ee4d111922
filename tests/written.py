"""A small plan and an algorithm that declares every kind of output, for tests of writing."""

from dataclasses import replace

import numpy as np
from camf.algorithms._models.camf.model import about_camf
from camf.algorithms._plans.results import Balance, Certificate, Outlet, Picks, Plan
from camf.algorithms._runtime.progress import Listener, Progress
from camf.processing_provider._grid import Grid
from camf.processing_provider._writing import Kind, Outputs, SiteColumns, find_sites
from camf.processing_provider._writing.products.sites import numbered
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
)


class Declared(QgsProcessingAlgorithm):
    def __init__(self):
        super().__init__()
        kinds = QgsProcessing.SourceType
        for parameter in (
            QgsProcessingParameterRasterLayer("DEM", "Elevation", optional=True),
            QgsProcessingParameterFeatureSource("PARCELS", "Parcels", optional=True),
            QgsProcessingParameterPoint("OUTLET", "Outlet", optional=True),
            QgsProcessingParameterEnum("GOAL", "Goal", ["Cells", "Percent"], defaultValue=1),
            QgsProcessingParameterNumber("AMOUNT", "Amount", defaultValue=5),
            QgsProcessingParameterBoolean("FILL", "Fill", True),
            QgsProcessingParameterRasterDestination("OUTPUT", "Plan", optional=True),
            QgsProcessingParameterRasterDestination("AFTER", "After", optional=True),
            QgsProcessingParameterFeatureSink("CURVE", "Curve", kinds.TypeVector, optional=True),
            QgsProcessingParameterFeatureSink(
                "SITES", "Sites", kinds.TypeVectorPolygon, optional=True
            ),
            QgsProcessingParameterFileDestination("REPORT", "Report", "HTML (*.html)", None, True),
        ):
            self.addParameter(parameter)

    def name(self):
        return "declared"

    def displayName(self):
        return "Declared"


class CancelAt(Listener):
    """Cancels from the given check onward."""

    def __init__(self, check):
        super().__init__()
        self.left = check

    def cancelled(self):
        self.left -= 1
        return self.left < 0


def make_grid(shape=(4, 5), width=100.0, height=100.0, crs="EPSG:32631"):
    transform = (500_000.0, width, 0.0, 5_600_000.0, 0.0, -height)
    return Grid(QgsCoordinateReferenceSystem(crs), transform, shape, width, height)


def make_plan(units=([6], [7], [13], [4]), gains=(8.0, 4.0, 2.0, 1.0), size=20, **changes):
    """By default cells 6 and 7 share an edge, and 13 touches 7 at a corner."""
    sizes = [len(unit) for unit in units]
    picks = Picks(
        np.concatenate([[], *units]).astype(np.int64),
        np.cumsum([0, *sizes]),
        np.array(gains, float),
        np.array(sizes, float) * 10,
    )
    left = 50 - float(picks.gain.sum())
    plan = Plan(
        picks,
        (Outlet(size - 1, 1.0),),
        np.arange(1, size),
        16,
        0,
        50.0,
        left,
        25.0,
        Balance(200.0, 150.0, (50.0,)),
        Balance(180.0, 180.0 - left, (left,)),
        Certificate(16.0, len(picks.cells), False),
        True,
        about_camf(None),
    )
    slope = 10.0 * np.arange(1, len(plan.picks.cells) + 1)
    return replace(replace(plan, picks=replace(plan.picks, slope=slope)), **changes)


def ranks_of(grid, plan):
    ranks = np.full(grid.shape, -1, np.int32)
    ranks.flat[plan.catchment] = 0
    ranks.flat[plan.picks.cells] = plan.picks.ranks
    return ranks


def loads_of(grid):
    values = np.logspace(-2, 4, grid.shape[0] * grid.shape[1], dtype=np.float32)
    values[:2] = np.nan, 0
    return values.reshape(grid.shape)


def sites_of(grid, plan, parcels=None):
    found = {0: find_sites(grid, plan.picks, plan.years, False, parcels, Progress())}
    return numbered(plan, found, {0: np.arange(len(plan.picks.gain)) + 1}, 0)


def write(parameters, grid=None, plan=None, parcels=None, inputs=None, listener=None, context=None):
    """Write every output that `parameters` asks for."""
    grid, plan = grid or make_grid(), plan or make_plan()
    progress = Progress(listener or Listener())
    parameters = {k: str(v) if hasattr(v, "parts") else v for k, v in parameters.items()}
    context = context or QgsProcessingContext()
    with Outputs(Declared(), parameters, context, inputs or {}, progress) as outputs:
        outputs.raster("OUTPUT", grid, ranks_of(grid, plan), Kind.PRIORITY)
        outputs.raster("AFTER", grid, loads_of(grid), Kind.ACCUMULATION)
        outputs.curve("CURVE", grid, plan, progress)
        outputs.sites("SITES", plan, sites_of(grid, plan, parcels), SiteColumns(), progress)
        outputs.html("REPORT", f"<p>{plan.reduction} é</p>")
        return outputs.commit()
