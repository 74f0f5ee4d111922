"""Private: the self-contained HTML reports."""

from ._ensemble import ensemble_report
from ._plan import plan_report
from ._setting import Setting

__all__ = ["Setting", "ensemble_report", "plan_report"]
