"""Private: the life of the plugin in QGIS.

`_plugin` is all that qgis_process loads. `_window` adds the rest: the menu, the panel, the manual,
the installer of numba, and what Processing's own dialogs need from us.
"""
