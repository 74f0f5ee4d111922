"""Private: turns the layers and files that users have into arrays on one grid."""

from .inputs import Inputs, is_given, unopened
from .rasters.band_parameter import band_parameter
from .tables.class_table import FactorTable
from .tables.factor_tables import TEXTURE, cover_table, soil_table
from .tables.lookup import look_up
from .vectors.polygons import Polygons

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
