"""What an output says of the run that made it."""
