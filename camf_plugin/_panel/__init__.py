"""The panel: four pages that gather parameters and run our Processing algorithms in tasks.

`dock.Panel` is all that the rest may call. The pages share only the `state.Session`.
"""
