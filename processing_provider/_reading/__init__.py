"""Private: turns the layers and files that users have into arrays on one grid."""

from .factor_tables import TEXTURE, cover_table, soil_table
from .inputs import Inputs, is_given, unopened
from .lookup import look_up
from .polygons import Polygons
from .table import ClassTable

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
