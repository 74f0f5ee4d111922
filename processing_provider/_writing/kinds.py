"""What an output raster shows, and so its name and units."""

from __future__ import annotations

from enum import Enum, auto

from ...algorithms._runtime.messages import tr


class Kind(Enum):
    PRIORITY = auto()
    ACCUMULATION = auto()
    DEPOSITION = auto()
    GAIN = auto()
    EROSION = auto()
    LS = auto()
    SHARE = auto()

    @property
    def is_sparse(self) -> bool:
        """Whether 0 means “not picked”, and is left transparent."""
        return self in (Kind.PRIORITY, Kind.SHARE)

    @property
    def title(self) -> str:
        return {
            Kind.PRIORITY: tr("Planting priority"),
            Kind.ACCUMULATION: tr("Sediment accumulation"),
            Kind.DEPOSITION: tr("Sediment deposition"),
            Kind.GAIN: tr("Gain from planting"),
            Kind.EROSION: tr("Erosion"),
            Kind.LS: tr("LS factor"),
            Kind.SHARE: tr("Share of runs that plant here"),
        }[self]

    @property
    def units(self) -> str:
        return {
            Kind.PRIORITY: tr("rank"),
            Kind.EROSION: tr("t/ha/yr"),
            Kind.LS: tr("dimensionless"),
            Kind.SHARE: tr("fraction"),
        }.get(self, tr("t/yr"))
