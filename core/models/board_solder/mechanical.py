"""The limits on pressing a part and bending its board (EPC Phase 16, sections 3.5.3 to 3.5.5)."""

from typing import NamedTuple

from .references import Package

N_PER_MM2_PER_PSI = 6.894757e-3


class Limit(NamedTuple):
    """A load to stay within, and the highest that every tested part survived."""

    title: str
    unit: str
    allowed: float
    survived: float
    evidence: str


BACKSIDE_PRESSURE = Limit(
    "Backside pressure",
    "psi",
    50,
    400,
    f"EPC advises at most 50 psi, which is {50 * N_PER_MM2_PER_PSI:.3g} N on each mm² of die. "
    "Two types of chip-scale part survived 400 psi.",
)
BENDING: dict[Package, Limit] = {
    "chip-scale": Limit(
        "Board bending",
        "mm",
        2,
        4,
        "AEC-Q200 asks for 2 mm, on a clamped board 100 mm long and 1.6 mm thick. All four EPC2206 "
        "survived 4 mm; the joints of two cracked at 6 mm.",
    ),
    "qfn": Limit(
        "Board bending",
        "mm",
        2,
        10,
        "Sections showed no crack after 2 mm, on a 1.6 mm board over a span of 90 mm. All ten QFN "
        "parts survived 10 mm; the dies of two cracked at about 11 mm.",
    ),
}
