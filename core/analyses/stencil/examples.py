"""The two case studies in the appendix of EPC's report."""

from typing import Any, NamedTuple

from ...models.stencil import Joint, Size


class StudiedPad(NamedTuple):
    """A pad with the stand-off that the report calculates, and the one that it measures."""

    name: str
    size: Size
    aperture_mm2: float
    joint: Joint
    printed_um: float
    measured_um: float

    def row(self) -> dict[str, Any]:
        cells = {"name": self.name, "aperture_mm2": self.aperture_mm2, "size": self.size}
        return cells | self.joint._asdict()


class Study(NamedTuple):
    title: str
    thickness_um: float
    pads: tuple[StudiedPad, ...]
    remark: str

    def values(self) -> dict[str, Any]:
        """Return the study as inputs."""
        return {"thickness_um": self.thickness_um, "pads": [pad.row() for pad in self.pads]}


EXAMPLES = {
    "epc23102": Study(
        "EPC23102",
        100,
        (
            StudiedPad("Pin 2", "small", 0.19, Joint(0.09, 0.03, 0.04, 0.06), 46, 48),
            StudiedPad("Pin 13", "medium", 0.31, Joint(0.16, 0.04, 0, 0.12), 54, 52),
            StudiedPad("Pin 10", "big", 2.01, Joint(1.85, 0.14, 0.15, 0.38), 57, 57),
        ),
        "The report's tilt of 3 µm (measured: 5 µm) compares only the opposite pins 13 and 10. "
        "Ours is the largest difference among all pads.",
    ),
    "epc2302": Study(
        "EPC2302",
        150,
        (
            StudiedPad("Pin 1", "medium", 0.52, Joint(0.25, 0.10, 0, 0.13), 76, 81),
            StudiedPad("Pin 7", "big", 1.55, Joint(1.10, 0.08, 0.12, 0.39), 81, 76),
        ),
        "The part was measured to tilt the other way than predicted, so a tilt of 5 µm is within "
        "the method's error.",
    ),
}
