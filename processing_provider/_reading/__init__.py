"""Private: turns the layers and files that users have into arrays on one grid."""

from ._factor_tables import TEXTURE, cover_table, soil_table
from ._inputs import Inputs, is_given, unopened
from ._lookup import look_up
from ._polygons import Polygons
from ._table import ClassTable

__all__ = [
    "TEXTURE",
    "ClassTable",
    "Inputs",
    "Polygons",
    "cover_table",
    "is_given",
    "look_up",
    "soil_table",
    "unopened",
]
