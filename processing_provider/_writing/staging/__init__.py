"""Writes the outputs beside their destinations, and moves all or none into place."""
