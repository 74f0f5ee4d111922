"""Plans one catchment. Call `planner.CatchmentPlanner`.

`selection` lets the model search, through `picker` and `patches`. `improvement` then tries
`exhaustive` search, and otherwise `exchange`.
"""
