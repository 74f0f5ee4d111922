"""A region's catchments: reading each one's window, and writing the one plan for all of them."""
