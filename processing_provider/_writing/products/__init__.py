"""The rasters and tables that a run hands over."""
