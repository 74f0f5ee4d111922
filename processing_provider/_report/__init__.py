"""The self-contained HTML reports. Fill a `Setting`, and call the function for the kind of run."""

from .certainty import certainty
from .ensemble import ensemble_report
from .evaluation import evaluation_report
from .models import models_report
from .numbers import Unit
from .plan import Findings, answer, plan_report
from .region import CatchmentRow
from .setting import Setting

__all__ = [
    "CatchmentRow",
    "Findings",
    "Setting",
    "Unit",
    "answer",
    "certainty",
    "ensemble_report",
    "evaluation_report",
    "models_report",
    "plan_report",
]
