"""One plan that is good under several sediment models, which it knows only by `_plans.model`.

A `blend` says how the models' reductions count as one. `model` and `scenario` make them look like
one model to the searches for patches and parcels, and `balancing` is that model's own search.
Call `planner.solve_for_all`.
"""
