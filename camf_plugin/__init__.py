"""Private: the life of the plugin in QGIS."""
