"""What the panel knows, and the parameters that follow from it."""
