"""Private: turns arrays and plans into styled layers and files, all of them or none."""

from .numbers import number
from .outputs import Outputs
from .products.sites import SiteColumns, Sites, cost_heading, find_sites
from .provenance.describe import Description, describe_run
from .styles.classes import (
    Class,
    agreement_classes,
    measure_classes,
    plan_classes,
    rank_classes,
    share_classes,
)
from .styles.kinds import Kind

__all__ = [
    "Class",
    "Description",
    "Kind",
    "Outputs",
    "SiteColumns",
    "Sites",
    "find_sites",
    "agreement_classes",
    "describe_run",
    "measure_classes",
    "number",
    "plan_classes",
    "rank_classes",
    "cost_heading",
    "share_classes",
]
