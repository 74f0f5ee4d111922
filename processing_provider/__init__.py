"""Private: everything that knows QGIS or GDAL."""
