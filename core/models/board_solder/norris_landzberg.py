"""How the life of a solder joint depends on the cycle: swing, top temperature and frequency."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...quantities import ZERO_C_K, Floats
from ..provenance import EPC, Mark

BOLTZMANN_EV_PER_K = 8.617333e-5
MELTS_C = {"SAC": 217.0, "SnPb": 183.0}


class Condition(NamedTuple):
    """A temperature cycle."""

    swing_k: float
    top_c: float
    cycles_per_day: float


class Law(NamedTuple):
    """A set of exponents."""

    title: str
    swing_exponent: float
    frequency_exponent: float
    activation_ev: float
    source: str
    scope: str
    mark: Mark = "published"
    frequency_mark: Mark = "published"
    alloy: str = "SAC"


LAWS = {
    "epc-projection": Law(
        "EPC's projection",
        2.3,
        0.0,
        0.18,
        f"{EPC}, eq. 3-19",
        "SAC305. A slow cycle does no more harm than a fast one, as in the report's projections.",
        frequency_mark="derived",
    ),
    "classic": Law(
        "Classic",
        2.3,
        1 / 3,
        0.18,
        f"{EPC}, eq. 3-19",
        "SAC305. A slow cycle does more harm, because solder creeps, as the report's text says.",
    ),
    "pan-sac": Law(
        "Pan's SAC",
        2.65,
        0.136,
        2185 * BOLTZMANN_EV_PER_K,
        "Pan et al., 2005",
        "SAC solder, fitted for 0 to 100 °C. The dwell is taken to scale with the cycle's length.",
        "secondary",
        "secondary",
    ),
    "snpb": Law(
        "Tin-lead",
        1.9,
        1 / 3,
        1414 * BOLTZMANN_EV_PER_K,
        "Norris and Landzberg, 1969",
        "Tin-lead solder. It needs a test of your own, as EPC's were made with SAC305.",
        "secondary",
        "secondary",
        "SnPb",
    ),
}


def norris_landzberg(
    swing_k: ArrayLike, top_c: ArrayLike, cycles_per_day: ArrayLike, test: Condition, law: Law
) -> Floats:
    """Return the life in cycles over that in a test: ``N ∝ f^p · ΔT^−β · exp(Ea/(k·Tmax))``.

    Parameters
    ----------
    swing_k, top_c
        The cycle's range in K and its highest temperature in °C. No swing gives infinity.
    cycles_per_day
        One day over the length of the cycle.
    test
        The condition at which the life is known.
    law
        The exponents, such as ``LAWS["epc-projection"]``.

    References
    ----------
    Gajare et al., EPC Phase 16, eq. 3-19.
    """
    swing, top, per_day = (np.asarray(x, np.float64) for x in (swing_k, top_c, cycles_per_day))
    colder = 1 / (top + ZERO_C_K) - 1 / (test.top_c + ZERO_C_K)
    with np.errstate(divide="ignore", over="ignore"):
        return np.asarray(
            (per_day / test.cycles_per_day) ** law.frequency_exponent
            * (swing / test.swing_k) ** -law.swing_exponent
            * np.exp(law.activation_ev / BOLTZMANN_EV_PER_K * colder)
        )
