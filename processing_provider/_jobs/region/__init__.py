"""A region's catchments: reading each one's window, and planning them on workers."""
