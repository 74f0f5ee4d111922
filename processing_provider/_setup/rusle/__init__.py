"""RUSLE's five factors, a file for each. Call `soil_loss`."""
