"""The inputs of the stencil analysis. Widgets and flags are made from them."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...fields import Ask, Form
from ...judge import Judged
from ...models.stencil import BIG_FROM_MM2, MEDIUM_FROM_MM2, Joint, Opening, Size
from .examples import DRAWN, DRAWN_TITLE, EXAMPLES

STENCIL_GROUP = "Stencil"
PAD_GROUP = "Pads"
FOOTPRINT_GROUP = "Footprint"
DESIGN_GROUP = "Even stand-off"

_LEAST_MM2, _MOST_MM2 = 1e-4, 1e4
_ROUNDING = 1.05  # Areas are often given to two figures.

Body = Annotated[
    float | None,
    Field(ge=_LEAST_MM2, le=_MOST_MM2, description="The land directly under the lead."),
    Ask("Body", "mm²"),
]
Area = Annotated[float, Field(ge=0, le=_MOST_MM2)]
Sides = Annotated[
    Area, Field(description="The land on both sides of the lead."), Ask("Sides", "mm²")
]
Heel = Annotated[Area, Field(description="The land beyond its inner end."), Ask("Heel", "mm²")]
Toe = Annotated[Area, Field(description="The land outside the package."), Ask("Toe", "mm²")]
SizeClass = Annotated[
    Size | None,
    Field(
        description="The size class, which sets k. Leave it empty to go by the aperture's area: "
        f"medium from {MEDIUM_FROM_MM2:g} mm², big from {BIG_FROM_MM2:g} mm²."
    ),
    Ask("Size", choices={"small": "small", "medium": "medium", "big": "big"}),
]
OwnK = Annotated[
    float | None,
    Field(ge=0.01, le=1, description="Solder volume over aperture volume, if you measured it."),
    Ask("Own k"),
]


class Pad(Form):
    """A pad, with the shape of its opening if that is known."""

    name: Annotated[str, Field(max_length=60), Ask("Pad")] = ""
    aperture_mm2: Annotated[float | None, Ask("Aperture", "mm²", ge=_LEAST_MM2, le=_MOST_MM2)] = (
        None
    )
    """All openings on this pad together."""
    body_mm2: Body = None
    sides_mm2: Sides = 0
    heel_mm2: Heel = 0
    toe_mm2: Toe = 0
    size: SizeClass = None
    width_mm: Annotated[float | None, Ask("Width", "mm", ge=0.01, le=100)] = None
    """The opening's width. Of several, give the smallest one's."""
    length_mm: Annotated[float | None, Ask("Length", "mm", ge=0.01, le=100)] = None
    """The length of that opening."""
    corner_mm: Annotated[float | None, Ask("Corner", "mm", ge=0, le=50)] = None
    """Its corner radius. Half the width makes an oval or circle."""
    k: OwnK = None

    @property
    def opening(self) -> Opening | None:
        if self.width_mm is None or self.length_mm is None:
            return None
        return Opening.rectangle(self.width_mm, self.length_mm, self.corner_mm or 0)

    @property
    def area_mm2(self) -> float:
        return self.aperture_mm2 or (self.opening.area_mm2 if self.opening else 0)

    @model_validator(mode="after")
    def _possible(self) -> Self:
        opening = self.opening
        if opening is None and (self.width_mm or self.length_mm or self.corner_mm):
            raise ValueError("a shape needs both its width and its length")
        if opening and 2 * (self.corner_mm or 0) > opening.width_mm:
            raise ValueError("the corner radius is over half the width; lower it")
        if not self.area_mm2:
            raise ValueError("give the aperture's area, or its width and length")
        if opening and opening.area_mm2 > _ROUNDING * self.area_mm2:
            raise ValueError(
                f"width and length make {opening.area_mm2:.3g} mm², which is more than the whole "
                f"aperture of {self.area_mm2:g} mm²; correct one, or leave the area empty"
            )
        if self.toe_mm2 >= self.area_mm2:
            raise ValueError(toe_too_large(self.toe_mm2, self.area_mm2))
        joint_of(self)
        return self


class Lead(Form):
    """How the package's lead lies on a pad of the file."""

    pad: Annotated[str, Field(min_length=1, max_length=200), Ask("Pad")]
    """The pad's number. Where the file names no pads, as in Gerber: the numbers of its apertures in
    the drawing, such as 7, 7+9 or 7-15."""
    body_mm2: Body = None
    sides_mm2: Sides = 0
    heel_mm2: Heel = 0
    toe_mm2: Toe = 0
    size: SizeClass = None
    k: OwnK = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        joint_of(self)
        return self


