"""A spec for each sediment model: its number, its inputs and what it can do."""
