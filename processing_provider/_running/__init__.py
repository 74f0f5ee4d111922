"""What every algorithm does around its own work.

Subclass `algorithm.Algorithm`, read values through `run`, and ask `memory` before allocating.
"""
