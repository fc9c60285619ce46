"""Clipping, the period, the channels and stepped runs of a capture."""

import numpy as np
import pytest

from core.analyses.gan import ANALYSIS, Inputs, analyse
from core.figures.gan import tabs, waveform
from core.messages import InputError
from core.readers import File, read_table, table_from_columns
from tests.charts import drawn_charts
from tests.notes import kinds

STEP_S = 1e-9


def ringing(level_v=5.0, overshoot=0.55, period=1000, periods=3.4, ring=30, on=0.5, decay=1.0):
    """A pulse train that rings after each rising edge. Lengths are in samples."""
    t = (np.arange(int(period * periods)) - period // 7) % period
    wave = np.exp(-t / (decay * ring)) * np.sin(2 * np.pi * t / ring)
    return np.where(t < on * period, level_v * (1 + overshoot * wave), 0.0)


def digitised(volts, seed, noise=0.7, top_v=np.inf):
    """As an 8-bit converter gives it. The noise is in its steps."""
    step_v = 1.3 * np.ptp(volts) / 255
    codes = np.round(volts / step_v + np.random.default_rng(seed).normal(0, noise, len(volts)))
    return np.minimum(codes, np.floor(top_v / step_v)) * step_v


def run(values=None, **signals):
    time_s = STEP_S * np.arange(len(next(iter(signals.values()))))
    return analyse(Inputs.checked(values or {}), table_from_columns({"time_s": time_s, **signals}))


def as_text(volts, beyond, word):
    cells = [word if out else f"{v:.4g}" for v, out in zip(volts, beyond, strict=True)]
    return ("TIME,CH1\n" + "".join(f"{i * STEP_S:e},{c}\n" for i, c in enumerate(cells))).encode()


def assert_clipped(result, key="gate"):
    found = result.to_json()
    assert (found["verdict"], found["meets_target"]) == ("undecided", False)
    assert "clipped" in [doubt["kind"] for doubt in found["doubts"]]
    assert (found[key]["meets_target"], found[key]["highest_peak_v"]) == (False, None)


def khz(result, key="drain"):
    return result.to_json()[key]["waveform"]["frequency_khz"]


@pytest.mark.parametrize("word", ["inf", "+Inf", "Infinity", "∞", "9.9e37", "9.91E+37", "", "NaN"])
def test_samples_beyond_the_range_are_clipping(word):
    volts = ringing()
    result = analyse(Inputs(), read_table(as_text(volts, volts > 6, word)))
    assert_clipped(result)
    assert result.lives["gate"].upper_bound
    assert result.lives["gate"].years >= run(vgs=volts).lives["gate"].years


def test_one_infinite_sample_on_the_level_is_clipping_but_an_empty_one_is_not():
    volts = ringing(overshoot=0.1)
    one = np.arange(len(volts)) == 500
    assert_clipped(analyse(Inputs(), read_table(as_text(volts, one, "inf"))))
    assert analyse(Inputs(), read_table(as_text(volts, one, ""))).verdict.outcome == "met"


def test_an_undershoot_beyond_the_range_leaves_a_gate_undecided_but_no_drain():
    one = np.arange(3400) == 700
    gate = analyse(Inputs(), read_table(as_text(ringing(overshoot=0.1), one, "-inf")))
    assert_clipped(gate)
    assert not gate.lives["gate"].upper_bound
    drain = analyse(Inputs(), read_table(as_text(ringing(48, 0.1), one, "-inf")))
    assert drain.verdict.outcome == "met"


@pytest.mark.parametrize("top_v", [6.0, 5.5, 5.0])
@pytest.mark.parametrize("ring", [8, 30, 200])
def test_a_flat_top_is_clipping(ring, top_v):
    assert_clipped(run(vgs=np.minimum(ringing(ring=ring, period=2000), top_v)))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("ring", [12, 40, 200])
def test_a_converters_limit_is_told_from_its_rounding(ring, seed):
    volts = ringing(ring=ring, period=2000, periods=5.4)
    for top_v in 6.0, 4.0:
        assert_clipped(run(vgs=digitised(volts, seed, top_v=top_v)))
    for noise in 0, 0.3, 1, 3:
        for clean in volts, ringing(overshoot=0):
            assert "clipped" not in kinds(run(vgs=digitised(clean, seed, noise)))


def test_a_smooth_wave_with_one_flat_side_is_clipped_but_a_trapezoid_is_not():
    wave = 50 + 45 * np.sin(np.arange(3400) / 91)
    assert_clipped(run(vds=wave.clip(None, 80)), "drain")
    triangle = np.abs(np.arange(3400) % 1000 - 500.0)
    assert "clipped" not in kinds(run(vds=(triangle - 200).clip(0, 80)))


def test_a_clipped_drain_is_marked_and_cannot_be_accepted():
    result = run(vds=np.minimum(ringing(80), 100))
    assert_clipped(result, "drain")
    (mechanism,) = result.mechanisms
    marks = next(t for t in waveform.record(mechanism, mechanism.trace).data if t.mode == "markers")
    assert set(marks.y) == {100}
    with pytest.raises(InputError):
        Inputs.checked({"accept": ["clipped"]})


def test_a_clipped_capture_that_already_misses_gets_no_remedy():
    result = run(vgs=np.minimum(ringing(overshoot=0.8), 7.2))
    assert (result.verdict.outcome, result.to_json()["remedies"]) == ("missed", [])
    assert "clipped" in kinds(result)


def bouncing(periods=3.5):
    period = np.repeat([0.0, 90, 0, 75, 0], [100, 500, 3, 3, 394])
    return np.tile(period, 9)[: int(1000 * periods)]


@pytest.mark.parametrize("periods", [2, 2.2, 3, 3.5, 8])
def test_bounce_is_no_switching(periods):
    assert khz(run(vds=bouncing(periods))) == pytest.approx(1000, rel=1e-3)


@pytest.mark.parametrize("seed", range(40))
def test_ringing_through_the_whole_swing_is_no_switching(seed):
    random = np.random.default_rng(seed)
    period, ring = int(random.integers(1500, 4000)), random.uniform(10, 80)
    volts = ringing(28, random.uniform(0.5, 3), period, 9, ring, random.uniform(0.3, 0.8), 3)
    start, length = random.integers(period), int(period * random.uniform(2, 6))
    result = run(vds=digitised(volts.clip(-1)[start : start + length], seed))
    assert khz(result) == pytest.approx(1e6 / period, rel=0.025)
    assert "pulses-counted" not in kinds(result)


def test_a_changing_duty_keeps_the_carrier():
    t = np.arange(40_000)
    volts = 48.0 * (t % 200 < 200 * (0.5 + 0.4 * np.sin(2 * np.pi * t / 10_000)))
    found = run(vds=volts).mechanisms[0].worst.frequency_khz
    assert found == pytest.approx(5000, rel=0.01)


def test_every_pulse_of_a_repeated_burst_wears():
    burst = np.r_[np.tile(np.repeat([0.0, 90], 100), 3), np.full(1400, 90)]
    typed = analyse(Inputs(vds_v=90, frequency_khz=1500)).lives["drain"].years
    assert run(vds=np.tile(burst, 5)).lives["drain"].years == pytest.approx(typed, rel=0.15)


@pytest.mark.parametrize("given_khz", [20, 500, 1020, 2000])
def test_a_rate_that_is_given_wins(given_khz):
    result = run({"repetition_khz": given_khz}, vds=bouncing())
    typed = analyse(Inputs(vds_v=90, frequency_khz=given_khz)).lives["drain"].years
    assert (khz(result), result.lives["drain"].years) == (given_khz, pytest.approx(typed))


@pytest.mark.parametrize(
    "header",
    [
        "Channel,CH1,,Channel,CH2\nVertical Units,A,,Vertical Units,V",
        "Vertical Units,A,V",
        "Source,CH2,CH1\nVertical Units,V,A",
        "Vertical Units,CH2:V CH1:A",
        "Vertical Units,W,V",
    ],
)
def test_each_channel_has_its_own_unit(header):
    rows = [f"{i}e-9,{20 * (v == 0)},{v:g}" for i, v in enumerate(ringing(48, 0))]
    text = "\n".join(["Model,Scope", header, "", "TIME,CH1,CH2", *rows])
    result = analyse(Inputs(), read_table(text.encode()))
    assert (list(result.lives), result.guesses()["vds_column"]) == (["drain"], "CH2")


def test_pairs_of_unnamed_columns_take_their_names_from_the_header_and_counts_are_refused():
    header = ["Source,CH1,Source,CH2,", "Vertical Units,A,Vertical Units,V,"]
    header += ["Horizontal Units,S,Horizontal Units,S,", "Waveform Data,,Waveform Data,,"]
    rows = [f"{i}e-9,{20 * (v == 0)},{i}e-9,{v:g}," for i, v in enumerate(ringing(48, 0))]
    result = analyse(Inputs(), read_table("\n".join(header + rows).encode()))
    assert (list(result.lives), khz(result)) == (["drain"], pytest.approx(1000))
    counts = [f"{i % 7}, ,{i % 90}, ," for i in range(200)]
    with pytest.raises(InputError, match="counts"):
        read_table("\n".join(header + counts).encode())


def test_a_spectrum_below_the_samples_is_left_out():
    rows = [f"{i}e-9,{v:g}" for i, v in enumerate(ringing(48, 0))]
    spectrum = ["x-axis,F1", "Hertz,Volt", *(f"{i},900" for i in range(50))]
    text = "\n".join(["x-axis,1", "second,Volt", *rows, *spectrum])
    result = analyse(Inputs(), read_table(text.encode()))
    assert (result.mechanisms[0].peak_v, "table-left-out" in kinds(result)) == (48, True)


def test_a_steady_level_is_no_gate():
    drain, supply = ringing(48, 0.2), np.full(3400, 5.0)
    assert list(run(CH1=supply, CH2=drain).lives) == ["drain"]
    assert run(CH1=supply, CH2=ringing()).guesses()["vgs_column"] == "CH2"
    with pytest.raises(InputError, match="steady level is no gate"):
        run(CH1=supply)


def test_a_high_side_transistor_is_taken_to_its_source():
    vgs = ringing(5, 0.1)
    source = np.where(vgs > 0, 48.0, -12 * (np.arange(3400) % 1000 == 700))
    bus = np.full(3400, 48.0)
    found = run(**{"V(g1)": source + vgs, "V(d1)": bus, "V(s1)": source}).to_json()
    assert (found["gate"]["peak_v"], found["drain"]["peak_v"]) == pytest.approx((vgs.max(), 60))
    nodes = {"V(d)": bus, "V(mid)": source}
    assert run(**nodes).guesses()["vds_column"] == "V(mid)"
    assert run({"vds_column": "V(d,mid)"}, **nodes).mechanisms[0].peak_v == 60


@pytest.mark.parametrize("name", ["V(d)", "V(a)", "V(h)", "V(ms)", "VDS [V]"])
def test_a_channels_name_is_no_unit_of_time(name):
    rows = [f"{i}e-9\t{v:g}" for i, v in enumerate(ringing(48, 0))]
    table = read_table("\n".join([f"time\t{name}", *rows]).encode())
    assert khz(analyse(Inputs(), table)) == pytest.approx(1000)


def stepped(*levels):
    lines = ["time\tV(gate)\tV(sw)"]
    for number, (gate_v, bus_v) in enumerate(levels, 1):
        lines.append(f"Step Information: Vg={gate_v} Vin={bus_v}  (Run: {number}/{len(levels)})")
        for i in range(30):
            lines.append(f"{i * 1e-7:e}\t{gate_v * (i % 10 < 5)}\t{bus_v * (i % 10 >= 5)}")
    return {"table": File("stepped.txt", "\n".join(lines).encode())}


def test_stepped_runs_are_compared_and_each_terminal_leads_with_its_worst():
    files = stepped((4.5, 48), (5.9, 12), (5, 110))
    result = ANALYSIS.run(Inputs(), files)
    found = result.to_json()
    assert [run["drain"]["level_v"] for run in found["runs"]] == [48, 12, 110]
    assert (found["gate"]["level_v"], found["drain"]["level_v"]) == (5.9, 110)
    assert found["drain"]["waveform"]["run"] == "Vg=5 Vin=110"
    assert (found["verdict"], khz(result)) == ("missed", pytest.approx(1000))
    assert drawn_charts(tabs, result)
    for sheet in "1", "Vg=4.5 Vin=48":
        alone = ANALYSIS.run(Inputs(sheet=sheet), files).to_json()
        assert (alone["verdict"], alone["runs"], alone["drain"]["level_v"]) == ("met", None, 48)


def test_a_run_outside_the_model_is_not_passed_over():
    assert ANALYSIS.run(Inputs(), stepped((5, 48), (5, 400))).verdict.outcome == "missed"


def test_a_real_flyback_in_discontinuous_mode(real_file):
    result = ANALYSIS.run(Inputs(), {"table": File.at(real_file("scope/rigol_flyback_drain.csv"))})
    assert (khz(result), result.mechanisms[0].peak_v) == (pytest.approx(50.4, rel=0.005), 77.6)
