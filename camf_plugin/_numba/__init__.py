"""Installs numba into the profile when the user asks, and removes it again.

`folder` says where it is and needs no window; `installing` does the work, with the Python that
`launching` finds; `dialog` offers it.
"""
