"""Private: turns arrays and plans into styled layers and files, all of them or none."""

from ._describe import Description, describe_run
from ._kinds import Kind
from ._outputs import Outputs

__all__ = ["Description", "Kind", "Outputs", "describe_run"]
