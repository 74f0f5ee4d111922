"""Reads rasters."""
