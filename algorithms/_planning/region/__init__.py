"""One goal for many catchments, of which only a few are ever in memory.

The `runner` puts `questions` to the catchments' tiles, on any executor,
and keeps the answers in a `store`. `sharing` merges their curves into one plan, and `settling`
works out what that plan does in each. Call `planner.RegionPlanner`.
"""
