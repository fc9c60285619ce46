"""Test results to start from."""

import math
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from ...models.life import weibull_ratio
from ...models.power_cycling.curve import BOLTZMANN_EV_PER_K
from ...models.provenance import EPC
from ...quantities import ZERO_C_K
from .observations import Meaning
from .row import Row

TEMPLATE = (
    "cycles,state,count,swing_k,tj_mean_c\n"
    "61000,failed,1,80,100\n74000,failed,1,80,100\n88000,failed,1,80,100\n90000,survived,3,80,100\n"
    "19000,failed,1,100,100\n26000,failed,1,100,100\n31000,failed,1,100,100\n"
)

_EPC_PARTS = 104
_EPC_READ_POINTS = (850, 1300, 1600, 1800, 2000)
_EPC_FAILED_PERCENT = {"1 oz Cu": (0, 1.0, 14.0, 26.0, 44.3), "2 oz Cu": (0, 6.9, 21.8, 41.6, 62.9)}


class Example(NamedTuple):
    title: str
    rows: tuple[Row, ...]
    note: str
    meaning: Meaning
    settings: dict[str, Any]  # the other inputs that go with it


def _epc_rows() -> tuple[Row, ...]:
    rows = []
    for leg, percents in _EPC_FAILED_PERCENT.items():
        row = partial(Row, leg=leg, stress=165, temperature_c=125)
        failed = [round(_EPC_PARTS * percent / 100) for percent in percents]
        for (start, before), (end, after) in pairwise(zip(_EPC_READ_POINTS, failed, strict=True)):
            rows.append(row(time=end, last_good=start, count=after - before))
        rows.append(row(time=end, state="survived", count=_EPC_PARTS - after))
    return tuple(rows)


def _synthetic_rows() -> tuple[Row, ...]:
    """Five modules a leg, at the median ranks of the law that the example's note states."""
    rows, stop = [], 250_000
    for swing_k, mean_c in ((60, 120), (80, 110), (80, 80), (110, 95)):
        median = 3e11 * swing_k**-4.5 * math.exp(0.15 / (BOLTZMANN_EV_PER_K * (mean_c + ZERO_C_K)))
        for rank in range(1, 6):
            cycles = round(median * weibull_ratio(0.5, (rank - 0.3) / 5.4, 5), -2)
            rows.append(
                Row(
                    time=min(cycles, stop),
                    state="failed" if cycles < stop else "survived",
                    stress=swing_k,
                    temperature_c=mean_c,
                )
            )
    return tuple(rows)


EPC_BOARDS = Example(
    "EPC table 3-6, two boards",
    _epc_rows(),
    f"The data are table 3-6 of {EPC}: the EPC2302 cycled from −40 to 125 °C. It prints shares "
    f"of {_EPC_PARTS} parts a leg, which are rounded here to whole parts.",
    Meaning("cycles", "swing", "top"),
    {"life_unit": "cycles"},
)
POWER_CYCLING = Example(
    "Synthetic power-cycling test",
    _synthetic_rows(),
    "The data are synthetic, made with n = 4.5, Ea = 0.15 eV and a shape of 5.",
    Meaning("cycles", "swing", "mean"),
    {
        "life_unit": "cycles",
        "fit": "power-arrhenius",
        "stress_kind": "swing",
        "temperature_kind": "mean",
    },
)
EXAMPLES = (EPC_BOARDS, POWER_CYCLING)
