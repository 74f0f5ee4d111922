"""RUSLE's factors: `factors` holds them and what a measure does; the rest compute one each."""
