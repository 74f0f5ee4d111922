"""InVEST's sediment delivery ratio (SDR) model, with a search for the best sites and its bound.

Call `recipe.SdrRecipe.build`. The rest is reached through `_plans.model`.
"""
