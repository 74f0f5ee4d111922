"""RUSLE's factors, where they need computing: `ls` and `erodibility`."""
