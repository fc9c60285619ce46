"""What the analysis needs of a lifetime curve, whichever joint it describes."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...models.provenance import Mark
from ...quantities import Floats

_ANY = (-np.inf, np.inf)


@dataclass(frozen=True, eq=False)
class Curve:
    """Cycles to the wanted failure probability, as a power law in the swing."""

    title: str
    nf: Callable[[ArrayLike, ArrayLike, ArrayLike], Floats]  # of swing, top and cycles a day
    swing_exponent: float  # positive
    weibull_shape: float
    shape_mark: Mark
    source: str
    melts_c: float
    tested_swing_k: tuple[float, float]
    tested_top_c: tuple[float, float] = _ANY
    fastest_per_day: float = np.inf  # that was tested, if the curve credits speed
    lower_bound: bool = False

    def tested(self, swing_k: Floats, top_c: Floats | float) -> NDArray[np.bool_]:
        """Return which cycles lie within the tests behind the curve."""
        (least_k, most_k), (coolest_c, hottest_c) = self.tested_swing_k, self.tested_top_c
        return (
            (least_k <= swing_k) & (swing_k <= most_k) & (coolest_c <= top_c) & (top_c <= hottest_c)
        )

    @property
    def tested_text(self) -> str:
        def span(low: float, high: float) -> str:
            return f"{low:g}" if low == high else f"{low:g} to {high:g}"

        tops = "" if self.tested_top_c == _ANY else f", with tops of {span(*self.tested_top_c)} °C"
        return f"swings of {span(*self.tested_swing_k)} K{tops}"
