"""InVEST's NDR for phosphorus: an evaluator on SDR's routing and streams, with no search.

Call `recipe.NdrRecipe`. Where the evaluator's protocol says t/yr of sediment, read kg/yr.
"""
