import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from core.analyses import gan, solder
from core.analyses.converter import ANALYSIS, Inputs, analyse
from core.analyses.converter.ringing import read_capture
from core.analyses.converter.simulation import circuit_of, fet_of
from core.analyses.gan.examples import TEMPLATES
from core.figures.converter import tabs
from core.figures.converter.layout import temperatures
from core.messages import OverloadError
from core.mission.board_heating import Board, Dissipation, heated, in_the_weather
from core.models.half_bridge import bridge_losses
from core.parts import transistors
from core.readers import File, table_from_columns
from core.validation.converter import loss_w
from tests.charts import drawn_charts

BUCK = {
    "device": "EPC2218",
    "vin_v": 48,
    "vout_v": 12,
    "frequency_khz": 500,
    "inductance_uh": 2.2,
    "rth_k_per_w": 10,
}
FLAGS = "--vin", 48, "--vout", 12, "--frequency-khz", 500, "--inductance-uh", 2.2
FLAGS += "--rth-k-per-w", 10, "--ambient-c", 30
DAY = [
    {"hours": 12, "current_a": 20, "ambient_c": 45},
    {"hours": 12, "current_a": 4, "ambient_c": 20},
]
LOG = "time_s,load_current_A\n0,4\n21600,20\n43200,10\n64800,5\n"


def run(states=DAY, weather=None, **inputs):
    return analyse(Inputs.checked(BUCK | {"states": states} | inputs), weather=weather)


def steady(current_a, **inputs):
    return run([{"hours": 1, "current_a": current_a, "ambient_c": 25}], **inputs)


def doubts(result):
    return {doubt.kind for doubt in result.verdict.doubts}


def a_year_of_weather():
    hours = np.arange(8760.0)
    air_c = 20 - 12 * np.cos(2 * np.pi * hours / 8760) - 8 * np.cos(2 * np.pi * (hours - 3) / 24)
    sun = 900 * np.maximum(-np.cos(2 * np.pi * hours / 24), 0)
    return table_from_columns({"time_h": hours, "air_temperature_c": air_c, "ghi": sun.round()})


@pytest.mark.parametrize(
    ("point", "expected_w"),
    [
        (("EPC2218", 48, 12, 500, 2.2, 2), (0.638, 0.641, 0.128, 0.136)),
        (("EPC2218", 48, 12, 500, 2.2, 10), (1.318, 1.351, 0.303, 0.402)),
        (("EPC2218", 48, 12, 500, 2.2, 25), (2.090, 2.286, 1.554, 2.144)),
        (("EPC2218", 48, 12, 500, 0.47, 2), (0.166, 0.205, 0.356, 0.474)),
        (("EPC2204", 48, 12, 1000, 2.2, 10), (1.546, 1.604, 0.651, 0.825)),
        (("EPC2215", 150, 48, 200, 22, 10), (3.123, 3.219, 0.578, 0.783)),
        (("EPC2218", 36, 60, 200, 10, 12), (0.891, 0.965, 0.269, 0.380)),
    ],
)
def test_the_losses_are_those_of_the_equations(point, expected_w):
    """The expected values were computed apart from this code."""
    ours = [loss_w(point, fet, tj_c) for fet in (0, 1) for tj_c in (25, 100)]
    assert ours == pytest.approx(expected_w, rel=0.01)


def test_a_boost_carries_the_input_current():
    held = {"rth_k_per_w": 0.01, "rth_jb_k_per_w": 0.01, "frequency_khz": 200, "inductance_uh": 10}
    fets = steady(12 * 36 / 60, vin_v=36, vout_v=60, **held).to_json()["fets"]
    assert [own["mean_loss_w"] for own in fets.values()] == pytest.approx([0.891, 0.269], rel=0.01)


@settings(max_examples=40)
@given(
    st.sampled_from(list(transistors())),
    st.floats(5, 150),
    st.floats(0.05, 0.95),
    st.floats(-40, 40),
)
def test_reversing_the_power_swaps_the_two_fets(part, bus_v, duty, current_a):
    inputs = Inputs(device=part, frequency_khz=300, inductance_uh=4.7)
    fet, circuit = fet_of(inputs), circuit_of(inputs)
    forward = bridge_losses(fet, circuit, bus_v, duty, current_a).total_w(fet, 80)
    backward = bridge_losses(fet, circuit, bus_v, 1 - duty, -current_a).total_w(fet, 80)
    assert (forward > 0).all()
    assert forward == pytest.approx(backward[::-1])


