import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from core.analyses import gan, inverter, power_cycling, solder
from core.analyses.qualify import Inputs, analyse
from core.figures.qualify import tabs
from core.mission.exposure import hours_at_temperature
from core.models.qualification import equal_hours, lifetimes_to_test, parts_to_test
from core.readers import table_from_columns
from tests.charts import drawn_charts
from tests.notes import cautions, doubts

PHASES = "--phase", "12000,100", "--phase", "3000,55"


def test_the_standards_examples(wearout):
    hot = wearout("qualify", *PHASES, "--json").json
    assert hot["tests"].keys() == {"htrb", "htgb"}
    htrb = hot["tests"]["htrb"]
    assert (htrb["required"], htrb["margin"]) == pytest.approx((928, 1000 / 928), rel=1e-3)
    assert (htrb["unit"], htrb["standard"], hot["verdict"]) == ("h", 1000, "met")
    cycled = wearout("qualify", "--swing", "54750,70", "--json").json
    assert cycled["tests"].keys() == {"tc", "iol"}
    assert cycled["tests"]["tc"]["required"] == pytest.approx(744, abs=0.5)
    assert cycled["tests"]["tc"]["break_even"] == pytest.approx(
        math.log(54.75) / math.log(205 / 70)
    )
    assert cycled["verdict"] == "missed"  # IOL needs 54,750 · 0.7^2.5 cycles.


@pytest.mark.parametrize("humidity", [60, 0.6])
def test_humidity_is_per_cent_or_a_fraction(wearout, humidity):
    tests = wearout("qualify", "--phase", f"3000,55,{humidity}", "--json").json["tests"]
    assert tests["h3trb"]["required"] == pytest.approx(73, abs=0.5)


@pytest.mark.parametrize("model", ["semikron-baseplate", "cips08"])
@pytest.mark.parametrize("test", ["pcsec", "pcmin"])
def test_an_inverters_test_cycles_fed_back_do_its_damage(wearout, tmp_path, model, test):
    study = tmp_path / "inverter.toml"
    flags = "--example", "--model", model, "--target-years", 15, "--save-study", study, "--json"
    lives = wearout("inverter", *flags).json["parts"]
    found = wearout("qualify", study, f"--{test}-swing-k", 80, "--json").json["tests"][test]
    assert "margin" not in found
    assert found["required"] == max(found["by_chip"].values())
    for name, chip in (("switch", "igbt"), ("diode", "diode")):
        row = ",".join(map(str, [*found["conditions"].values(), found["by_chip"][name] / 15]))
        flags = "--source", "cycles", "--load-cycle", row, "--model", model, "--chip", chip
        back = wearout("power-cycling", *flags, "--json").json
        assert back["life_years"] == pytest.approx(lives[name]["life_years"], rel=1e-6)


def square_wave(**more):
    """An hour at 100 °C and an hour at 30 °C, in rows of 10 s."""
    columns = {"time_s": 10.0 * np.arange(720), "tj_c": np.repeat([100.0, 30.0], 360)}
    return table_from_columns(columns | more)


def test_a_record_gives_what_its_phases_and_swings_do():
    recorded = analyse(Inputs(target_years=10, hours_per_year=2400), table=square_wave())
    phases = [{"hours": 12_000, "temperature_c": c} for c in (100, 30)]
    typed = analyse(Inputs(phases=phases, swings=[{"count": 12_000, "swing_k": 70}]))
    for name, test in typed.tests.items():
        assert recorded.tests[name].required == pytest.approx(test.required)


def test_binning_a_long_record_keeps_its_sum():
    celsius = np.random.default_rng(0).uniform(-40, 150, 100_000)
    hours = hours_at_temperature(np.arange(100_000) * 3600.0, celsius, 100_000 * 3600.0)
    assert equal_hours(*hours, 150, 1.4) == pytest.approx(equal_hours(1, celsius, 150, 1.4), 1e-5)


def test_a_doubt_about_the_record_is_tried_on_the_tests():
    hourly = table_from_columns({"time_s": 3600.0 * np.arange(48), "tj_c": 40 + np.arange(48) % 24})
    assert doubts(analyse(Inputs(), table=hourly)) == {"coarse-rows"}
    assert analyse(Inputs(accept=["coarse-rows"]), table=hourly).verdict.outcome == "met"


def test_no_test_covers_a_broken_rating():
    cycle = {"swing_k": 30, "tj_max_c": 190, "t_on_s": 1, "cycles_per_year": 10}
    source = power_cycling.Inputs(source="cycles", load_cycles=[cycle])
    assert analyse(Inputs(on_power_cycling=source)).verdict.outcome == "missed"


