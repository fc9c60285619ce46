import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.analyses.gan import ANALYSIS, Inputs, analyse
from core.figures.gan import tabs
from core.messages import InputError
from core.readers import File, table_from_columns
from tests.charts import drawn_charts
from tests.notes import cautions, kinds

TYPED = {
    "vgs_v": 5.5,
    "vgs_peak_v": 6.6,
    "gate_overshoot_duty": 0.01,
    "vds_v": 80,
    "vds_peak_v": 120,
    "drain_overshoot_duty": 0.01,
}
# One period, in thousandths
VGS = np.repeat([6.6, 5.5, -3], [10, 390, 600])
VDS = np.repeat([0, 120, 80], [400, 10, 590])


def run(columns, **values):
    return analyse(Inputs.checked(values), table_from_columns(columns))


def sampled(step_s=1e-8, **signals):
    return {"time_s": step_s * np.arange(len(next(iter(signals.values())))), **signals}


def assert_as_typed(result, **changes):
    typed = analyse(Inputs.checked(TYPED | changes)).lives
    assert result.lives
    for key, life in result.lives.items():
        assert life.years == pytest.approx(typed[key].years, rel=1e-6)


@settings(max_examples=30)
@given(st.integers(0, 999), st.integers(2100, 4000))
def test_the_typed_levels_give_the_typed_lives_wherever_the_record_starts(start, length):
    vgs, vds = (np.tile(period, 6)[start : start + length] for period in (VGS, VDS))
    result = run(sampled(2e-9, VGS=vgs, VDS=vds))
    assert len(result.lives) == 2
    assert_as_typed(result, gate_on_duty=0.4, frequency_khz=500)


def test_a_gate_that_never_turns_off_is_the_reports_example():
    result = run(sampled(vgs=np.tile(np.repeat([6.6, 5.5], [10, 990]), 4)))
    assert result.lives["gate"].years == pytest.approx(46.5, rel=1e-3)


def test_a_steady_drain_is_the_typed_one():
    result = run(sampled(vds=np.full(9, 120)), temperature_c=75)
    assert result.lives["drain"].years == pytest.approx(0.241, rel=1e-3)


def test_uneven_and_zero_steps_are_weighted_by_time():
    corners = np.r_[np.linspace(0, 0.1, 50), 0.1, 4, 4, 10]
    volts = np.r_[np.full(50, 6.6), 5.5, 5.5, -3, -3]
    time_us = np.concatenate([corners + 10 * period for period in range(4)])
    assert_as_typed(run({"time_us": time_us, "V(gate)": np.tile(volts, 4)}), gate_on_duty=0.4)


def test_a_single_shot_asks_for_its_rate_and_is_filled_up_to_the_on_duty():
    shot = sampled(vgs=np.repeat([0, 6.6, 5.5], [20, 10, 50]), vds=VDS[380:460])
    with pytest.raises(InputError, match="single shot") as refusal:
        run(shot)
    assert refusal.value.settings == ("repetition_khz",)
    assert_as_typed(run(shot, repetition_khz=100, gate_on_duty=0.4), gate_on_duty=0.4)


def test_the_ringing_of_one_edge_is_not_taken_for_switching():
    ring = 1.5 * np.exp(-np.arange(2000) / 300) * np.sin(np.arange(2000) / 3)
    with pytest.raises(InputError, match="single shot"):
        run(sampled(1e-9, vgs=5 + ring))


def test_a_peak_outside_the_first_and_last_edge_still_counts():
    vgs = np.tile(np.repeat([5.0, 0], 50), 4)[10:]
    vgs[5:10] = 7
    found = run(sampled(vgs=vgs)).to_json()["gate"]
    assert (found["peak_v"], found["duty_above_rating"]) == (7, pytest.approx(5 / 300))


def test_noise_and_ringing_make_no_edges():
    noise = np.random.default_rng(0).normal(0, 0.08, 50_000)
    ring = 1.8 * np.exp(-np.arange(5000) / 100) * np.cos(np.arange(5000) / 8)
    result = run(sampled(2e-10, vgs=np.tile(np.r_[5 + ring, -ring], 5) + noise))
    found = result.to_json()["gate"]
    assert found["waveform"]["frequency_khz"] == pytest.approx(500, rel=1e-3)
    assert found["level_v"] == pytest.approx(5, abs=0.01)
    assert "Highest gate peak" in drawn_charts(tabs, result)


