"""The page that shows a finished plan."""
