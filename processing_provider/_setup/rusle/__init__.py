"""RUSLE's five factors, a file for each. Call `soil_loss`.

C comes by way of `legend`: from the user's table, or from one of the `products` by `recognition`.
"""
