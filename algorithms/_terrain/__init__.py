"""From heights to a flow graph.

Call `ground.prepare_ground`, then `catchment.prepare_terrain` with a `drainage.Drainage`, then
`Terrain.routed`. Erosion and the models may also use `surface`, `depressions` and `routing`.
`sketch` and `runs` hold no kernels, so the outputs may import them at any time.
"""
