"""Reads maps of classes, from rasters or polygons."""
