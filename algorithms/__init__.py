"""Private: the science, on numpy and numba alone. Arrays go in, dataclasses come out."""