def test_the_board_follows_its_differential_equation():
    current_a2 = np.tile(np.where(np.arange(120) < 40, 400.0, 20.0), (2, 1))
    load = Dissipation(np.arange(1.0, 121), np.full((2, 120), 0.5), current_a2)
    board = Board(3e-3 * (1 + 0.007 * np.array([0, 75, 100, 125])), 0, 10, 50)

    def slope(t, rise_k):
        ohm = 3e-3 * (1 + 0.007 * (40 + rise_k - 25))
        return (10 * (1 + 2 * ohm * (400 if t % 120 < 40 else 20)) - rise_k) / 50

    times_s = 1080 + np.arange(1.0, 121)
    exact = solve_ivp(slope, (0, 1200), [0], t_eval=times_s, max_step=0.5, rtol=1e-7).y[0]
    assert heated(load, board, np.full(120, 40.0)).board_c == pytest.approx(40 + exact, abs=0.1)


def test_a_day_through_the_weather_is_the_year_written_out():
    rng, ends_s = np.random.default_rng(3), 1800 * np.arange(1.0, 49)
    day = Dissipation(ends_s, rng.uniform(0, 1, (2, 48)), rng.uniform(0, 300, (2, 48)))
    board = Board(2.4e-3 * np.array([1, 1.52, 1.7, 1.88]), 2, 10, 600)
    time_s, air_c = (column.numbers() for column in a_year_of_weather().columns[:2])
    quick = in_the_weather(day, board, 3600 * time_s, air_c, 8760 * 3600)
    year = Dissipation(1800 * np.arange(1.0, 17521), *(np.tile(own, 365) for own in day[1:]))
    whole = heated(year, board, np.interp(year.end_s / 3600, time_s, air_c))
    assert quick.mean_loss_w == pytest.approx(whole.mean_loss_w, rel=0.005)
    assert quick.tj_c.max(axis=1) == pytest.approx(whole.tj_c.max(axis=1), abs=0.1)
    assert quick.board_c.min() == pytest.approx(whole.board_c.min(), abs=0.1)


def test_its_temperatures_give_the_same_lives_on_the_other_pages():
    states = [{"hours": 10, "current_a": 18}, {"hours": 14, "current_a": 3}]
    ringing = {"gate_overshoot_v": 1, "drain_overshoot_v": 60, "ringing_ns": 10}
    result = run(states, a_year_of_weather(), vgs_v=5.9, enclosure_rise_k=15, **ringing)
    lives = {own["name"]: own["life_years"] for own in result.to_json()["mechanisms"]}
    log, each = temperatures(result), {"failure_probability": 1 - 0.999**0.5}
    board = table_from_columns({"time_s": log["time_s"], "board_c": log["board_c"]})
    joint = solder.analyse(solder.Inputs(reference="epc2218", noise_gate_k=0, **each), board)
    assert lives["solder"] == pytest.approx(joint.life.years, rel=0.01)

    def alone(column, on_duty):
        hourly_c = np.interp(3600 * np.arange(8760), log["time_s"], log[column])
        levels = {"vgs_v": 5.9, "vgs_peak_v": 6.9, "vds_v": 48, "vds_peak_v": 108}
        levels |= {"gate_overshoot_duty": 0.005, "drain_overshoot_duty": 0.005}
        rows = [
            {
                "time_fraction": 1 / 120,
                "temperature_c": own.mean(),
                "gate_on_duty": on_duty,
                **levels,
            }
            for own in np.sort(hourly_c).reshape(120, -1)
        ]
        return gan.analyse(gan.Inputs(operating_states=rows, frequency_khz=500, **each)).lives

    both = alone("control_tj_c", 0.25), alone("synchronous_tj_c", 0.75)
    for name in "gate", "drain":
        assert lives[name] == pytest.approx(min(own[name].years for own in both), rel=0.1)


def test_each_remedy_gives_met_and_names_what_an_engineer_would_change():
    result = run(rth_k_per_w=16, tau_s=120, loss_factor=1)
    remedies = result.verdict.remedies
    assert result.verdict.outcome != "met"
    assert {"underfill", "rth_k_per_w"} <= {remedy.lever for remedy in remedies}
    assert {result.changed(remedy.changes).verdict.outcome for remedy in remedies} == {"met"}
    assert {"Life by mechanism", "Losses over the load", "Temperatures"} <= set(
        drawn_charts(tabs, result)
    )


@pytest.mark.parametrize(
    ("inputs", "kind"),
    [
        ({"rth_k_per_w": 32}, "junction"),
        ({"vgs_v": 6.2}, "gate"),
        ({"drain_overshoot_v": 80}, "drain-peak"),
        ({"rated_a": 15}, "current"),
        ({"pulsed_a": 22}, "current-peak"),
        ({"device": "EPC2055"}, "drain-level"),
    ],
)
def test_a_broken_rating_fails(inputs, kind):
    assert kind in {rating.kind for rating in run(**inputs).assessment.broken}


def test_thermal_runaway_gets_no_life():
    with pytest.raises(OverloadError, match="Thermal runaway"):
        steady(60, rth_k_per_w=30).life  # noqa: B018


