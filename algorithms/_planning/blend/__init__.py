"""One plan that is good under several models, and the search for a model that brings none.

`shares` says how the models' reductions count as one. `model` and `scenario` make them look like
one model, and `balancing` is that model's search. Call `planner.solve_under`.
"""
