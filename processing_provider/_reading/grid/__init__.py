"""The working grid, and how other grids are brought onto it."""