def test_what_the_models_do_not_cover_is_said():
    easy = {"target_years": 1, "tau_s": 120, "loss_factor": 1, "drain_overshoot_v": 10}
    untested = run(device="EPC2065", **easy)
    assert (untested.verdict.outcome, set(untested.lives)) == ("met", {"solder", "gate"})
    assert doubts(untested.changed({"drain_overshoot_v": 20})) == {"untested-drain"}
    assert doubts(untested.changed({"drain_overshoot_v": None})) == {"assumed-ringing"}
    assert doubts(run(device="EPC2053", **easy)) == {"untested-package"}


def test_a_typed_part_is_the_listed_one():
    figures = Inputs.figures_of("EPC2088", {}) | {"device": None, "device_source": None}
    assert run(**figures).life.years == run(device="epc2088").life.years


def test_a_capture_gives_the_ringing():
    """The synthetic gate rings by 36 % of 5 V, and the drain by 45 % of 80 V."""
    capture = read_capture(File("scope.csv", TEMPLATES["table"].encode()), Inputs())
    result = ANALYSIS.analyse(Inputs.checked(BUCK | {"states": DAY, "vin_v": 80}), capture=capture)
    assert [own.volts for own in result.ringing.values()] == pytest.approx([1.8, 36], rel=0.03)
    assert "gate-peak" not in {rating.kind for rating in result.assessment.broken}


def test_a_panel_follows_the_sun_and_is_off_at_night():
    result = run([], a_year_of_weather(), panel_w=400, vin_v=40, vout_v=32, frequency_khz=200)
    assert 0.4 < result.simulation.running_share < 0.5
    assert result.to_json()["board_min_c"] == pytest.approx(0, abs=0.1)
    assert 9 < result.simulation.profile.output_a.max() < 400 * 0.9 / 32


def test_a_log_of_power_with_its_voltages_is_the_log_of_current(wearout, file):
    power = "time_s,p_out_W,vin_V,vout_V\n0,48,48,12\n21600,240,48,12\n"
    power += "43200,120,48,12\n64800,60,48,12\n"
    by_current = wearout("converter", file(LOG), "--device", "EPC2218", *FLAGS, "--json").json
    by_power = wearout("converter", file(power), "--device", "EPC2218", *FLAGS[4:], "--json").json
    assert by_power["life_years"] == pytest.approx(by_current["life_years"])


@pytest.mark.parametrize(
    ("log", "flags", "words"),
    [
        (LOG, ("--load-unit", "W"), "is a current in A"),
        (LOG, ("--topology", "boost"), "A boost cannot make 12 V from 48 V"),
        (LOG, ("--dead-time-ns", 600), "no longer than the dead time"),
        (LOG, ("--state", "1,1"), "Give one load"),
        (LOG, ("--choose",), "describes one part"),
        (LOG.replace("load_current_A", "load"), (), "Choose the column and its unit"),
        (LOG.replace(",20", ",240"), (), "Check the load and its unit"),
    ],
)
def test_bad_input_gets_one_line(wearout, file, log, flags, words):
    assert words in wearout("converter", file(log), "--device", "EPC2218", *FLAGS, *flags).refusal


def test_the_recommended_part_is_the_smallest_that_is_met_and_is_met_alone():
    design = {
        "vin_v": 120,
        "vout_v": 48,
        "frequency_khz": 100,
        "inductance_uh": 47,
        "rth_k_per_w": 8,
    }
    states = [{"hours": 12, "current_a": a, "ambient_c": 30} for a in (8, 1)]
    ranking = run(states, device=None, choose=True, **design)
    printed = ranking.to_json()
    met = {
        own["device"]: own["area_mm2"] for own in printed["comparison"] if own["verdict"] == "met"
    }
    assert met[printed["recommended"]] == min(met.values())
    assert ranking.headline().startswith(printed["recommended"])
    listed = [transistors()[own["device"]] for own in printed["comparison"]]
    assert all(part.is_for_new_designs and part.rated_v >= 150 for part in listed)
    alone = run(states, device=printed["recommended"], **design)
    assert (alone.verdict.outcome, alone.life) == ("met", ranking.life)
    assert "Life against loss" in drawn_charts(tabs, ranking)


def test_budget_and_qualification_take_it(wearout, file, tmp_path):
    from core.analyses import budget

    own = Inputs.checked(BUCK | {"states": DAY})
    unit = {"preset": "pages", "parts": 1, "target_years": 10, "failure_probability": 1e-3}
    whole = budget.analyse(budget.Inputs(on_converter=own, **unit))
    assert whole.life.years == pytest.approx(analyse(own).life.years)
    study = tmp_path / "buck.toml"
    wearout("converter", file(LOG), "--device", "EPC2218", *FLAGS, "--save-study", study)
    tests = wearout("qualify", study, "--json").json["tests"]
    assert tests["htrb"]["required"] > 0
    assert tests["tc"]["required"] > 0
