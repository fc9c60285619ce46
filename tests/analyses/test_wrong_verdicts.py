"""Ways in which a verdict was once wrong. Each has a synthetic case, and a real one if at hand."""

import numpy as np
import pytest

from core.analyses import analysis_named, gan, power_cycling
from core.mission.ringing import implied_peak_v
from core.readers import File, table_from_columns
from core.readers.devices import read_device
from core.readers.devices.datasheet import Setting
from tests.server import ROOT

OPERATING_POINT = (
    "--dc-voltage-v 800 --output-frequency-hz 50 --modulation 0.9 --power-factor 0.85 "
    "--coolant-c 50 --switching-khz 30 --sink-r-k-per-w 0.01 --switch-case-r-k-per-w 0.03 "
    "--rated-voltage-v 1200 --tj-rating-c 175"
)
NOT_MET = {"missed", "undecided"}
# The command, the verdicts that are right, and a doubt that must be named
CASES = [
    ("power-cycling @gap.csv --hours-per-year 2000 --target-years 10", {"undecided"}, "gaps"),
    (
        "power-cycling @ripple_5_points.csv --model semikron-baseless --target-years 5",
        NOT_MET,
        "peaks-missed",
    ),
    (
        "power-cycling @trip.csv --hours-per-year 500 --target-years 15 --chip sic "
        "--failure-probability 0.01",
        {"undecided"},
        "no-cool-down",
    ),
    (
        "gan --vds 80 --vds-peak 115 --drain-overshoot-duty 0.01 --temperature 125 "
        "--target-years 15",
        {"undecided"},
        "cold-operation",
    ),
    (
        "solder --delta-t 80 --t-max 105 --reference epc2302-2oz --underfill --target-years 15",
        {"undecided"},
        "underfill-gain",
    ),
    (
        "solder @../../data/weather/phoenix_nsrdb_psm3_tmy.csv --target-years 100",
        {"undecided"},
        "self-heating",
    ),
    ("life-data @censor_one_is_failure.csv --target-life 3000", {"undecided"}, "status"),
    ("qualify --phase 100,200 --swing 100,190", {"missed"}, None),
    ("qualify --phase 100,160 --swing 100,50", {"undecided"}, "outside-model"),
    ("power-cycling @pump_59s.csv", {"met"}, None),
    ("power-cycling @pump_60s.csv", {"met"}, None),
    ("power-cycling @plecs_tj.csv", {"missed"}, None),
    ("gan @../waveforms/clipped_then_interpolated.csv", {"undecided"}, "low-first-peak"),
    ("gan @../waveforms/saturated_probe.csv", {"undecided"}, "low-first-peak"),
    ("gan --vgs 5 --vds 80 --temperature 75", {"met"}, None),
]


@pytest.fixture
def answer(wearout, real_file):
    """Run a command in which @ marks a file among the cases."""

    def run(command):
        words = (
            real_file(f"../cases/verdicts/{w[1:]}") if w[0] == "@" else w for w in command.split()
        )
        return wearout(*words, "--json").json

    return run


def cycled(tj_c, step_s=1.0, **values):
    table = table_from_columns({"time_s": step_s * np.arange(len(tj_c)), "tj_c": tj_c})
    return power_cycling.analyse(power_cycling.Inputs.checked(values), table)


@pytest.mark.parametrize(("command", "right", "doubt"), CASES, ids=[case[0] for case in CASES])
def test_the_verdict_is_right(answer, command, right, doubt):
    found = answer(command)
    assert found["verdict"] in right
    if doubt and found["verdict"] == "undecided":
        assert doubt in [own["kind"] for own in found["doubts"]]


def test_cold_starts_add_their_damage_by_miners_rule(answer):
    """11.4 years was worked out apart from this code, and is given to three figures."""
    flags = "--hours-per-year 500 --chip sic --failure-probability 0.01 --cold-starts-per-year 730"
    assert answer(f"power-cycling @trip.csv {flags}")["life_years"] == pytest.approx(11.4, rel=0.02)


def test_a_cold_share_is_the_same_as_two_states():
    ringing = {"vds_v": 80, "vds_peak_v": 115, "drain_overshoot_duty": 0.01}
    typed = gan.Inputs.checked(ringing | {"temperature_c": 125, "coldest_c": 25})
    states = [
        ringing | {"time_fraction": f, "temperature_c": c} for f, c in ((0.8, 125), (0.2, 25))
    ]
    lives = (
        gan.analyse(own).life.years
        for own in (typed, gan.Inputs.checked({"operating_states": states}))
    )
    assert next(lives) == pytest.approx(next(lives))


