"""One catchment's plan from a study, as the algorithms make it."""

from camf.algorithms._planning.catchment.planner import CatchmentPlanner
from camf.algorithms._planning.solve import solve
from camf.algorithms._plans.goal import Goal


class Brief:
    def __init__(self, options, *goal):
        self.options, self.goal = options, Goal(*goal)


def make_plan(study, brief, progress, compares=True):
    stage = progress.split(route=8, solve=92)
    planner = CatchmentPlanner(study, brief.options, stage.route, compares)
    return solve(planner, brief.goal, stage.solve)
