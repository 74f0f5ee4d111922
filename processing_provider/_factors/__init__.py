"""RUSLE's five factors, a file for each, and the land use that they come from."""
