"""How the science runs: kernels with and without numba, progress, cancel and messages.

Everyone may use `kernels`, `heap`, `progress`, `messages` and `compiling.warm_up`.
"""
