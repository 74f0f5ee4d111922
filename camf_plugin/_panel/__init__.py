"""The panel: four pages that gather parameters and run our Processing algorithms in tasks.

The rest may call `dock.Panel`, `state.Session`, which the pages share, and `settings`, which turns
that into parameters.
"""