def test_a_gate_resistor_below_the_files_range_is_no_loss_of_zero(answer):
    device = f"inverter @points.csv --device @formula_below_range.xml {OPERATING_POINT}"
    below, lowest = (answer(f"{device} --gate-on-ohm {r} --gate-off-ohm {r}") for r in (4, 5))
    losses = (own["parts"]["switch"]["switching_loss_w"] for own in (below, lowest))
    assert next(losses) == pytest.approx(next(losses))


def test_a_formula_that_scales_by_the_voltage_is_not_scaled_again(real_file):
    """60 mJ at 600 A and 800 V, in proportion to both."""
    sheet = read_device(File.at(real_file("../cases/verdicts/one_voltage.xml")))
    at = (np.array(value) for value in (300.0, 400.0, 25.0))
    assert sheet.curves["switch"].energy_j(Setting(None, None, {}), *at) == pytest.approx(0.015)


def test_an_inverters_cold_starts_reach_tc_and_iol():
    """14,600 starts of 121 K, by Coffin and Manson's law with AEC-Q101's exponents."""
    inverter = {"application": "drive", "example": True, "cold_start_c": -10}
    analysis = analysis_named("qualify")
    tests = analysis.analyse(analysis.inputs.checked({"on_inverter": inverter})).tests
    assert tests["tc"].required > 0.97 * 14_600 * (121 / 205) ** 4
    assert tests["iol"].required > 0.97 * 14_600 * (121 / 100) ** 2.5


def test_a_small_fast_ripple_asks_for_no_test_that_a_lab_could_not_run():
    time_s = np.arange(2000) / 1000
    table = table_from_columns({"time_s": time_s, "tj_c": 90 + 2.5 * np.sin(100 * np.pi * time_s)})
    analysis = analysis_named("qualify")
    tests = analysis.analyse(analysis.inputs(hours_per_year=4000), table=table).tests
    assert tests.keys() == {"htrb", "htgb", "pcsec", "pcmin"}
    assert tests["pcsec"].required >= 1


def test_a_reliability_that_the_standards_sample_cannot_show_is_named(answer):
    plan = "qualify --phase 8000,100 --swing 20000,60"
    assert (
        "would not show a reliability of 99.99 %"
        in answer(f"{plan} --reliability 0.9999")["answer"]
    )
    assert "AEC-Q101" in answer(plan)["answer"]
    assert "would not show" not in answer(f"{plan} --reliability 0.9")["answer"]


def test_a_recorded_ripple_lasts_within_the_stated_gap_of_the_inverters(answer):
    """The inverter gives 0.505 years for this wave. docs/inverter.md states the gap."""
    assert 1 < answer("power-cycling @wave_5hz.csv")["life_years"] / 0.505 < 1.4


@pytest.mark.parametrize("cut_at_v", [6.0, 6.3, 9.0])
def test_ringing_implies_its_first_peak_only_where_that_is_cut_off(cut_at_v):
    angle = np.arange(600) / 5
    volts = np.r_[
        np.zeros(20), 5 - 5 * np.exp(-0.22 * angle) * (np.cos(angle) + 0.22 * np.sin(angle))
    ]
    true_v = 5 + 5 * np.exp(-0.22 * np.pi)
    implied_v = implied_peak_v(np.minimum(volts, cut_at_v), 5.0)
    assert implied_v == (None if cut_at_v > true_v else pytest.approx(true_v, rel=0.02))


def _ripples():
    """One period each of a sine, a sawtooth, and a chip that heats for half the period."""
    phase = np.arange(2400) / 2400
    heating = np.fft.rfft(np.sin(2 * np.pi * phase).clip(0))
    harmonic = 2j * np.pi * np.arange(len(heating))
    chip = np.fft.irfft(heating * (1 / (1 + 2 * harmonic) + 0.1 / (1 + 0.05 * harmonic)))
    waves = np.sin(2 * np.pi * phase), np.interp(phase, [0, 0.3, 1], [0, 1, 0]), chip
    return [(wave - wave.min()) / np.ptp(wave) for wave in waves]


