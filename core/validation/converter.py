"""The half bridge's losses beside a circuit simulation.

EPC's SPICE models v1.102 in ngspice 39: a 5 V drive through 2 Ω on and 0.6 Ω off, 10 ns of dead
time and a damped loop of 0.3 nH. Both sides rest on EPC's data, so this checks no hardware.
"""

from functools import partial

from ..analyses.converter import Inputs
from ..analyses.converter.simulation import FETS, circuit_of, fet_of
from ..models.half_bridge import bridge_losses
from .check import Check

# Part, V in, V out, kHz, µH and the inductor's A; then the simulated W of the control FET and of
# the synchronous one, each at 25 and 100 °C.
_SIMULATED = (
    (("EPC2218", 48, 12, 500, 2.2, 2), (0.544, 0.570), (0.117, 0.129)),
    (("EPC2218", 48, 12, 500, 2.2, 10), (1.079, 1.210), (0.268, 0.363)),
    (("EPC2218", 48, 12, 500, 2.2, 25), (1.605, 1.995), (1.489, 2.073)),
    (("EPC2218", 48, 12, 500, 0.47, 2), (0.149, 0.190), (0.326, 0.440)),
    (("EPC2204", 48, 12, 1000, 2.2, 10), (1.256, 1.471), (0.602, 0.771)),
    (("EPC2215", 150, 48, 200, 22, 10), (3.211, 3.397), (0.533, 0.736)),
    (("EPC2218", 36, 60, 200, 10, 12), (0.751, 0.892), (0.253, 0.361)),
)
_TOLERANCE = 0.1  # as for the switching losses of the inverter's circuit simulation
_WHY = {
    "control": "The equations give the FET all of the output charge's energy. In the simulation, "
    "the loop's damping takes some of it.",
    "synchronous": "The equations err high. The simulated loop's damping takes some of the loss.",
}


def loss_w(point: tuple[str, float, float, float, float, float], fet: int, tj_c: float) -> float:
    """Return one FET's loss at a fixed junction temperature."""
    part, vin_v, vout_v, khz, microhenry, current_a = point
    inputs = Inputs(device=part, frequency_khz=khz, inductance_uh=microhenry)
    duty = vout_v / vin_v if vin_v > vout_v else 1 - vin_v / vout_v
    losses = bridge_losses(fet_of(inputs), circuit_of(inputs), max(vin_v, vout_v), duty, current_a)
    return float(losses.total_w(fet_of(inputs), tj_c)[fet])


CHECKS = tuple(
    Check(
        "Converter losses",
        "{}, {} to {} V, {} kHz, {} µH, {} A".format(*point) + f": {name} FET at {tj_c} °C",
        "EPC's SPICE models v1.102 in ngspice 39",
        watts,
        partial(loss_w, point, fet, tj_c),
        _TOLERANCE,
        "W",
        why=_WHY[name],
        evidence="other-tool",
        known_miss=True,
    )
    for point, *simulated in _SIMULATED
    for fet, name in enumerate(FETS)
    for tj_c, watts in zip((25, 100), simulated[fet], strict=True)
)
