import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from core.analyses.inverter import Inputs
from core.analyses.inverter.leg import leg_from
from core.mission.cycles import count_cycles
from core.mission.damage import total_damage
from core.mission.inverter.circuit import OperatingPoints
from core.mission.inverter.counting import chip_cycles
from core.mission.inverter.renewables import Rating, solar_points, wind_points
from core.mission.inverter.run import run_through
from core.mission.inverter.stepping import temperatures
from core.mission.inverter.vehicle import Vehicle, drive_points
from core.models.power_cycling import MODELS, ModelSettings
from core.readers import File
from core.readers.devices import read_device
from tests.pulses import periodic_rise, pulse_by_pulse

CAR = Vehicle(1500, 0.6, 0.01, 0.3, 10, 0.9, 0.5, 4, 1.0, 0.3)
FLAT = {
    "switch_threshold_cold_v": 0.8,
    "switch_resistance_cold_mohm": 4.2,
    "switch_energy_per_k": 0,
}


def inverter(typed=(), sink_r=0.01, parallel=1, **files):
    cooling = {"sink_r_k_per_w": sink_r, "sink_tau_s": 30, "parallel_modules": parallel}
    return leg_from(Inputs(switching_khz=8, **cooling, **dict(typed)), files).inverter


def agrees_with_the_pulses(built, frequency_hz, m, cos_phi, topology="two-level"):
    point = 150, frequency_hz, m, cos_phi, 650
    ours = temperatures(built, OperatingPoints.of([0, 10], *point, 40))
    pulsed = pulse_by_pulse(topology, built, *point, 40)
    assert list(pulsed) == [chip.name for chip in built.chips]
    for chip, own in enumerate(pulsed.values()):
        tj_max_c, tj_min_c = ours.tj_max_c[chip, 0], ours.tj_min_c[chip, 0]
        assert ours.loss_w[chip, 0] == pytest.approx(own.mean_loss_w, rel=0.02)
        assert tj_max_c - tj_min_c == pytest.approx(own.swing_k, rel=0.05)
        assert tj_max_c == pytest.approx(own.tj_max_c, abs=1)


@pytest.mark.parametrize("frequency_hz", [1, 5, 20, 50, 200])
@pytest.mark.parametrize(("m", "cos_phi"), [(0.9, 0.85), (0.9, -0.85), (0.1, 0.3)])
def test_losses_and_ripple_are_those_of_the_pulses(frequency_hz, m, cos_phi):
    agrees_with_the_pulses(inverter(), frequency_hz, m, cos_phi)


@pytest.mark.parametrize(("frequency_hz", "pwm"), [(4, "sine"), (20, "space-vector")])
@pytest.mark.parametrize("cos_phi", [0.85, -0.85])
@pytest.mark.parametrize("switch_type", ["igbt", "sic"])
@pytest.mark.parametrize("topology", ["two-level", "npc", "t-type"])
def test_so_are_those_of_every_leg(topology, switch_type, cos_phi, frequency_hz, pwm):
    typed = {"topology": topology, "switch_type": switch_type, "pwm": pwm, "dead_time_ns": 1250}
    agrees_with_the_pulses(inverter(typed), frequency_hz, 0.9, cos_phi, topology)


@pytest.mark.parametrize("cos_phi", [0.5, -0.5, -0.95])
def test_so_is_the_sharp_peak_where_a_three_level_chip_stops_switching(cos_phi):
    built, point = inverter({"topology": "t-type"}), (150, 8, 0.9, cos_phi, 650, 40)
    ours = temperatures(built, OperatingPoints.of([0, 10], *point))
    swings_k = [own.swing_k for own in pulse_by_pulse("t-type", built, *point).values()]
    assert (ours.tj_max_c - ours.tj_min_c)[:, 0] == pytest.approx(swings_k, rel=0.05)


@pytest.mark.parametrize(
    "name", ["Infineon_FF300R12KE3", "CREE_WAB300M12BM3", "Fuji_2MBI300XBE065-50"]
)
@pytest.mark.parametrize("frequency_hz", [1, 200])
def test_so_are_those_of_a_real_device(real_file, name, frequency_hz):
    datasheet = read_device(File.at(real_file(f"devices/{name}.json")))
    agrees_with_the_pulses(inverter(device=datasheet), frequency_hz, 0.9, 0.85)