@pytest.mark.parametrize(
    ("name", "high_v", "low_v"),
    [("vgs", 15, -4), ("vds", 400, 0), ("vgs", 0.5, 0), ("vds", 100, -100)],
)
def test_a_waveform_of_another_kind_gets_no_number(name, high_v, low_v):
    result = run(sampled(**{name: np.tile(np.repeat([high_v, low_v], 20), 4)}))
    assert "outside-model" in kinds(result)
    assert (result.lives, result.verdict.outcome == "met") == ({}, False)
    assert drawn_charts(tabs, result)


def test_unnamed_channels_are_told_apart_by_voltage_or_else_asked_for():
    vgs, vds = np.tile(VGS, 4), np.tile(VDS, 4)
    result = run(sampled(CH1=vds, CH2=vgs, CH3=0 * vgs))
    assert_as_typed(result, gate_on_duty=0.4)
    assert (result.guesses()["vgs_column"], result.guesses()["vds_column"]) == ("CH2", "CH1")
    with pytest.raises(InputError, match="Choose the column"):
        run(sampled(CH1=vgs, CH2=vgs))
    chosen = run(sampled(CH1=vds, CH2=vgs), vgs_column="CH2")
    assert list(chosen.lives) == ["gate"]
    assert "one-terminal" in kinds(chosen)
    assert "one-terminal" not in kinds(run(sampled(vgs=vgs)))


@settings(max_examples=60)
@given(st.lists(st.tuples(st.sampled_from([0, 1, 1, 7]), st.floats(-5, 130)), min_size=2))
def test_any_trace_gives_a_life_or_a_refusal(samples):
    steps, volts = np.array(samples).T
    try:
        result = run(
            {"t (ns)": steps.cumsum(), "vgs": volts / 15, "vds": volts}, repetition_khz=5e4
        )
    except InputError as error:
        assert "never advances" in str(error)
    else:
        assert all(life.years > 0 for life in result.lives.values())


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("sim/repeated_timestamps.csv", {"vds_column": "V1"}),
        ("sim/plecs_transformer.csv", {"vds_column": "U_trafo_HV"}),
        ("scope/keysight_scope_0.csv", {"vgs_column": "1"}),
    ],
)
def test_real_exports_of_other_circuits_are_outside_the_model(real_file, name, values):
    result = ANALYSIS.run(Inputs.checked(values), {"table": File.at(real_file(name))})
    assert "outside-model" in kinds(result)


def measured_drain(volts_at):
    time_s = np.arange(20_000) * 0.5e-9
    table = table_from_columns(
        {"time_s": time_s, "vds_v": volts_at(np.arange(20_000) % 4000 * 0.5e-9)}
    )
    return analyse(Inputs(temperature_c=75), table).to_json()["drain"]


def test_in_discontinuous_mode_the_turn_off_voltage_is_the_bus():
    found = measured_drain(lambda t: np.select([t < 0.5e-6, t < 1e-6], [0, 115], 60))
    typed = analyse(Inputs(vds_v=115, frequency_khz=500, temperature_c=75)).lives["drain"]
    assert found["life_years"] == pytest.approx(typed.years, rel=1e-3)


@pytest.mark.parametrize("bus_v", [12, 24])
def test_a_low_bus_is_found_under_high_ringing(bus_v):
    def volts_at(t):
        return np.where(t < 1e-6, bus_v + 100 * np.exp(-t / 20e-9) * np.sin(6e8 * t), 0)

    assert measured_drain(volts_at)["level_v"] == pytest.approx(bus_v, abs=0.1)


def test_drift_that_starts_under_stress_gets_a_caution():
    readings = table_from_columns(
        {"time_min": [1, 10, 100, 1000], "rds_mohm": [10.6, 10.9, 11.2, 11.4]}
    )
    assert "late-first-reading" in cautions(analyse(Inputs(), drift=readings))
