"""Private: turns the layers and files that users have into arrays on one grid."""

from .band_parameter import band_parameter
from .factor_tables import TEXTURE, cover_table, soil_table
from .inputs import Inputs, is_given, unopened
from .lookup import look_up
from .polygons import Polygons
from .table import FactorTable

__all__ = [
    "TEXTURE",
    "FactorTable",
    "Inputs",
    "Polygons",
    "band_parameter",
    "cover_table",
    "is_given",
    "look_up",
    "soil_table",
    "unopened",
]
