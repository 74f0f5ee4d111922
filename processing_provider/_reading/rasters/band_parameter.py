"""Declares the parameter that chooses a raster's band. `Inputs` honours it by its name."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterBand, QgsProcessingParameterDefinition

from ....algorithms._runtime.messages import tr


def band_parameter(raster: str, label: str) -> QgsProcessingParameterBand:
    """`<raster>_BAND`, optional and advanced. Add it after the raster's own parameter."""
    parameter = QgsProcessingParameterBand(f"{raster}_BAND", label, None, raster, optional=True)
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    parameter.setHelp(
        tr(
            "For a raster with several bands. Unset, the band's name decides, or else the first. "
            "Of a land cover for several years, the latest is taken."
        )
    )
    return parameter
