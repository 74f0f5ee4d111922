"""The words that planning and the sediment models share.

`goal` is what is asked and which plan is better, `units` what can be planted, `results` what comes
of it, `evaluator` what every model answers, and `search` what a model may bring besides.
"""