@pytest.mark.parametrize("shape", range(3))
@pytest.mark.parametrize("swing_k", [22, 60])
def test_sampling_a_ripple_more_coarsely_never_turns_missed_into_met(shape, swing_k):
    wave, random = 80 + swing_k * _ripples()[shape], np.random.default_rng(shape)
    chosen = {"model": "semikron-baseless", "hours_per_year": 1, "cold_starts_per_year": 0}
    true_years = cycled(np.tile(wave[::10], 8), 1 / 240, **chosen).life.years
    # Just beyond the true life, with the hours of use set to put that within the inputs' range
    chosen |= {"hours_per_year": min(max(true_years / 100, 0.01), 8760)}
    chosen |= {"target_years": 1.02 * true_years / chosen["hours_per_year"]}
    for points in (3, 4, 5, 6, 8, 10, 20):
        for first in random.integers(0, 2400, 4):
            samples = np.tile(np.roll(wave, first)[:: 2400 // points], 30)
            assert cycled(samples, 1 / points, **chosen).verdict.outcome != "met", (points, first)


def test_runs_a_day_are_hours_of_use():
    trip = 50 + 50 * (np.arange(60) < 20)
    by_runs, by_hours = cycled(trip, runs_per_day=400), cycled(trip, hours_per_year=400 * 365 / 60)
    assert by_runs.life.years == pytest.approx(by_hours.life.years)
    assert "400 times a day" in by_runs.words.subject()
    assert "repeats day and night" in cycled(trip).headline()


def test_an_altered_record_lasts_as_long_as_one_that_was_edited_and_says_so():
    trip = 50 + 50 * (np.arange(60) < 20)
    altered = cycled(trip, swing_reduction=0.2, cooling_k=10)
    assert altered.life.years == pytest.approx(cycled(40 + 0.8 * (trip - 50)).life.years)
    assert altered.verdict.cautions[0].kind == "altered"


def test_a_terminal_names_the_flags_of_doubts_and_remedies(wearout):
    log = ROOT / "examples" / "synthetic_junction.csv"
    assert "--swing-reduction 0." in wearout("power-cycling", log).out
    hot = "--vds 80 --vds-peak 115 --drain-overshoot-duty 0.01 --temperature 125 --target-years 15"
    assert "--coldest-c or --accept cold-operation" in wearout("gan", *hot.split()).out


def analysed(name, table=None, **values):
    analysis = analysis_named(name)
    return analysis.analyse(analysis.inputs.checked(values), **({"table": table} if table else {}))


def test_an_inverter_in_part_time_use_that_never_cools_down_is_not_met():
    steady = table_from_columns({"time_s": np.arange(60.0), "current_a": np.full(60, 150.0)})
    point = {"dc_voltage_v": 700, "modulation": 0.8, "power_factor": 0.9, "coolant_c": 80}
    point |= {"output_frequency_hz": 100, "sink_r_k_per_w": 0.02, "hours_per_year": 2000}
    point |= {"accept": ["illustrative-device"], "target_years": 100}
    verdicts = {
        starts: analysed("inverter", steady, cold_starts_per_year=starts, **point).verdict
        for starts in (None, 0, 730)
    }
    assert [own.outcome for own in verdicts.values()] == ["undecided", "met", "missed"]
    assert [doubt.kind for doubt in verdicts[None].doubts] == ["no-cool-down"]


def test_smaller_swings_leave_a_cold_start_at_least_the_way_up_to_the_coolant():
    drive = {"application": "drive", "example": True, "cold_start_c": -20, "coolant_c": 65}
    before, after = (analysed("inverter", swing_reduction=cut, **drive) for cut in (0, 0.4))
    assert 65 + 0.6 * (before.tj_max_c - 65) <= after.tj_max_c < before.tj_max_c
    cooler = analysed("inverter", cooling_k=20, **drive)
    assert cooler.to_json()["tj_max_c"] == pytest.approx(before.tj_max_c - 20)


def test_the_plan_of_a_qualification_is_met_when_it_is_typed_in():
    solar = {"on_inverter": {"application": "solar", "example": True}}
    result = analysed("qualify", **solar)
    planned = {test.length_input: result.plan(test).length for test in result.standards.values()}
    assert result.verdict.outcome != "met"
    assert result.changed(planned).verdict.outcome == "met"


def test_the_room_that_a_met_drain_is_told_holds_when_it_is_cold():
    drain = {"vds_v": 90, "drain_overshoot_duty": 0.01, "temperature_c": 100}
    told = analysed("gan", vds_peak_v=110, **drain).words.explanation()
    peak_v = float(told.partition("a peak of ")[2].split()[0])
    assert analysed("gan", vds_peak_v=peak_v, **drain).verdict.outcome == "met"
