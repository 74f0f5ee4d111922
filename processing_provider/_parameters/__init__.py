"""Groups of parameters, each declared beside the code that turns it into the core's objects.

The tools may call any of them. Import kernels inside functions, so that QGIS starts quickly.
"""
