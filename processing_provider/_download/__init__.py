"""Private: fetches Copernicus DEM and ESA WorldCover for a catchment or an extent.

`growing` finds the area, `world` gives heights and classes on it, and `files` writes them.
"""
