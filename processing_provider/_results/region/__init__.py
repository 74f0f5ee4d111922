"""The layers of a region, put together catchment by catchment."""
