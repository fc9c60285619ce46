"""The figures of the power-cycling sources."""

import math
from functools import partial

import numpy as np

from ..analyses.power_cycling import Inputs, analyse
from ..mission.cycles import count_cycles
from ..mission.thermal import foster_response
from ..models import (
    CIPS08_BOND_WIRE,
    CIPS08_SOLDER,
    SEMIKRON_BASELESS,
    SEMIKRON_BASEPLATE,
    SEMIKRON_SINTERED,
    cips08,
    delay_corrected_swing,
    lesit,
    semikron,
    skim63,
)
from ..models.power_cycling.semikron import TESTED
from ..quantities import ZERO_C_K
from .check import Check

_check = partial(Check, "Power cycling")
_recomputed = partial(_check, tolerance=5e-4, basis="recomputed")  # given to four figures or more

_SEMIKRON = "Semikron AN 21-001"
_SCHWABE = "Schwabe et al. 2023"
_OTHER_PROFILE = (
    "The paper's profile is not published. Ours is synthetic and not tuned to it: what carries "
    "over is the contrast between traction and wind."
)


def _test_4_damage(stitch_current_a: float) -> float:
    """198 million cycles of 18–19 K and then 72 million of 30 K, to 150 °C with 10 ms on."""
    nf = cips08([18.5, 30], 150, 0.01, stitch_current_a=stitch_current_a)
    return float((np.array([198e6, 72e6]) / nf).sum())


def _solder_fit_gain_percent(example: str) -> float:
    plain, fitted = (
        analyse(
            Inputs.checked({"example": example, "model": model, "gain_when_hot": True})
        ).life.years
        for model in ("cips08", "cips08-solder-fit")
    )
    return 100 * (fitted / plain - 1)


def _astm_count(swing: float) -> float:
    cycles = count_cycles(range(9), [-2, 1, -3, 5, -1, 3, -4, 4, -2], repeating=False)
    return float(cycles.count[cycles.swing_k == swing].sum())


def _square_wave_swing_k() -> float:
    return float(np.ptp(foster_response([0, 1, 10], [100, 0, 0], [0.1, 0.2], [0.5, 5]).rise_k))


_SQUARE_WAVE_K = 100 * sum(
    r * (1 - math.exp(-1 / tau)) * (1 - math.exp(-9 / tau)) / (1 - math.exp(-10 / tau))
    for r, tau in ((0.1, 0.5), (0.2, 5))
)
_SEMIKRON_POINTS = (
    ("baseplate", 1, SEMIKRON_BASEPLATE, 1.1528e5, 9.796e6),
    ("no baseplate", 2, SEMIKRON_BASELESS, 1.2740e5, 7.720e6),
    ("sintered", 3, SEMIKRON_SINTERED, 2.0854e5, 2.017e7),
)

CHECKS = (
    *(
        _check(
            f"Semikron baseplate, {top_c - 60} to {top_c} °C",
            f"{_SEMIKRON}, section 2.3",
            nf,
            partial(semikron, 60, top_c, 2),
            tolerance=5e3 / nf,
            unit="cycles",
            why="Printed to two figures. The note states no on-time: 2 s is derived.",
        )
        for top_c, nf in ((100, 880e3), (150, 260e3))
    ),
    *(
        _recomputed(
            f"Semikron {name}, {swing_k} K to 150 °C, {t_on_s} s",
            f"{_SEMIKRON}, table {table}",
            nf,
            partial(semikron, swing_k, 150, t_on_s, parameters),
            unit="cycles",
        )
        for name, table, parameters, *values in _SEMIKRON_POINTS
        for (swing_k, t_on_s), nf in zip(((80, 1), (30, 10)), values, strict=True)
    ),
    _check(
        "Semikron, lowest tested mean temperature",
        f"{_SEMIKRON}, section 1.4",
        32,
        lambda: min(TESTED.tj_mean_k or ()) - ZERO_C_K,
        "conflict",
        "°C",
        why="The note gives this limit both as 333 K and as 32 °C. We follow the kelvin figure, "
        "which makes the narrower range.",
    ),
    _recomputed(
        "CIPS 08, 80 K to 150 °C, 1 s, 10 A",
        f"{_SCHWABE}, eq. 2",
        2.2551e5,
        lambda: cips08(80, 150, 1),
        unit="cycles",
    ),
    _check(
        "CIPS 08, Miner's sum at the end of test 4, 10 A a stitch",
        f"{_SCHWABE}, section IV",
        1,
        lambda: _test_4_damage(10),
        "comparison",
        basis="measured",
        why="The modules failed, so the sum should be near 1. One test, with its scatter.",
    ),
    _check(
        "CIPS 08, the same sum with I = 150 A",
        f"{_SCHWABE}, sections IV and VII",
        1,
        lambda: _test_4_damage(150),
        "conflict",
        basis="measured",
        why="The paper quotes the module's 150 A for I, but then its own test would have outlived "
        "the model sevenfold. I is the current of one bond stitch, and we use that.",
    ),
    *(
        _recomputed(
            f"{name}, gain at {swing_k} K",
            f"{_SCHWABE}, eq. {eq}",
            gain,
            partial(fit.gain, swing_k),
        )
        for name, eq, fit, gains in (
            ("CIPS 08 modified", 5, CIPS08_BOND_WIRE, (8.687, 6866)),
            ("CIPS 08 solder fit", 6, CIPS08_SOLDER, (3.268, 611.1)),
        )
        for swing_k, gain in zip((28, 25), gains, strict=True)
    ),
    _recomputed(
        "True swing of a 50 K reading taken 200 µs late",
        f"{_SCHWABE}, eq. 3",
        55.7,
        lambda: delay_corrected_swing(50),
        unit="K",
    ),
    _check(
        "Life gained by the solder fit, traction",
        f"{_SCHWABE}, section VII",
        4,
        partial(_solder_fit_gain_percent, "traction"),
        "comparison",
        "%",
        why=_OTHER_PROFILE,
    ),
    _check(
        "Life gained by the solder fit, wind",
        f"{_SCHWABE}, sections VII and VIII",
        268,
        partial(_solder_fit_gain_percent, "wind"),
        "comparison",
        "%",
        why=_OTHER_PROFILE + " The paper also calls its +268 % a factor of 2.7, which is +170 %.",
    ),
    _recomputed(
        "LESIT, 60 K about 80 °C",
        "Held et al. 1997 (secondary)",
        2.158e5,
        lambda: lesit(60, 110),
        unit="cycles",
    ),
    _recomputed(
        "SKiM63, 70 K about 117.5 °C, 1 s",
        "Scheuermann et al. 2014 (secondary)",
        4.346e5,
        lambda: skim63(70, 152.5, 1),
        unit="cycles",
    ),
    *(
        _check(
            f"Rainflow example, ranges of {swing}",
            "ASTM E1049-85, clause 5.4.4 (secondary)",
            count,
            partial(_astm_count, swing),
            0.0,
            "cycles",
        )
        for swing, count in ((3, 0.5), (4, 1.5), (6, 0.5), (8, 1.0), (9, 0.5))
    ),
    _check(
        "Foster network, swing under 100 W for 1 s in 10",
        "Hunger and Bayerer 2010, eq. 2",
        _SQUARE_WAVE_K,
        _square_wave_swing_k,
        1e-9,
        "K",
        "closed form",
    ),
)
