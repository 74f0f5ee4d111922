"""How the outputs look."""
