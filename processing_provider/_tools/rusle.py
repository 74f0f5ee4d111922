"""camf:rusle: sediment production as the product of the five RUSLE factors."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterRasterDestination

from ...algorithms._runtime.messages import tr
from .._factors.soil_loss import check_factors, factor_parameters, read_soil_loss
from .._parameters.definitions import accept_parameter, advanced, described
from .._parameters.dem import (
    cell_size_parameter,
    dem_band_parameter,
    dem_parameter,
    read_dem,
    z_unit_parameter,
)
from .._parameters.terrain import rivers_parameter
from .._running.algorithm import Algorithm
from .._running.run import Run, Values
from .._writing import Kind

_BYTES_PER_CELL = 120


class Rusle(Algorithm):
    def name(self) -> str:
        return "rusle"

    def displayName(self) -> str:
        return tr("Soil loss (RUSLE)")

    def tags(self) -> list[str]:
        return tr(
            "erosion,soil loss,usle,rusle,ls factor,erodibility,sediment,sediment production"
        ).split(",")

    def shortDescription(self) -> str:
        return tr("Estimates yearly soil loss from a DEM, land cover, rainfall and soil.")

    def shortHelpString(self) -> str:
        return tr(
            "Estimates the soil that each cell loses in a year, in t/ha/yr, as R × K × LS × C × "
            "P. The result is the soil loss that “Where to plant” asks for.\n"
            "Give a DEM, a land-cover map, and R and K for your region, or else the yearly "
            "rainfall and the soil's texture. The common land-cover products are "
            "recognised; any other needs a table of C values. R and K have no defaults, as they "
            "differ tenfold between regions; for the sample catchment use R = 1599 and K = 0.04. "
            "LS is computed from the DEM.\n"
            "Each factor can also be a raster, and K can come from a soil map with a table of K "
            "or of texture; see the advanced parameters. A raster wins over a table and a table "
            "over a number, and the log says what was left unused.\n"
            "Rasters may have any extent, cell size and CRS. Where a factor has a gap, the result "
            "is nodata."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        ground = [z_unit_parameter(), dem_band_parameter(), advanced(rivers_parameter())]
        ground += [cell_size_parameter(), accept_parameter()]
        for parameter in [dem_parameter(), *factor_parameters(), *ground, *_outputs()]:
            self.addParameter(parameter)

    def check(self, values: Values) -> None:
        check_factors(values, "RKC")

    def execute(self, run: Run) -> dict[str, Any]:
        stage = run.progress.split(
            dem=(tr("Reading the DEM"), 8), factors=80, loss=(tr("Writing the results"), 6), ls=6
        )
        dem = read_dem(run, _BYTES_PER_CELL, stage.dem)
        loss, ls = read_soil_loss(run, dem, stage.factors)
        warnings = "\n".join(" ".join(text.split()) for text in run.progress.listener.warnings)
        notes = {"CAMF_WARNINGS": warnings} if warnings else {}  # for the report of a later plan
        run.outputs.raster(
            "OUTPUT", dem.grid, loss, Kind.EROSION, progress=stage.loss, metadata=notes
        )
        run.outputs.raster("OUTPUT_LS", dem.grid, ls, Kind.LS, progress=stage.ls)
        return {}


def _outputs() -> list[Any]:
    return [
        described(
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Soil loss (t/ha/yr)")),
            tr("Soil loss on the DEM's grid; nodata where the DEM or a factor has none."),
        ),
        described(
            QgsProcessingParameterRasterDestination(
                "OUTPUT_LS", tr("LS factor"), optional=True, createByDefault=False
            ),
            tr("The slope length and steepness factor that was used."),
        ),
    ]
