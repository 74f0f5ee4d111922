"""The CAMF sediment model (Castillo-Reyes et al. 2022), its exact greedy search and its bound.

Call `model.build_model` with `parameters.Settings`. The rest is reached through `_plans.model`.
"""
