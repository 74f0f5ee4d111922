"""What an output raster shows, and so its name and units."""

from __future__ import annotations

from enum import Enum, auto

from ....algorithms._runtime.messages import tr


class Kind(Enum):
    PRIORITY = auto()
    ACCUMULATION = auto()
    DEPOSITION = auto()
    GAIN = auto()
    EROSION = auto()
    DELIVERED = auto()
    LS = auto()
    SHARE = auto()
    MEASURE = auto()
    AGREEMENT = auto()
    CLASSES = auto()

    @property
    def is_sparse(self) -> bool:
        """Whether 0 means “not picked”, and is left transparent."""
        return self in (Kind.PRIORITY, Kind.SHARE, Kind.MEASURE, Kind.AGREEMENT)

    @property
    def is_whole(self) -> bool:
        return self in (Kind.PRIORITY, Kind.MEASURE, Kind.AGREEMENT, Kind.CLASSES)

    @property
    def nodata(self) -> int:
        """The value that marks no data. Class codes can be negative; ranks and counts cannot."""
        return -1 if self.is_whole and self is not Kind.CLASSES else -9999

    @property
    def title(self) -> str:
        return {
            Kind.PRIORITY: tr("Planting priority"),
            Kind.ACCUMULATION: tr("Sediment accumulation"),
            Kind.DEPOSITION: tr("Sediment deposition"),
            Kind.GAIN: tr("Gain from planting"),
            Kind.EROSION: tr("Soil loss"),
            Kind.DELIVERED: tr("Soil loss that reaches the river"),
            Kind.LS: tr("LS factor"),
            Kind.SHARE: tr("Share of runs that plant here"),
            Kind.MEASURE: tr("Measures"),
            Kind.AGREEMENT: tr("Models that plant here"),
            Kind.CLASSES: tr("Land cover"),
        }[self]

    @property
    def units(self) -> str:
        """The units as stored in the file, for programs to read: the same in every language."""
        return {
            Kind.PRIORITY: "rank",
            Kind.EROSION: "t/ha/yr",
            Kind.DELIVERED: "t/ha/yr",
            Kind.LS: "dimensionless",
            Kind.SHARE: "fraction",
            Kind.MEASURE: "row of the table of measures",
            Kind.AGREEMENT: "models",
            Kind.CLASSES: "class code",
        }.get(self, "t/yr")

    @property
    def shown_units(self) -> str:
        return {
            Kind.PRIORITY: tr("rank"),
            Kind.EROSION: tr("t/ha/yr"),
            Kind.DELIVERED: tr("t/ha/yr"),
            Kind.LS: tr("dimensionless"),
            Kind.SHARE: tr("fraction"),
            Kind.MEASURE: tr("row of the table of measures"),
            Kind.AGREEMENT: tr("models"),
            Kind.CLASSES: tr("class code"),
        }.get(self, tr("t/yr"))
