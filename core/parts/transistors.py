"""EPC's GaN transistors, and which of the report's tests stand for each."""

import math
import tomllib
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

from ..models.gan.drain import FAMILIES
from ..models.provenance import Mark

Package = Literal["LGA", "BGA", "QFN"]
SOURCE = "EPC's product selector of 2026 and its SPICE library v1.102"

# The solder tests, by part. Of two tests of one size, that with the shorter life stands first.
_SOLDER_TESTS = {
    "EPC2218A": "epc2218a",
    **{part: part.lower() for part in ("EPC2204", "EPC2218", "EPC2069", "EPC2071", "EPC2206")},
    "EPC2302": "epc2302-2oz",
}


class Transistor(NamedTuple):
    """A listed transistor. `transistors.toml` says where each figure is from."""

    name: str
    status: str
    package: Package
    rated_v: float
    gate_rating_v: float
    rated_a: float
    pulsed_a: float
    length_mm: float
    width_mm: float
    rds_mohm: float  # typical, at 25 °C
    rds_factors: list[float]  # at 100, 125 and 150 °C
    rds_mark: Mark
    qgs_nc: float
    qgd_nc: float
    qoss_nc: float
    qoss_at_v: float
    qoss_at_mark: Mark
    qoss_exponent: float
    plateau_v: float
    vsd_v: float
    rg_ohm: float
    generation: int | None = None
    rth_jb_k_per_w: float | None = None

    @property
    def is_for_new_designs(self) -> bool:
        return self.status in ("preferred", "active")

    @property
    def source(self) -> str:
        return SOURCE if self.is_for_new_designs else f"{SOURCE}, and it is {self.status}"

    @property
    def family(self) -> str:
        """That of the drain model, which describes the fifth generation alone; or "other"."""
        rating = f"{self.rated_v:g}"
        return rating if self.generation == 5 and rating in FAMILIES else "other"


@cache
def transistors() -> dict[str, Transistor]:
    """Return the listed transistors by their part numbers."""
    document = tomllib.loads(Path(__file__).with_name("transistors.toml").read_text("utf-8"))
    return {name: Transistor(name, **figures) for name, figures in document.items()}


def solder_test(name: str, package: Package, sides_mm: tuple[float, float]) -> tuple[str, bool]:
    """Return the test to scale a part's solder life from, and whether that covers the part.

    An untested part takes the nearest one of its package that is no smaller: on either side if
    there is one, and else across its diagonal. No BGA was tested, so one takes an LGA's test.
    """
    if name in _SOLDER_TESTS:
        return _SOLDER_TESTS[name], True
    kind, (width_mm, length_mm) = "QFN" if package == "QFN" else "LGA", sorted(sides_mm)

    def diagonal_mm(part: Transistor) -> float:
        return math.hypot(part.length_mm, part.width_mm)

    tested = [
        part for part in map(transistors().__getitem__, _SOLDER_TESTS) if part.package == kind
    ]
    larger = [part for part in tested if diagonal_mm(part) >= math.hypot(length_mm, width_mm)]
    around = [part for part in larger if part.length_mm >= length_mm and part.width_mm >= width_mm]
    nearest = min(around or larger, key=diagonal_mm) if larger else max(tested, key=diagonal_mm)
    return _SOLDER_TESTS[nearest.name], bool(larger) and package == kind


def tested_part(test: str) -> Transistor:
    """Return the part of a solder test."""
    return transistors()[next(name for name, own in _SOLDER_TESTS.items() if own == test)]
