"""Goals, locks, parcels, patches, budgets and ensembles, under any sediment model.

Pair a catchment and a model in a `study.Study`, turn the user's rules into units with
`options.options_of`, and call `plan.make_plan`, `simple_rules.compare` or `ensemble.run_ensemble`.
"""