@pytest.mark.parametrize("frequency_hz", [2, 20])
def test_a_mosfet_has_the_two_swings_that_its_pulses_make(frequency_hz):
    built = inverter({"switch_type": "sic"})._replace(switching_hz=400.0 * frequency_hz)
    point = 200, frequency_hz, 0.2, 0.9, 650
    tj_c = pulse_by_pulse("two-level", built, *point, 40)["switch"].tj_c
    made = np.sort(count_cycles(np.arange(len(tj_c)), tj_c).swing_k)[-2:]
    ripple = (
        run_through(built, OperatingPoints.of([0, 10], *point, 40)).chips["switch"].cycles.ripple
    )
    assert np.sort(ripple.swing_k) == pytest.approx(made, abs=0.05 * made[1])
    assert ripple.count == pytest.approx([10 * frequency_hz] * 2)


@pytest.mark.parametrize("frequency_hz", [0.05, 0.2, 1])
def test_the_case_follows_a_slow_output_frequency(frequency_hz):
    built, point = (
        inverter()._replace(switching_hz=1000.0 * frequency_hz),
        (250, frequency_hz, 0.05, 0.9, 700),
    )
    ours = run_through(built, OperatingPoints.of([0, 100], *point, 40)).chips
    for name, pulsed in pulse_by_pulse("two-level", built, *point, 40).items():
        ripple = ours[name].case_cycles.ripple
        assert ripple.swing_k[0] == pytest.approx(np.ptp(pulsed.case_c), rel=0.03)
        assert ripple.count[0] == pytest.approx(100 * frequency_hz)


@pytest.mark.parametrize("frequency_hz", [0.2, 1])
def test_each_phase_of_a_slow_period_has_the_loss_of_its_own_temperature(frequency_hz):
    built = inverter()._replace(switching_hz=8e3 * frequency_hz)
    agrees_with_the_pulses(built, frequency_hz, 0.9, 0.85)


def with_a_bend(chip):
    """Its energy is no longer linear in temperature, so the tables have several spans."""
    name = "switch" if chip.switch else "diode"
    own = getattr(chip, name)
    bent = own._replace(energy_j=lambda i, v, t: own.energy_j(i, v, t) * (0.8 + (t / 300) ** 2))
    return chip._replace(**{name: bent})


@pytest.mark.parametrize("switch_type", ["igbt", "sic"])
def test_blocks_give_the_damage_of_the_whole_run(switch_type):
    seconds, random = np.arange(20_000), np.random.RandomState(0)
    season = 60 * np.sin(2 * np.pi * seconds / len(seconds))
    current_a = (130 + season) * (seconds % 700 < 300) + random.uniform(0, 15, len(seconds))
    frequency_hz = 3 + 2.9 * np.sin(seconds / 90)
    points = OperatingPoints.of(np.arange(20_001), current_a, frequency_hz, 0.5, 0.8, 650, 40)
    built = inverter({"switch_type": switch_type})
    whole, blocks = (run_through(built, points, 0, rows).chips["switch"] for rows in (20_000, 1700))
    for model in "lesit", "semikron-baseplate":
        curve = MODELS[model].curve(ModelSettings())
        for kinds in "cycles", "case_cycles":
            one, many = (
                sum(total_damage(c, curve) for c in getattr(run, kinds)) for run in (whole, blocks)
            )
            # Blocks this short leave most large cycles open, whose heating times err to be long.
            assert 0.995 < many / one < (1.005 if model == "lesit" else 1.03)
    assert blocks.cycles.slow.swing_k.max() == pytest.approx(
        whole.cycles.slow.swing_k.max(), abs=0.5
    )
    assert blocks.hottest == whole.hottest
    assert blocks.losses_w == pytest.approx(whole.losses_w)