def test_solder_and_gan_are_never_said_to_be_covered():
    joint = analyse(Inputs(on_solder=solder.Inputs(delta_t_k=30)))
    assert joint.tests.keys() == {"tc"}
    assert joint.tests["tc"].required == pytest.approx(25 * 365 * (30 / 205) ** 2.3)
    gate = analyse(Inputs(on_gan=gan.Inputs(vgs_v=5, temperature_c=40)))
    assert gate.tests["htgb"].required == pytest.approx(equal_hours(25 * 8760, 40, 150, 0.7))
    assert doubts(joint) == doubts(gate) == {"outside-model"}


def test_an_inverters_heat_lies_between_its_coolant_and_its_peak():
    result = analyse(Inputs(on_inverter=inverter.Inputs(example=True), hours_per_year=1000))
    peak_c = result.mission.source.to_json()["tj_max_c"]
    least, most = (equal_hours(20_000, c, 150, 0.7) for c in (40, peak_c))
    assert least < result.tests["htrb"].required < most


def test_a_mission_beyond_the_test_is_pointed_out():
    assert "test-milder" in cautions(analyse(Inputs(swings=[{"count": 10, "swing_k": 160}])))


@pytest.mark.parametrize(("parts", "failures"), [(6, 0), (6, 1), (77, 2), (231, 5)])
def test_parts_that_just_miss_the_reliability_pass_the_plan_one_time_in_ten(parts, failures):
    times = lifetimes_to_test(parts, 0.05, 0.9, 5, failures)
    assert stats.binom.cdf(failures, parts, 1 - 0.95 ** (times**5)) == pytest.approx(0.1)
    assert parts_to_test(times * (1 + 1e-9), 0.05, 0.9, 5, failures) == parts


def test_the_plan_and_its_days(wearout):
    flags = "--parts", 6, "--reliability", 0.95, "--weibull-shape", 5, "--json"
    plan = wearout("qualify", *PHASES, *flags).json["tests"]["htrb"]["plan"]
    assert (plan["length"], plan["days"]) == pytest.approx((1.5 * 928, 1.5 * 928 / 24), rel=0.005)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("", "--phase"),
        ("--phase 100", "hours,temperature_c"),
        ("--phase 100,50,140", "Humidity"),
        ("--phase 100,50 --target-years 5", "no effect"),
        ("--phase 100,50 --parts 3 --failures 3", "more parts"),
        ("--phase 100,50,50 --hast-c 120", "length"),
        ("--swing 10,50 --iol-swing-k 80", "length"),
        ("--swing 10,50 --pcsec-on-s 6", "--pcsec-on-s"),
        ("tests/sharing/format_1/stencil.toml", "Stencil"),
        ("tests/sharing/format_1/solder.toml --model cips08", "no effect"),
        ("--study examples/synthetic_junction.csv", "not a Wearout study"),
        ("missing.toml", "Cannot read"),
    ],
)
def test_refusals_name_their_cause(wearout, flags, cause):
    assert cause in wearout("qualify", *flags.split()).refusal


def test_a_study_of_a_study_runs_again_and_has_a_specification(wearout, tmp_path):
    saved, report = tmp_path / "q.zip", tmp_path / "q.html"
    outputs = "--save-study", saved, "--report", report, "--report", tmp_path / "q.xlsx", "--json"
    first = wearout("qualify", "tests/sharing/format_1/power_cycling.zip", *PHASES, *outputs).json
    assert wearout("run", saved, "--json").json == first
    assert "Test specification" in report.read_text("utf-8")


def test_the_study_that_gives_the_mission_is_not_overwritten(wearout, tmp_path):
    study = tmp_path / "s.toml"
    wearout("solder", "--save-study", study)
    assert "one of the inputs" in wearout("qualify", study, "--save-study", study).refusal


@settings(max_examples=20)
@given(
    hours=st.floats(1e-3, 1e7),
    celsius=st.floats(-100, 300),
    humidity=st.floats(0, 100),
    swing_k=st.floats(0, 400),
    parts=st.integers(1, 10**6),
    shape=st.floats(0.2, 50),
)
def test_any_typed_mission_has_an_answer_and_its_charts(
    hours, celsius, humidity, swing_k, parts, shape
):
    phase = {"hours": hours, "temperature_c": celsius, "humidity_percent": humidity}
    swings = [{"count": hours, "swing_k": swing_k}]
    result = analyse(Inputs(phases=[phase], swings=swings, parts=parts, weibull_shape=shape))
    tests = json.loads(json.dumps(result.to_json(), allow_nan=False))["tests"].values()
    assert all(t["plan"]["length"] >= max(t["required"], t["standard"]) for t in tests)
    assert result.meets_target == all(t["required"] <= t["standard"] for t in tests)
    assert drawn_charts(tabs, result)
