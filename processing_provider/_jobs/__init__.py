"""Turns a run's inputs into a planning job for the core, for one catchment or for a region."""
