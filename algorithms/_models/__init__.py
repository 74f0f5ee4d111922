"""The sediment models: each an evaluator and, if it has them, its own exact search and bound."""
