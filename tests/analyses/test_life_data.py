import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.analyses import power_cycling
from core.analyses.life_data import ANALYSIS, Inputs, analyse
from core.analyses.life_data.examples import POWER_CYCLING, TEMPLATE
from core.analyses.life_data.handover import to_board_solder, to_power_cycling, to_substrate_solder
from core.analyses.life_data.inputs import FITS
from core.analyses.life_data.tables import data_table
from core.export import csv_bytes
from core.figures.life_data import tabs
from core.messages import InputError
from core.readers import File
from tests import notes
from tests.charts import drawn_charts
from tests.notes import cautions

K_EV = 8.617333e-5


def read(text, **values):
    data = text.encode() if isinstance(text, str) else text
    return ANALYSIS.run(Inputs.checked(values), {"table": File("test.csv", data)})


def typed(*rows, **values):
    names = "time", "state", "count", "leg"
    return analyse(
        Inputs.checked({"rows": [dict(zip(names, r, strict=False)) for r in rows]} | values)
    )


def synthetic(**values):
    return analyse(Inputs.checked({"rows": POWER_CYCLING.rows} | POWER_CYCLING.settings | values))


@pytest.mark.parametrize(
    ("header", "failed", "survived"),
    [
        ("hours,status", "1", "0"),
        ("hours,censored", "0", "1"),
        ("hours,uncensored", "1", "0"),
        ("Time to failure (h),State", "F", "S"),
        ("cycles;failed", "yes", "no"),
        ("failure_time,result", "Fail", "Pass"),
        ("temperature cycles,event", "TRUE", "FALSE"),
        ("a,b", "1", "0"),
    ],
)
def test_a_status_is_understood_and_its_meaning_told(header, failed, survived):
    rows = [(10, failed), (20, failed), (30, survived), (40, failed)]
    mark = ";" if ";" in header else ","
    result = read("\n".join([header, *(f"{t}{mark}{s}" for t, s in rows)]))
    assert result.data.sample.end.tolist() == [10, 20, math.inf, 40]
    assert notes.values(result, "status")["failed"] == [failed]
    assert ("status" in cautions(result)) == (failed[0] != "F")


def test_a_status_can_be_flipped_or_named():
    text = "hours,status\n10,0\n20,0\n30,1\n40,0\n"
    assert read(text, flip_status=True).data.sample.failures == 3
    assert read(text, failed_status="0").data.sample.failures == 3
    modes = "hours,status\n10,wire\n20,solder\n30,wire\n40,gate\n50,none left\n"
    assert read(modes, failed_status="Wire, gate").data.sample.failures == 3


@pytest.mark.parametrize(
    ("text", "values", "message"),
    [
        ("hours,status\n10,1\n20,2\n", {}, "Say which status means failed"),
        ("hours,failed\n10,0\n20,3\n30,5\n", {}, "numbers of parts"),
        ("hours,status\n10,1\n20,0\n", {"failed_status": "F"}, "has no status 'f'"),
        ("hours,status\n10,1\n20,\n30,1\n", {}, "Row 3 of column 'status' is empty"),
        ("hours\n10\n-20\n", {}, "Row 3 .* impossible time"),
        ("hours\n10\n0\n", {}, "failure at 0"),
        ("start,end\n10,20\n50,40\n", {}, "Row 3 .* after the row's end"),
        ("start_h,end_days\n10,20\n30,40\n", {}, "different units"),
        ("hours,count\n10,1\n20,1.5\n", {}, "whole number"),
        ("a,b\n10,3\n20,4\n", {}, "No column of times"),
        ("hours\n10\n20\n", {"flip_status": True}, "no status column"),
        ("hours\n10\n20\n", {"count_column": "hours", "time_column": "hours"}, "twice"),
        ("hours\n10\n20\n", {"fit": "power"}, "needs a stress in every row"),
        ("hours,temp_c\n10,85\n20,85\n", {"fit": "arrhenius"}, "two levels"),
        ("hours,lot\n10,A\n20,A\n", {"leg": "B"}, "Choose one of 'A'"),
        ("hours\n10\n20\n", {"rows": [{"time": 1}]}, "not both"),
    ],
)
def test_bad_data_are_refused_with_the_cause(text, values, message):
    with pytest.raises(InputError, match=message):
        read(text, **values)


def test_a_row_that_the_reader_skips_is_a_caution():
    assert "rows-skipped" in cautions(read("hours\n10\n20\n30\none still runs\n"))
    with pytest.raises(InputError, match="Row 4"):
        read("hours\n10\n20\n30+\n")


@pytest.mark.parametrize(
    ("header", "caution"),
    [
        ("hours since start,number,pcb", "column-guess"),
        ("hours,count,pcb", "columns-unused"),
        ("hours,parts left,lot", "column-guess"),
    ],
)
def test_a_doubtful_guess_is_a_caution(header, caution):
    assert caution in cautions(read(header + "\n10,1,x\n20,2,x\n30,13,y\n40,24,y\n50,35,y\n"))


