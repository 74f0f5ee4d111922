"""One file for each Processing algorithm, named for its id: declare, call, write.

The provider registers their classes.
"""
