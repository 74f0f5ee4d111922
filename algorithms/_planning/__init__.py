"""Goals, locks, parcels, patches, budgets, measures and ensembles, under any sediment model.

Pair a catchment and a model in a `study.Study`, turn the user's rules into units with
`options.options_of`, and call `plan.make_plan`, `simple_rules.compare`, `trade_off.trade_off` or
`ensemble.run_ensemble`.

`selection` plants the locks and lets the model search, through `picker` and `patches`. Then
`improvement` tries `exhaustive` search and else `exchange`, both by the yardstick in `aim`.
"""
