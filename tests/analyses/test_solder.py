import json
import math
from dataclasses import replace
from datetime import datetime
from types import SimpleNamespace

import numpy as np
import pytest
import rainflow
from hypothesis import given, settings
from hypothesis import strategies as st

from core.analyses.solder import Inputs, analyse
from core.analyses.solder.tables import damage_by_period
from core.fields import specs
from core.messages import InputError
from core.mission.cycles import count_cycles
from core.mission.heating import measure_hot_time
from core.readers import table_from_columns
from core.readers.options import FILE_GROUP, TIME_GROUP
from tests.notes import cautions

HOURS = np.arange(24 * 10.0)
DAILY_C = 25 + 10 * np.cos(2 * np.pi * (HOURS - 15) / 24)
POINTS = [
    {"delta_t_k": 100, "cycles": 2e3, "outcome": "end-of-life"},
    {"delta_t_k": 50, "cycles": 32e3, "outcome": "end-of-life"},
]
SUBSTRATE = {"joint": "substrate", "failure_probability": 0.5, "points": POINTS}


def run(columns=None, **values):
    return analyse(Inputs.checked(values), table_from_columns(columns) if columns else None)


def outdoors(**values):
    return run({"time_h": HOURS, "ambient_c": DAILY_C, "flag": 1.0 * (HOURS % 24 < 4)}, **values)


def test_self_heating_adds_to_the_daily_swing():
    result = outdoors(self_heating_k=30)
    assert result.wear.cycles.swing_k == pytest.approx([50] * 10)
    assert result.life.years == pytest.approx(run(delta_t_k=50, t_max_c=65).life.years)
    typed = run(delta_t_k=20, t_max_c=35, self_heating_k=30)
    assert typed.life.years == pytest.approx(result.life.years)


def test_a_unit_that_never_stops_only_runs_hotter():
    result = outdoors(self_heating_k=30, running_hours_per_day=24)
    assert result.life.years == pytest.approx(run(delta_t_k=20, t_max_c=65).life.years)


def test_a_lamp_that_cools_all_night_still_has_long_cycles():
    cycles = outdoors(self_heating_k=30, running="coldest").wear.cycles
    large = cycles[cycles.swing_k > 20]
    assert large.swing_k == pytest.approx([30] * len(large))
    assert len(large) >= 10
    assert large.t_on_s.min() > 3 * 3600


def test_any_column_can_say_when_the_unit_runs():
    result = outdoors(self_heating_k=30, running="column", running_column="flag")
    assert result.load.max_c == pytest.approx(DAILY_C[0] + 30)


def test_self_heating_needs_a_day():
    with pytest.raises(InputError, match="from one day"):
        run({"time_s": [0, 1, 2], "ambient_c": [20, 30, 20]}, self_heating_k=30)


def test_a_chambers_trapezoid_has_its_period_and_the_tests_life():
    record = {"time_min": [0, 10, 20, 30], "board_c": [-40, -40, 125, 125]}
    result = run(record, model="classic", reference="own", own_failure_probability=1e-3)
    assert result.wear.cycles.t_on_s == pytest.approx([20 * 60])
    assert result.wear.cycles_to_failure == pytest.approx(1000)


@given(st.lists(st.integers(-40, 120), min_size=2, max_size=40), st.integers(0, 40))
def test_cycles_are_those_of_the_rainflow_package_from_any_start(values, shift):
    cycles = count_cycles(range(len(values)), np.roll(values, shift), timer=measure_hot_time)
    from_peak = np.roll(values, -np.argmax(values)).tolist()
    oracle = rainflow.extract_cycles([*from_peak, from_peak[0]])
    expected = sum(count * swing**2.3 for swing, _, count, _, _ in oracle)
    assert (cycles.swing_k**2.3).sum() == pytest.approx(expected)
    assert (cycles.t_on_s <= len(values)).all()


@settings(max_examples=30)
@given(st.floats(30, 90), st.floats(5, 100), st.sampled_from(["epc-projection", "classic"]))
def test_the_allowed_swing_just_meets_the_target(swing_k, target, model):
    common = {"target_years": target, "model": model, "tj_rating_c": 250}
    limit = run(delta_t_k=swing_k, t_max_c=100, **common).swing_limit
    for allowed_k, top_c in (
        (limit.same_peak_k, 100),
        (limit.same_minimum_k, 100 - swing_k + limit.same_minimum_k),
    ):
        assert run(delta_t_k=allowed_k, t_max_c=top_c, **common).life.years == pytest.approx(target)


def test_a_growing_swing_stops_at_the_underfills_tg():
    result = run(delta_t_k=20, t_max_c=140, underfill=True, target_years=1, tj_rating_c=175)
    assert result.swing_limit.same_minimum_k == pytest.approx(40, rel=1e-5)


def test_each_change_gives_the_life_of_making_it():
    made = {
        "underfill": {"underfill": True},
        "board": {"board_mm": 0.8},
        "copper": {"copper_oz": "1"},
        "die": {"scale_die": True, "die_length_mm": 2.8, "die_width_mm": 1.6},
        "bump": {"scale_die": True, "bump_mm": 0.75},
        "swing": {"delta_t_k": 54},
    }
    result = run(copper_oz="2")
    promised = {change["lever"]: change["life_years"] for change in result.to_json()["changes"]}
    lives = {lever: run(**{"copper_oz": "2"} | values).life.years for lever, values in made.items()}
    assert promised == pytest.approx(lives)