@given(st.lists(st.sampled_from([1.0, 2, 30]), min_size=1, max_size=12), st.data())
def test_any_part_of_a_mission_with_added_rows_and_a_switching_column_is_right(steps_s, data):
    time_s, rows = np.cumsum([0, *steps_s]), np.arange(len(steps_s))
    points = OperatingPoints.of(time_s, rows, 50, 0.9, 0.9, 600, 40)
    points = points.switched_at(time_s[:-1], 1e3 + rows).split(after_s=3)
    edges_s = np.sort(np.r_[time_s, time_s[:-1][np.diff(time_s) > 6] + 3])
    start = data.draw(st.integers(0, len(edges_s) - 2))
    stop = data.draw(st.integers(start + 1, len(edges_s) + 2))
    part, row = points.part(start, stop), np.searchsorted(time_s, edges_s[:-1], "right") - 1
    assert list(part.time_s) == list(edges_s[start : stop + 1])
    assert list(part.current_a) == list(part.switching_hz - 1e3) == list(row[start:stop])
    assert points.row_until(edges_s[start + 1]) == start


def test_standstill_heats_one_switch_with_dc():
    """Against the network's differential equations, for 2 s of 200 A at half duty."""
    chip = inverter().chips[0]
    r, tau = np.array([*chip.foster, chip.case]).T

    def slopes(_, rise):
        volt, joule = (curve(200, 600, 40 + rise.sum()) for curve in chip.switch[:2])
        return (r * (volt * 200 / 2 + 8e3 * joule) - rise) / tau

    time_s = np.linspace(0, 2, 101)
    expected = solve_ivp(slopes, (0, 2), 0 * r, "LSODA", time_s, rtol=1e-8).y.sum(axis=0)
    current_a = np.r_[np.full(100, 200 / np.sqrt(2)), 0]
    points = OperatingPoints.of(np.r_[time_s, 100], current_a, 0, 0, 1, 600, 40)
    found = temperatures(inverter(sink_r=0), points)
    # A step takes the loss at its end, so the steep first ones come out a little hot.
    assert found.tj_max_c[0, :100] - 40 == pytest.approx(expected[1:], abs=0.3)

    slow, ripple = chip_cycles(points, found.tj_max_c[0], found.tj_min_c[0])
    assert (ripple.count.sum(), len(slow)) == (0, 1)
    assert (slow.swing_k[0], slow.t_on_s[0]) == pytest.approx((expected[-1], 2), rel=0.01)


def resolved_trace(current_a, frequency_hz):
    """Every millisecond. With losses that ignore the temperature, it is a linear filter's."""
    chip, time_s = inverter(FLAT).chips[0], np.arange(len(current_a)) / 1e3
    sine = np.sin(2 * np.pi * frequency_hz * time_s)
    i = np.maximum(np.sqrt(2) * current_a * sine, 0)
    power_w = (1 + 0.8 * sine) / 2 * (0.8 * i + 0.0042 * i**2) + 8e3 * 0.062 * i / 300
    return time_s, 40 + periodic_rise(power_w, 1e-3, [*chip.foster, chip.case])


@pytest.mark.parametrize("step_s", [0.05, 1, 5])
@pytest.mark.parametrize("frequency_hz", [1, 4, 20])
def test_the_damage_is_that_of_a_trace_which_resolves_every_period(frequency_hz, step_s):
    levels_a = np.array([200, 60, 140, 0, 0, 180, 100, 100])  # for 5 s each

    time_s, tj_c = resolved_trace(np.repeat(levels_a, 5000), frequency_hz)
    resolved = count_cycles(time_s, tj_c)

    current_a = np.repeat(levels_a, round(5 / step_s))
    edges_s = np.arange(len(current_a) + 1) * step_s
    points = OperatingPoints.of(edges_s, current_a, frequency_hz, 0.8, 1, 600, 40)
    found = temperatures(inverter(FLAT, sink_r=0), points)
    slow, ripple = chip_cycles(points, found.tj_max_c[0], found.tj_min_c[0])

    curve = MODELS["lesit"].curve(ModelSettings())  # It has no on-time, so swings alone compare.
    damage = total_damage(slow, curve) + total_damage(ripple, curve)
    # Rows far shorter than a period do not know its phase, and each takes the worst.
    most = 1.3 if frequency_hz * step_s < 0.1 else 1.1
    assert 0.9 < damage / total_damage(resolved, curve) < most
    assert slow.swing_k.max() == pytest.approx(np.ptp(tj_c), rel=0.01)
    assert len(slow) + ripple.count.sum() == pytest.approx(30 * frequency_hz, abs=2)


