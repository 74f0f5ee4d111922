"""From a run to a finished plan.

`request` reads the run's values once, and `reading` one catchment's layers. `pipeline` takes the
request to a plan, on the land of one `catchment` or of a `region`.
"""
