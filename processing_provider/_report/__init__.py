"""Private: the self-contained HTML reports."""

from .ensemble import ensemble_report
from .plan import plan_report
from .setting import Setting

__all__ = ["Setting", "ensemble_report", "plan_report"]