def test_columns_can_be_chosen_and_switched_off():
    text = "x,hours,n,volts\n1,10,5,1\n2,20,5,2\n4,30,5,3\n"
    result = read(text, time_column="x", count_column="none", stress_column="none")
    assert (result.data.sample.end.tolist(), result.data.sample.parts) == ([1, 2, 4], 3)
    assert "columns-unused" in cautions(result)


def test_read_points_become_intervals_within_each_leg():
    text = (
        "cycles,count,state,leg\n100,0,F,a\n200,3,F,a\n300,4,F,a\n400,1,F,a\n250,2,F,b\n250,9,S,b\n"
    )
    assert "tied-times" in cautions(read(text))
    assert read(text, read_points=True).data.sample.start.tolist() == [100, 200, 300, 0, 250]


def test_kelvin_are_converted():
    rows = "".join(f"{t * k},{kelvin}\n" for k, kelvin in ((10, 350), (1, 400)) for t in (8, 9, 12))
    model = read("hours,temp_k\n" + rows, fit="arrhenius").law.model
    assert model.ea_ev == pytest.approx(K_EV * math.log(10) / (1 / 350 - 1 / 400))


def test_the_data_download_reads_back_to_the_same_fit():
    for result in analyse(Inputs()), synthetic(), read(TEMPLATE):
        again = read(csv_bytes(data_table(result)), fit=result.inputs.fit)
        assert again.headline() == result.headline()
        assert again.data.meaning.temperature_kind == result.data.meaning.temperature_kind


def test_a_common_shape_equals_one_fit_to_the_rescaled_legs():
    times = 70, 100, 120, 150
    one = typed(*((t,) for t in times)).population
    rows = [(t * k, "failed", 1, leg) for leg, k in (("a", 1), ("b", 3)) for t in times]
    both = typed(*rows, fit="common-shape", leg="b")
    assert (both.population.shape, both.population.scale) == pytest.approx(
        (one.shape, 3 * one.scale)
    )
    assert "legs-compared" in notes.kinds(both)
    assert "legs-differ" in cautions(typed(*rows, fit="pooled"))


def test_a_leg_without_a_fit_does_not_hide_the_others():
    rows = [(10, "failed", 1, "a"), (20, "failed", 1, "a"), (3, "failed", 1, "b")]
    rows.append((5, "survived", 9, "c"))
    apart, together = typed(*rows), typed(*rows, fit="common-shape")
    assert apart.reported.name == "a"
    assert "leg-unfitted" in cautions(apart)
    assert together.reported.name == "b"
    assert together.legs[2].population.lower_bound


def test_no_failures_give_a_lower_bound_only_with_a_shape():
    with pytest.raises(InputError, match="assumed shape"):
        typed((1000, "survived", 22))
    result = typed((1000, "survived", 22), assumed_shape=2, confidence=0.9, life_unit="h")
    assert result.b_life == pytest.approx(1000, rel=0.01)  # the success run: 0.9^22 = 0.098
    assert result.headline().startswith("The life is at least 1,000 hours to 10 % failures")
    assert result.life.lower_bound
    assert result.life.years == pytest.approx(result.b_life / 8760)
    assert drawn_charts(tabs, result)


@pytest.mark.parametrize(("target", "met"), [(1000, True), (1350, None), (1600, False)])
def test_a_target_is_met_only_by_the_lower_bound(target, met):
    assert analyse(Inputs(target_life=target)).meets_target is met


def test_cycles_become_years_only_with_a_use():
    assert analyse(Inputs()).life is None
    result = analyse(Inputs(use_per_year=365))
    assert result.life.years == pytest.approx(2003.0 * (-math.log(0.9)) ** (1 / 6.22) / 365, 1e-3)


def test_the_synthetic_example_gives_back_its_law_and_warns_of_extrapolation():
    result = synthetic(use_stress=30, use_temperature_c=90)
    assert (result.law.model.exponent, result.law.model.ea_ev) == pytest.approx((4.5, 0.15), 0.03)
    assert "use-extrapolated" in cautions(result)
    assert len(drawn_charts(tabs, result)) == 3
    assert "effect-ignored" in cautions(synthetic(fit="power"))


def test_parts_that_each_have_their_own_stress_are_plotted_as_one():
    rng = np.random.default_rng(0)
    swing = rng.uniform(60, 120, 50)
    text = "Nf,ΔTj (K)\n" + "".join(f"{1e14 * s**-5 * rng.weibull(5)},{s}\n" for s in swing)
    with pytest.raises(InputError, match="50 legs"):
        read(text)
    result = read(text, fit="power")
    assert result.reported.condition.stress == pytest.approx(swing.max())
    assert result.law.model.exponent == pytest.approx(5, abs=0.4)
    assert len(drawn_charts(tabs, result)) == 2


