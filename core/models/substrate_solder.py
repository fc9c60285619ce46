"""The solder between a module's substrate and its baseplate, after Hunger and Bayerer 2010."""

import numpy as np
from numpy.typing import ArrayLike

from ..messages import InputError
from ..quantities import Floats


def substrate_solder(case_swing_k: ArrayLike, c1: float, c2: float) -> Floats:
    """Return the cycles until Rth has risen by 20 %: ``N = C1 · ΔTc^C2``.

    Parameters
    ----------
    case_swing_k
        Swing of the case under the hottest chip, in K. Without a swing, N is infinite.
    c1, c2
        The paper prints neither. They come from a vendor's curve or from tests; `c2` is negative.
    """
    with np.errstate(divide="ignore", over="ignore"):
        return np.asarray(c1 * np.asarray(case_swing_k, dtype=np.float64) ** c2)


def cycles_from_crack(cycles_run: float, crack_mm: float, end_of_life_crack_mm: float) -> float:
    """Return the cycles at which a crack found after a test would have ended the life (eq. 3)."""
    if crack_mm <= 0:
        raise InputError("A test that left no crack cannot be converted. It is a lower bound.")
    return cycles_run * end_of_life_crack_mm / crack_mm


def fit_coffin_manson(case_swing_k: ArrayLike, cycles: ArrayLike) -> tuple[float, float]:
    """Return C1 and C2 by least squares in log N. Every point must be an end of life."""
    log_swing, log_cycles = np.log(case_swing_k), np.log(cycles)
    if len(log_swing) < 2 or np.ptp(log_swing) < 0.01:
        raise InputError(
            "The curve needs an end of life or a measured crack at two different swings. A test "
            "with no crack is only a lower bound. Add a point."
        )
    spread = log_swing - log_swing.mean()
    c2 = float(spread @ log_cycles / (spread @ spread))
    if not -20 <= c2 <= -0.5:
        raise InputError(
            f"The points give the exponent C2 = {c2:.3g}, and solder lies well within −20 to −0.5: "
            "a larger swing has fewer cycles. Check the points."
        )
    return float(np.exp(log_cycles.mean() - c2 * log_swing.mean())), c2