@pytest.mark.parametrize("frequency_hz", [2, 10])
def test_so_is_that_of_a_restless_load_under_a_model_with_on_times(frequency_hz):
    seconds = np.arange(200)
    current_a = 150 + 80 * np.sin(seconds * np.pi / 20) + np.random.RandomState(0).normal(0, 9, 200)
    resolved = count_cycles(*resolved_trace(np.repeat(current_a, 1000), frequency_hz))

    points = OperatingPoints.of(np.arange(201), current_a, frequency_hz, 0.8, 1, 600, 40)
    found = temperatures(inverter(FLAT, sink_r=0), points)
    curve = MODELS["semikron-baseplate"].curve(ModelSettings())
    cycles = chip_cycles(points, found.tj_max_c[0], found.tj_min_c[0])
    ratio = sum(total_damage(kind, curve) for kind in cycles) / total_damage(resolved, curve)
    assert 0.9 < ratio < 1.3


def test_a_steady_load_has_its_periods_and_no_slow_cycle():
    points = OperatingPoints.of(np.arange(25) * 3600, 150, 50, 0.9, 0.9, 650, 40)
    found = temperatures(inverter(), points)
    slow, ripple = chip_cycles(points, found.tj_max_c[0], found.tj_min_c[0])
    assert (len(slow), ripple.count.sum(), ripple.t_on_s[0]) == pytest.approx((0, 50 * 86400, 0.01))


@pytest.mark.parametrize("rows", [2, 3, 10, 20, 30, 37, 611])
def test_a_run_that_ends_within_a_slow_period_counts_its_share_of_it(rows):
    points = OperatingPoints.of(np.arange(rows + 1), 150, 0.05, 0.05, 1, 700, 50)
    slow, ripple = run_through(inverter(), points).chips["switch"].cycles
    periods = ripple.count.sum() + slow.gated(1).count.sum()
    assert periods == pytest.approx(0.05 * rows, rel=0.002)


def test_a_mission_far_shorter_than_the_sink_starts_warm():
    short, long = (
        temperatures(inverter(), OperatingPoints.of([0, end_s], 150, 50, 0.9, 0.9, 650, 40))
        for end_s in (0.01, 1e6)
    )
    assert short.tj_max_c == pytest.approx(long.tj_max_c, abs=1e-3)
    assert long.sink_c[0] == pytest.approx(40 + 0.01 * 6 * long.loss_w.sum(), abs=1e-3)


loads = st.lists(
    st.tuples(st.floats(0, 150), st.floats(0, 300), st.floats(0, 1), st.floats(-1, 1)),
    min_size=2,
    max_size=12,
)


@settings(max_examples=40)
@given(loads, st.sampled_from([0.01, 1, 3600]), st.integers(1, 11))
def test_where_a_mission_starts_and_how_modules_share_it_do_not_matter(rows, step_s, shift):
    def run(rows, parallel):
        current_a, *others = np.array(rows).T
        time_s = np.arange(len(rows) + 1) * step_s
        points = OperatingPoints.of(time_s, parallel * current_a, *others, 650, 40)
        return temperatures(inverter(sink_r=0.01 / parallel, parallel=parallel), points)

    one, two = run(rows, 1), run(np.roll(rows, shift, axis=0), 2)
    assert two.tj_max_c == pytest.approx(np.roll(one.tj_max_c, shift, axis=1), abs=0.01)
    assert (one.tj_max_c >= one.tj_min_c).all()
    assert (one.tj_min_c >= 40 - 1e-3).all()


@given(st.floats(1, 200), st.floats(0, 1), st.floats(-1, 1))
def test_the_loss_is_the_textbook_mean(current_a, m, cos_phi):
    points = OperatingPoints.of([0, 1], current_a, 50, m, cos_phi, 600, 40)
    found, peak_a = run_through(inverter(FLAT), points).chips["switch"], np.sqrt(2) * current_a
    conduction_w = 0.8 * peak_a * (1 / (2 * np.pi) + m * cos_phi / 8)
    conduction_w += 0.0042 * peak_a**2 * (1 / 8 + m * cos_phi / (3 * np.pi))
    assert found.losses_w["conduction"] == pytest.approx(conduction_w, rel=2e-3)
    assert found.losses_w["switching"] == pytest.approx(
        8e3 * 0.062 * peak_a / 300 / np.pi, rel=1e-3
    )


