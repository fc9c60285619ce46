"""What an engineer could change about a stencil: its foil, or the apertures that fail."""

from collections.abc import Iterator

from ...judge import Lever
from .result import Result

_FOILS_UM = (200, 180, 150, 125, 120, 100, 80, 75, 60, 50)  # that can be bought; assumed
_MOST_ENLARGED_PERCENT = 50  # assumed


def levers(result: Result) -> Iterator[Lever]:
    if not result.failing:
        return
    now_um = result.inputs.thickness_um
    foils_um = [now_um, *(um for um in _FOILS_UM if um < now_um)]
    yield Lever(
        "thickness_um",
        0,
        len(foils_um) - 1,
        lambda i: f"use a {foils_um[int(i)]:g} µm stencil",
        lambda i: {"thickness_um": foils_um[int(i)]},
        whole=True,
    )
    now = int(100 * result.inputs.enlargement)
    yield Lever(
        "enlargement",
        now,
        max(_MOST_ENLARGED_PERCENT, now),
        lambda percent: f"make the failing apertures {percent:g} % wider and longer",
        lambda percent: {"enlargement": percent / 100},
        whole=True,
    )
