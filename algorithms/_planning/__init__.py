"""Goals, rules on the land and the search for a plan, under any sediment model.

`rules` turns the user's land into units to choose from, and `goal` says which plan is better.
A planner searches one `catchment` or a `region`. `solve.solve` takes a planner and a goal to a
plan, which `verify` holds to the goal, the rules and its bound.
"""