def test_a_legs_name_stays_text_in_the_chart():
    chart = drawn_charts(tabs, typed(*((t, "failed", 1, "<b>%{x}") for t in (1, 2))))[
        "Weibull plot"
    ]
    assert "&lt;b&gt;%{x}" in {trace.name for trace in chart.data}


@pytest.mark.parametrize("given_as", ["mean", "top"])
def test_the_power_cycling_page_reproduces_the_fit(given_as):
    values = {"temperature_kind": given_as, "use_stress": 70, "failure_probability": 0.05}
    handover = to_power_cycling(synthetic(**values))
    assert ("Fitted again" in handover.remark) == (given_as == "top")
    fit = synthetic(**values, arrhenius_on="mean", use_temperature_c=100).population
    top_c = 100 if given_as == "top" else 135
    cycle = {"swing_k": 70, "tj_max_c": top_c, "t_on_s": 3, "cycles_per_year": 1000}
    mission = {"source": "cycles", "load_cycles": [cycle], "failure_probability": 0.001}
    result = power_cycling.analyse(power_cycling.Inputs.checked(handover.values | mission))
    assert 1000 * result.life.years == pytest.approx(fit.life(0.001), rel=1e-9)
    assert result.wear.curve.tested.swing_k == (60, 110)


def test_the_solder_inputs_reproduce_the_fit_on_the_top_temperature():
    own = to_board_solder(synthetic()).values
    fit = synthetic(arrhenius_on="top", use_stress=50, use_temperature_c=75)
    colder = 1 / (100 + 273.15) - 1 / (own["own_t_max_c"] + 273.15)
    factor = (50 / own["own_delta_t_k"]) ** -own["own_swing_exponent"]
    factor *= math.exp(own["own_activation_ev"] / K_EV * colder)
    assert own["own_life_cycles"] * factor == pytest.approx(fit.b_life)
    assert own["own_weibull_shape"] == fit.population.shape


def test_one_leg_becomes_a_solder_test_and_borrows_the_exponents():
    own = to_board_solder(analyse(Inputs(leg="1 oz Cu", failure_probability=0.632121))).values
    assert (own["own_delta_t_k"], own["own_t_max_c"]) == (165, 125)
    assert own["own_life_cycles"] == pytest.approx(2156.7, rel=1e-4)
    assert own["own_swing_exponent"] is own["own_activation_ev"] is None


def test_a_power_law_becomes_the_ends_of_a_substrate_curve():
    points = to_substrate_solder(synthetic(fit="power")).values["points"]
    for point, swing_k in zip(points, (110, 60), strict=True):
        assert point["cycles"] == pytest.approx(synthetic(fit="power", use_stress=swing_k).b_life)


@pytest.mark.parametrize("convert", [to_power_cycling, to_board_solder, to_substrate_solder])
def test_hours_a_voltage_or_a_rising_life_become_no_model(convert):
    for values in {"life_unit": "h"}, {"stress_kind": "other"}:
        with pytest.raises(InputError, match="cycles of a temperature swing"):
            convert(synthetic(**values))
    rising = "cycles,swing_k,tj_max_c\n10,50,99\n12,50,99\n30,80,99\n35,80,99\n"
    with pytest.raises(InputError, match="exponent"):
        convert(read(rising, fit="power"))


ROWS = st.fixed_dictionaries(
    {
        "time": st.sampled_from([10, 20, 50]) | st.floats(1e-3, 1e9),
        "state": st.sampled_from(["failed", "failed", "survived"]),
        "count": st.sampled_from([1, 1, 2, 500]),
        "stress": st.sampled_from([40, 80]),
        "temperature_c": st.sampled_from([85, 125]),
    }
)


@settings(max_examples=15)
@given(
    st.lists(ROWS, min_size=4, max_size=12),
    st.sampled_from(list(FITS)),
    st.sampled_from([None, None, 0.1, 3, 50]),
    st.booleans(),
)
def test_any_rows_give_a_whole_answer_or_a_one_line_reason(rows, fit, shape, read_points):
    try:
        result = analyse(
            Inputs(rows=rows, fit=fit, assumed_shape=shape, read_points=read_points, target_life=9)
        )
    except InputError as error:
        assert "\n" not in str(error)
        return
    assert "nan" not in json.dumps(result.to_json(), allow_nan=False).lower().split()
    assert result.words.key_figures() and result.words.more_lines() and result.words.methods()
    assert drawn_charts(tabs, result)


def test_many_rows_with_few_failures_get_the_bounds_that_hold(wearout, file):
    rows = [f"{t},F" for t in (300, 900, 1500)] + [f"{t},S" for t in range(1, 2500)]
    path = file("\n".join(["hours,status", *rows]))
    assert wearout("life-data", path, "--json").json["bounds"] == "likelihood"
