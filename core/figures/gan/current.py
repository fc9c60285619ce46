"""The charts of electromigration, short circuits, pulses and lidar."""

import numpy as np
import plotly.graph_objects as go

from ...analyses.gan.mechanisms import Electromigration, Lidar, Pulse, ShortCircuit
from ...models.gan import current
from ...quantities import Floats, number
from ..theme import BLUE, GREEN, LINES, add_curve, add_yours, figure, log_axis
from .marks import level, target, upright, years_of, yours_in_view

_POINTS = 200


def _sweep(low: float, high: float, *own: float) -> Floats:
    """Return a logarithmic sweep, widened to hold the user's own values."""
    return np.geomspace(min(low, min(own) / 1.5), max(high, max(own) * 1.5), _POINTS)


def life_by_density(mechanism: Electromigration) -> go.Figure:
    inputs = mechanism.inputs
    own_ka = np.maximum([x.a_per_cm2 / 1e3 for x in mechanism.conductions], 1e-3)
    ka = _sweep(2, 100, *own_ka)
    chart = figure(
        log_axis("Current density (kA/cm²)", ka[0], ka[-1]),
        log_axis("Life to 0.1 % failures, at least (years)", 1e-2, 1e5),
    )
    for celsius, colour in zip((75, 100, 125, 150), LINES, strict=False):
        life = years_of(current.electromigration_rate(ka * 1e3, celsius), inputs.hours_per_year)
        tested = (ka * 1e3 <= current.TESTED_A_PER_CM2) & (celsius >= 125)
        add_curve(chart, ka, life, tested, f"{celsius} °C", colour, "%{x:.3g}: %{y:.3g} years")
    level(chart, inputs.target_years, target(inputs.target_years))
    upright(chart, current.RATED_A_PER_CM2 / 1e3, "basis of the ratings")
    rates = [current.electromigration_rate(*x[:2]) for x in mechanism.conductions]
    own = years_of(np.array(rates), inputs.hours_per_year)
    yours_in_view(chart, own_ka, own, "Yours", "%{x:.3g} kA/cm²: %{customdata:.3g} years")
    return chart


def withstand_by_power(mechanism: ShortCircuit) -> go.Figure:
    """The law for both generations at the user's temperature, with the tests of table 3-1."""
    heating = mechanism.heating
    own_kw, times_us = heating.w_per_mm2 / 1e3, (mechanism.withstand_us, heating.microseconds)
    kw, shown_us = _sweep(0.8, 6, own_kw), _sweep(1, 100, *times_us)
    chart = figure(
        log_axis("Power density (kW/mm²)", kw[0], kw[-1]),
        log_axis("Withstand time (µs)", shown_us[0], shown_us[-1]),
    )
    hover = "%{x:.3g} kW/mm²: %{y:.3g} µs"
    tested_kw = [test.power_w / test.area_mm2 / 1e3 for test in current.SHORT_CIRCUIT_TESTS]
    tested = (kw >= min(tested_kw)) & (kw <= max(tested_kw))
    for generation, colour in ("4", GREEN), ("5", BLUE):
        law = np.array(
            [1e6 * current.withstand_s(1e3 * x, generation, heating.start_c) for x in kw]
        )
        name = f"Gen {generation} from {heating.start_c:g} °C"
        add_curve(chart, kw, np.where(law <= 1000, law, np.nan), tested, name, colour, hover)
        tests = [test for test in current.SHORT_CIRCUIT_TESTS if test.generation == generation]
        chart.add_scatter(
            x=[test.power_w / test.area_mm2 / 1e3 for test in tests],
            y=[test.mean_us for test in tests],
            error_y={"array": [test.deviation_us for test in tests]},
            customdata=[test.vgs_v for test in tests],
            mode="markers",
            marker={"color": colour, "symbol": "diamond", "size": 9},
            name=f"{tests[0].part}, measured",
            hovertemplate=f"{hover} at a VGS of %{{customdata}} V<extra></extra>",
        )
    level(chart, heating.microseconds, f"protection, {heating.microseconds:g} µs", "top left")
    add_yours(chart, own_kw, mechanism.withstand_us, "Yours", hover)
    return chart


def safe_operating_area(mechanism: Pulse) -> go.Figure:
    heating = mechanism.heating
    volts = _sweep(1, 200, heating.volts)
    amperes = _sweep(0.1, 100, heating.amperes, mechanism.highest_current_a or heating.amperes)
    chart = figure(
        log_axis("VDS (V)", volts[0], volts[-1]),
        log_axis("Drain current (A)", amperes[0], amperes[-1]),
    )
    hover = "%{x:.3g} V: %{y:.3g} A"
    widths_us = sorted({10, 100, 1000, heating.microseconds}) if mechanism.margin else []
    for width_us, colour in zip(widths_us, LINES, strict=False):
        name = f"{number(width_us)} µs" + " (yours)" * (width_us == heating.microseconds)
        add_curve(chart, volts, mechanism.safe_w(width_us) / volts, True, name, colour, hover)
    add_yours(chart, heating.volts, heating.amperes, "Your pulse", hover)
    return chart


def pulses_over_time(mechanism: Lidar) -> go.Figure:
    target_years = mechanism.inputs.target_years
    years = np.geomspace(target_years / 100, target_years * 10, _POINTS)
    pulses = mechanism.pulses * years / target_years
    shown = _sweep(pulses[0], pulses[-1], current.LIDAR_PULSES)
    chart = figure(
        log_axis("Time (years)", years[0], years[-1]), log_axis("Pulses", shown[0], shown[-1])
    )
    hover = "%{x:.3g} years: %{y:.3g} pulses"
    add_curve(chart, years, pulses, pulses <= current.LIDAR_PULSES, "Your mission", BLUE, hover)
    level(chart, current.LIDAR_PULSES, "survived in the test", "top left")
    add_yours(chart, target_years, mechanism.pulses, "At the target", hover)
    return chart
