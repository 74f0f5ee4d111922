"""Adds the outputs to the project."""
