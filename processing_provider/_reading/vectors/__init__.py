"""Reads points, lines and polygons."""
