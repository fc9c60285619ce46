"""The reverse question: the apertures that give every joint the same stand-off."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ...lazy import cached_property
from ...models.stencil import Joint, Opening, narrowest_rectangle_mm
from .pads import PrintedPad

SEARCHED_UM = range(50, 251, 5)


class Resized(NamedTuple):
    """A pad with the aperture that it needs. It keeps its size class, and its shape is scaled."""

    was: PrintedPad
    pad: PrintedPad
    too_large: bool

    @property
    def change(self) -> float:
        return self.pad.aperture_mm2 / self.was.aperture_mm2 - 1

    @property
    def problem(self) -> str:
        if self.pad.passes is False:
            return "too small to release its paste"
        return "too large for its land" if self.too_large else ""

    @property
    def narrowest_mm(self) -> float | None:
        """The width above which one rectangle of this area passes."""
        return narrowest_rectangle_mm(self.pad.aperture_mm2, self.pad.thickness_um)


@dataclass(frozen=True)
class EvenStandoff:
    """Pads with joints, resized for one stand-off."""

    joints: Sequence[tuple[PrintedPad, Joint]]
    standoff_um: float
    thickness_um: float
    max_aperture_to_land: float

    @cached_property
    def pads(self) -> list[Resized]:
        resized = []
        for was, joint in self.joints:
            pad = replace(was, chosen_size=was.size, studied=None)
            area_mm2 = joint.aperture_mm2(self.standoff_um, self.thickness_um, pad.k)
            openings = tuple(o.scaled(area_mm2 / was.aperture_mm2) for o in was.openings)
            pad = replace(pad, aperture_mm2=area_mm2, openings=openings)
            resized.append(Resized(was, pad, area_mm2 > self.max_aperture_to_land * joint.land_mm2))
        return resized

    @property
    def exists(self) -> bool:
        return not any(pad.problem for pad in self.pads)

    def bounds_um(self, thickness_um: float) -> tuple[float, float]:
        """Return the even stand-offs above which all pads release, and up to which all fit."""
        lows, highs = [], []
        for was, joint in self.joints:
            k = replace(was, thickness_um=thickness_um).k
            openings = was.openings or (Opening.circle(was.aperture_mm2),)
            # Both ratios grow with the root of the area.
            factor = (thickness_um / min(opening.thickest_um for opening in openings)) ** 2
            lows.append(joint.standoff_um(factor * was.aperture_mm2, thickness_um, k))
            most_mm2 = self.max_aperture_to_land * joint.land_mm2
            highs.append(joint.standoff_um(most_mm2, thickness_um, k))
        return max(0, *lows), max(0, min(highs))

    @property
    def possible_um(self) -> tuple[float, float] | None:
        """The even stand-offs that this stencil can give."""
        low, high = self.bounds_um(self.thickness_um)
        return (low, high) if low < high else None

    @cached_property
    def thicknesses_um(self) -> list[int]:
        """The stencils that can give this stand-off."""
        bounds = {thickness: self.bounds_um(thickness) for thickness in SEARCHED_UM}
        return [t for t, (low, high) in bounds.items() if low < self.standoff_um <= high]

    def to_json(self) -> dict[str, Any]:
        return {
            "standoff_um": self.standoff_um,
            "exists": self.exists,
            "possible_standoff_um": self.possible_um and list(self.possible_um),
            "possible_thicknesses_um": self.thicknesses_um,
            "pads": [
                {
                    "name": item.pad.name,
                    "size": item.pad.size,
                    "aperture_mm2": item.pad.aperture_mm2,
                    "area_change": item.change,
                    "area_ratio": item.pad.area_ratio,
                    "aspect_ratio": item.pad.aspect_ratio,
                    "narrowest_rectangle_mm": item.narrowest_mm,
                    "problem": item.problem or None,
                }
                for item in self.pads
            ],
        }
