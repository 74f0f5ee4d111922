"""Hands a finished job over: its layers, its report, its numbers and its lines in the log."""