def joint_of(row: Pad | Lead) -> Joint | None:
    """Return a row's joint, or None if its areas are still empty."""
    if row.body_mm2 is not None:
        return Joint(row.body_mm2, row.sides_mm2, row.heel_mm2, row.toe_mm2)
    if row.sides_mm2 or row.heel_mm2 or row.toe_mm2:
        raise ValueError("the body area is missing; the stand-off needs it")
    return None


def toe_too_large(toe_mm2: float, aperture_mm2: float) -> str:
    return (
        f"a toe of {toe_mm2:g} mm² takes all the paste of an aperture of {aperture_mm2:.3g} mm²; "
        "make the toe smaller or the aperture larger"
    )


class Inputs(Judged):
    """A stencil, and its pads as a table or as a file."""

    example: Annotated[
        Literal["epc23102", "epc2302", "qfn"] | None,
        Ask(
            "Example",
            group=PAD_GROUP,
            choices={**{n: e.title for n, e in EXAMPLES.items()}, DRAWN: DRAWN_TITLE},
        ),
    ] = None
    """A case study of EPC's, which fills in the pads and the thickness, or a synthetic
    footprint."""
    thickness_um: Annotated[
        float, Ask("Stencil thickness", "µm", group=STENCIL_GROUP, step=5, ge=20, le=500)
    ] = 100
    """The foil's thickness. 100 µm is about 4 mil, and 150 µm 6 mil."""
    pads: Annotated[
        tuple[Pad, ...], Field(max_length=200), Ask("Pads", group=PAD_GROUP, flag="pad")
    ] = ()
    """One row for each kind of pad. The areas give the stand-off; width and length give the ratios.
    Either may stay empty."""
    side: Annotated[
        Literal["front", "back"] | None,
        Ask(
            "Side",
            group=FOOTPRINT_GROUP,
            choices={"front": "Front", "back": "Back"},
            blank="front, if it has paste",
        ),
    ] = None
    """Which paste layer to check. On a board, a side that fails comes first."""
    part: Annotated[
        str | None,
        Field(max_length=200),
        Ask("Part", group=FOOTPRINT_GROUP, blank="the whole board"),
    ] = None
    """The reference of one part of a board, such as Q1."""
    leads: Annotated[
        tuple[Lead, ...],
        Field(max_length=200),
        Ask("Lead areas", group=FOOTPRINT_GROUP, flag="lead"),
    ] = ()
    """A footprint does not say where the package's leads lie on its pads. Take these areas from the
    package drawing, for one pad of each kind."""
    enlargement: Annotated[
        float, Ask("Enlarge failing apertures by", "%", STENCIL_GROUP, step=1, ge=0, le=1)
    ] = 0.0
    """Adds this share to the width and the length of each aperture that breaks a ratio rule."""
    target_standoff_um: Annotated[
        float | None,
        Ask(
            "Wanted stand-off",
            "µm",
            group=DESIGN_GROUP,
            blank="near the present mean",
            step=5,
            ge=1,
            le=1000,
        ),
    ] = None
    """The height that every joint is to have. If it is empty, the possible one that is nearest to
    the present mean."""
    max_aperture_to_land: Annotated[
        float, Ask("Largest aperture over land", "%", group=DESIGN_GROUP, step=5, ge=0.1, le=5)
    ] = 1.2
    """The most that a design may print, as a share of body, sides, heel and toe together. The
    default is assumed: EPC's own designs reach 108 %."""

    @model_validator(mode="before")
    @classmethod
    def _load_example(cls, values: Any) -> Any:
        """A case study is shorthand for its rows, so the checked inputs hold those instead."""
        name = values.get("example") if isinstance(values, dict) else None
        if not isinstance(name, str) or name not in EXAMPLES:
            return values
        if values.get("pads"):
            raise ValueError("Give an example or your own pads, and not both")
        loaded = EXAMPLES[name].values()
        return loaded | values | {"example": None, "pads": loaded["pads"]}
