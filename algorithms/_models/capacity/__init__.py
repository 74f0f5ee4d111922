"""The transport-capacity model, after WaTEM/SEDEM.

The rest may use `recipe.CapacityRecipe`, which builds a model that answers `_plans.model`.
"""
