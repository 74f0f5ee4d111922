"""From heights to a flow graph.

Call `catchment.delineate`. Erosion and the models may also use `surface`, `depressions` and
`routing`.
"""