@settings(max_examples=30)
@given(st.floats(0.05, 1), st.floats(-1, 1))
def test_three_levels_have_the_textbook_currents(m, c):
    """With 1 V and no resistance, the conduction loss is the mean current."""
    volt = {f"{e}_threshold_{t}_v": 1 for e in ("switch", "diode") for t in ("cold", "hot")}
    ohm = {f"{e}_resistance_{t}_mohm": 0 for e in ("switch", "diode") for t in ("cold", "hot")}
    phi, s = np.arccos(c), np.sqrt(1 - c**2)
    a1, a2 = m * ((np.pi - phi) * c + s) / (4 * np.pi), m * (s - phi * c) / (4 * np.pi)
    zero = 1 / np.pi - a1 - a2
    points = OperatingPoints.of([0, 1], 100 / np.sqrt(2), 50, m, c, 600, 40)
    for topology, shares in (
        ("npc", (a1, a2, a1 + zero, a2, zero)),
        ("t-type", (a1, a2, zero, zero)),
    ):
        chips = run_through(inverter({"topology": topology} | volt | ohm), points).chips.values()
        found = [chip.losses_w["conduction"] / 100 for chip in chips]
        assert found == pytest.approx(shares, abs=5e-4)


def test_a_record_of_several_spans_repeats_its_pattern():
    def tj_max_c(repeats):
        current_a = np.tile([150.0, 20, 90], repeats)
        points = OperatingPoints.of(np.arange(3 * repeats + 1), current_a, 5, 0.5, 0.5, 650, 40)
        return temperatures(inverter(), points).tj_max_c

    assert np.abs(tj_max_c(20_000) - np.tile(tj_max_c(1), 20_000)).max() < 1e-3


def ac_power_w(points):
    volts = points.modulation * points.dc_voltage_v / 2 / np.sqrt(2)
    return 3 * volts * points.current_a * points.power_factor


@pytest.mark.parametrize("speed", [20, 45])  # The second weakens the field.
def test_a_cruising_car_draws_its_road_load(speed):
    points = drive_points(CAR, np.array([0.0, 1]), np.full(2, speed), 0.0, 700, 65)
    road_w = (1500 * 9.81 * 0.01 + 0.5 * 1.2 * 0.6 * speed**2) * speed
    assert ac_power_w(points) == pytest.approx(road_w / 0.9)
    assert points.frequency_hz == pytest.approx(speed / 0.3 * 10 * 4 / (2 * np.pi))
    assert (points.modulation[0] == pytest.approx(1)) == (speed == 45)


def test_braking_returns_its_share_of_the_kinetic_energy():
    free = CAR._replace(drag_area_m2=0, rolling_resistance=0)
    points = drive_points(free, np.arange(11.0), np.linspace(20, 0, 11), 0.0, 700, 65)
    assert ac_power_w(points) @ np.diff(points.time_s) == pytest.approx(-0.45 * 750 * 20**2)


def test_the_sun_and_the_wind_follow_their_power_curves():
    rating, time_s = Rating(1e5, 400, 10, 0.9, 700), np.arange(5.0)
    sun = solar_points(rating, 1.2, time_s, np.array([-3.0, 0, 800, 1200]), 0, 30)
    assert ac_power_w(sun) == pytest.approx([0, 0, 0.96e5, 1e5])  # Cells at 25 °C, and clipping.
    wind = wind_points(rating, (3, 12, 25), time_s, np.array([2.0, 6, 20, 26]), 30)
    assert ac_power_w(wind) == pytest.approx([0, -1e5 * 189 / 1701, -1e5, 0])
    assert wind.frequency_hz == pytest.approx([0, 5, 10, 0])


def test_gusts_have_the_turbulence_asked_for():
    rating = Rating(1e5, 400, 12, 0.9, 700)
    points = wind_points(rating, (3, 12, 25), np.array([0, 1e6]), np.array([8.0]), 30, 0.1)
    wind = points.frequency_hz  # 1 Hz for each m/s
    assert (wind.mean(), wind.std()) == pytest.approx((8, 0.8), rel=0.02)
