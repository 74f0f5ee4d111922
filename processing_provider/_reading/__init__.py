"""Private: turns the layers and files that users have into arrays on one grid."""

from ._inputs import Inputs
from ._polygons import Polygons

__all__ = ["Inputs", "Polygons"]