def test_underfill_above_its_tg_earns_nothing():
    result = run(t_max_c=140, underfill=True, underfill_material="u8437-2")
    assert (result.life.years, result.life.lower_bound) == (run(t_max_c=140).life.years, False)
    assert "underfill-unfit" in cautions(result)


def test_an_own_model_uses_its_own_exponents_and_shape():
    result = run(
        reference="own",
        own_delta_t_k=120,
        own_life_cycles=2000,
        own_failure_probability=1 - 1 / math.e,
        own_weibull_shape=2,
        own_swing_exponent=3,
        own_activation_ev=0,
    )
    assert result.wear.cycles_to_failure == pytest.approx(2000 * 8 * math.sqrt(-math.log(0.999)))
    assert result.life.shape_mark == "yours"


def test_an_underfilled_test_gains_nothing_more_and_says_nothing_of_bare_parts():
    own = {"reference": "own", "own_underfilled": True}
    assert run(**own, underfill=True).life.years == run(reference="own").life.years
    with pytest.raises(InputError, match="nothing about bare"):
        run(**own)


def test_combining_changes_is_called_an_assumption():
    assert "gains-multiplied" in cautions(run(underfill=True, board_mm=1.2))


def test_a_load_over_its_limit_misses_the_target():
    result = run(backside_pressure_psi=60, bending_mm=2)
    assert result.to_json()["within_limits"] == {"backside_pressure_psi": False, "bending_mm": True}
    assert [(r.value, r.limit) for r in result.assessment.broken] == [(60, 50)]
    assert result.verdict.outcome == "missed"


def test_a_chamber_at_the_missions_own_condition_needs_its_cycles():
    result = run(chamber_t_min_c=40, chamber_t_max_c=100, chamber_cycles_per_day=8)
    assert (result.plan().cycles, result.other_model.plan().cycles) == pytest.approx(
        (9125, 2 * 9125)
    )


def test_the_success_run_theorem_22_parts_prove_90_percent():
    plan = run(failure_probability=0.1, chamber_parts=22).plan()
    assert plan.cycles_to_prove == pytest.approx(plan.cycles, rel=2e-3)


@pytest.mark.parametrize(("cycles", "flagged"), [(10, False), (1e9, True)])
def test_a_test_with_no_crack_never_moves_the_curve(cycles, flagged):
    bound = {"delta_t_k": 30, "cycles": cycles, "outcome": "no-crack"}
    result = run(**SUBSTRATE | {"points": [*POINTS, bound]}, delta_t_k=25)
    assert result.wear.cycles_to_failure == pytest.approx(512e3)
    assert ("curve-too-short" in cautions(result)) == flagged


def test_a_fifth_of_the_crack_is_five_times_the_cycles():
    crack = {"delta_t_k": 50, "cycles": 6400, "outcome": "crack", "crack_mm": 2}
    result = run(**SUBSTRATE | {"points": [POINTS[0], crack]}, end_of_life_crack_mm=10)
    assert result.fit.c2 == pytest.approx(-4)


def test_the_case_and_not_the_junction_sets_a_modules_life():
    record = {"time_s": [0, 30, 100], "loss_w": [500, 0, 0]}
    case = [{"r_k_per_w": 0.1, "tau_s": 20}]
    result = run(record, **SUBSTRATE, source="power", coolant_c=40, zth_case=case)
    swing_k = 50 * (1 - math.exp(-1.5)) * (1 - math.exp(-3.5)) / (1 - math.exp(-5))
    assert result.life.years == pytest.approx(2e3 * (100 / swing_k) ** 4 * 100 / (365 * 86400))
    assert list(result.load.traces) == ["Case"]  # The illustrative others do not go with it.


def test_damage_falls_in_the_month_of_the_peak():
    days = np.arange(366.0)
    result = run({"time_d": days, "board_c": 20.0 + 50 * (days == 40)})
    assert damage_by_period(result).set_index("month").damage_share["2"] == 1
    dated = replace(result.load.record, series=SimpleNamespace(start=datetime(2025, 12, 1)))
    by_month = damage_by_period(replace(result, load=replace(result.load, record=dated)))
    assert by_month.values[:2].tolist() == [["Dec", 0], ["Jan", 1]]


def test_noise_is_flagged_and_can_be_gated():
    time_s = np.arange(86400.0)
    record = {"time_s": time_s, "board_c": 40 + 20 * np.sin(time_s / 13751) + 0.5 * (time_s % 2)}
    assert "small-swings" in cautions(run(record, noise_gate_k=0))
    assert len(run(record, noise_gate_k=1).wear.cycles) == 1


def _anything(spec):
    if spec.kind == "number":
        return st.floats(*spec.bounds)
    return st.sampled_from(list(spec.ask.choices)) if spec.kind == "choice" else st.booleans()


_TYPED = {
    name: _anything(spec)
    for name, spec in specs(Inputs).items()
    if spec.kind in ("number", "choice", "switch")
    and spec.ask.group not in (FILE_GROUP, TIME_GROUP)
    and name not in ("source", "example", "step_s")
}


@given(st.sampled_from(["cycle", "seasons"]), st.fixed_dictionaries({}, optional=_TYPED))
def test_any_typed_input_gives_strict_json_or_a_refusal(source, values):
    try:
        result = run(source=source, **values)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert json.dumps(result.to_json(), allow_nan=False)
        assert result.words.methods()
