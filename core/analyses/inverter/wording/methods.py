"""The equations between the application and the junction, as a page or a report shows them."""

from ....mission.inverter import renewables, vehicle
from ....models.provenance import Method, Parameter
from ..leg import Leg

APPLICATION_METHODS = {
    "drive": Method(
        "Vehicle and motor",
        (
            r"F = m\,(a + g\,c_r\cos\alpha + g\sin\alpha) + \tfrac12 \rho\, c_d A\, v^2",
            r"I_q = T/k_t, \quad V_d = -\omega L I_q, \quad "
            r"V_q = k_t \omega_m/3 + \omega L I_d",
        ),
        "Road load, and a non-salient permanent-magnet motor in its steady state",
        (
            "Id is zero until the modulation reaches 1. From there on it weakens the field.",
            "At rest the brakes hold the vehicle. To hold it by the motor, give operating points.",
        ),
        (Parameter("Air density", vehicle.AIR_KG_PER_M3, "kg/m³", "assumed"),),
    ),
    "solar": Method(
        "Solar array",
        (
            r"P = P_{rated} \min\!\left(1,\ \frac{P_{DC}}{P_{AC}}\, \frac{G}{1000}\,"
            r"[1 + \gamma\,(T_{air} + c\,G - 25)]\right)",
        ),
        "Power in proportion to the irradiance, less the cells' warming",
        ("Tilt, shade and soiling are left out, and the DC voltage is constant.",),
        (
            Parameter("γ", renewables.POWER_PER_K, "1/K", "assumed"),
            Parameter("c", renewables.CELL_K_PER_W_M2, "K·m²/W", "assumed"),
        ),
    ),
    "wind": Method(
        "Wind turbine, generator side",
        (
            r"P = P_{rated}\, \frac{v^3 - v_{in}^3}{v_{rated}^3 - v_{in}^3}, \quad "
            r"f,\, V \propto v \quad \text{up to } v_{rated}",
        ),
        "A cubic power curve, and a rotor that follows the wind down to 40 % of its speed",
        ("Gusts are synthetic: normally distributed about each row, and the same in every run.",),
        (
            Parameter("Correlation time of the gusts", renewables.GUST_TIME_S, "s", "assumed"),
            Parameter("Exponent of the wind's height", renewables.SHEAR_EXPONENT, "", "assumed"),
        ),
    ),
}

_LOSSES = (
    r"p(\theta) = d(u)\, v(i, T_j)\, |i| + f_{sw}\, E(i, V, T_j), \quad "
    r"i = \sqrt2\, I \sin\theta, \quad u = m \sin(\theta + \varphi)"
)
_DUTIES = {
    2: r"d_\pm = (1 \pm u)/2, \quad V = V_{DC}",
    3: r"d_\pm = \max(\pm u, 0), \quad d_0 = 1 - |u|, \quad V = V_{DC}/2",
}
_TYPED = (
    r"v = V_0 + r\,|i|, \quad E = E_{test} \left(\frac{i}{I_{test}}\right)^{k_i}"
    r"\left(\frac{V}{V_{test}}\right)^{k_v} [1 + c\,(T_j - T_{hot})]"
)


def losses_methods(leg: Leg) -> list[Method]:
    """Return how the losses are found, with the values of each device."""
    topology, found = leg.inverter.topology, []
    limits = [
        "Each chip has the duty d of the output levels at which it conducts.",
        "A MOSFET conducts in reverse through its channel, and its diode in the dead times.",
        "Current ripple and leakage are left out. The current is taken to lag.",
    ]
    if leg.inverter.pwm == "space-vector":
        limits.append("u is less the mean of the highest and the lowest of the three references.")
    source = f"{topology.title} three-phase inverter, averaged over a switching period"
    found.append(Method("Losses", (_LOSSES, _DUTIES[len(topology.levels)]), source, tuple(limits)))
    for device in leg.distinct:
        is_typed = len(device.reaches) < 2 * len(device.losses) - device.is_one_die
        origin = (
            "The file's curves, linear between their points"
            if device.reaches
            else "Lines and power laws"
        )
        latex = (_TYPED,) if is_typed else ()
        found.append(Method(f"Device: {device.name}", latex, origin, (), device.parameters()))
    return found


TEMPERATURES = Method(
    "Temperatures and cycles",
    (
        r"T_j = T_{coolant} + Z_{sink} * 6 \sum_{chips} p + (Z_{cs} + Z_{jc}) * p",
        r"D = \sum_{slow} \frac{n}{N_f} + \sum_{rows} \frac{f\,\Delta t}"
        r"{N_f(\Delta T_{ripple},\ t_{on} = 1/2f)}",
    ),
    "Foster networks in series, rainflow after ASTM E1049, and Miner's rule",
    (
        "The mission repeats, and starts in its periodic steady state.",
        "Slow cycles run from the minimum of the ripple to its peak. No period is counted twice.",
        "Each life is that of one part. The chips heat each other only through the sink.",
        "A die that conducts in both half periods has its second swing counted too.",
    ),
)
