"""The notices that the licences of downloaded data prescribe. They are never translated.

They go from a run's inputs into the metadata of all that it writes.
"""

from __future__ import annotations

from contextlib import suppress

from osgeo import gdal

from ..gdal import opened

TAG = "TIFFTAG_COPYRIGHT"  # GDAL's tools keep it when they clip or reproject a file
WORLDCOVER = (
    "© ESA WorldCover project 2021 / Contains modified Copernicus Sentinel data (2021) processed "
    "by ESA WorldCover consortium"
)


def of_copernicus(cell_size: float) -> tuple[str, str]:
    product = f"Copernicus WorldDEM-{cell_size:g}"
    return (
        f"produced using {product} © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH "
        "2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved",
        "The organisations in charge of the Copernicus programme by law or by delegation do not "
        f"incur any liability for any use of the {product}",
    )


def notices_in(text: str) -> tuple[str, ...]:
    """The known notices that `text` holds. WorldCover's own tiles leave out the ©."""
    known = (*of_copernicus(30), *of_copernicus(90), WORLDCOVER)
    return tuple(notice for notice in known if notice.removeprefix("© ") in text)


def tags_of(file: str) -> dict[str, str]:
    """The tags of a GeoTIFF. Any other file has none."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        with suppress(RuntimeError), opened(gdal.OpenEx(file, gdal.OF_RASTER, ["GTiff"])) as tiff:
            return {str(key): str(value) for key, value in tiff.GetMetadata().items()}
        return {}
    finally:
        gdal.PopErrorHandler()
