"""The words that planning and the sediment models share.

`units` is what can be planted, `limits` when to stop, `results` what comes of it, and `model` the
questions that every sediment model answers. Everyone may use all four.
"""
