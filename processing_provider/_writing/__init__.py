"""Private: turns arrays and plans into styled layers and files, all of them or none."""

from ._classes import Class, rank_classes, share_classes
from ._describe import Description, describe_run
from ._kinds import Kind
from ._outputs import Outputs
from ._steps import steps_of, whole_run

__all__ = [
    "Class",
    "Description",
    "Kind",
    "Outputs",
    "describe_run",
    "rank_classes",
    "share_classes",
    "steps_of",
    "whole_run",
]
