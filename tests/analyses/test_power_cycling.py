import math

import numpy as np
import pytest

from core.analyses.power_cycling import ANALYSIS, Inputs, analyse
from core.analyses.power_cycling.tables import cycles_table
from core.export import csv_bytes, results_table
from core.judge.remedies import least_change
from core.messages import InputError
from core.mission.examples import example_columns
from core.models import semikron
from core.models.power_cycling import MODELS
from core.readers import table_from_columns
from tests.notes import cautions, values

YEAR_S = 365 * 86400
NF_80_K = 1.1528e5  # Semikron baseplate, 70 to 150 °C, 1 s on
TIME_S = np.arange(1000) / 10
ON = np.arange(1000) % 100 < 10
PULSES = {"time_s": TIME_S, "tj_c": 70 + 80 * ON}
FAST_NETWORK = {"source": "power", "coolant_c": 70, "foster": [{"r_k_per_w": 0.4, "tau_s": 1e-3}]}


def run(columns=None, **inputs):
    return analyse(Inputs.checked(inputs), columns and table_from_columns(columns))


def load_cycles(*rows):
    names = "swing_k", "tj_max_c", "t_on_s", "cycles_per_year"
    return {"source": "cycles", "load_cycles": [dict(zip(names, r, strict=True)) for r in rows]}


@pytest.mark.parametrize(
    ("columns", "inputs"),
    [(PULSES, {}), ({"time_s": TIME_S, "loss_w": 200 * ON}, FAST_NETWORK)],
    ids=["temperature", "power"],
)
def test_one_second_on_gives_nf_at_one_second(columns, inputs):
    result = run(columns, **inputs)
    assert result.wear.damage.total == pytest.approx(10 / NF_80_K, rel=1e-4)
    assert result.life.years == pytest.approx(100 / YEAR_S * NF_80_K / 10, rel=1e-4)
    assert result.life.failure_probability == 0.15


def test_uneven_steps_give_what_even_ones_do():
    result = run({"time_s": [0, 1, 10], "loss_w": [200, 0, 200]}, **FAST_NETWORK)
    assert result.wear.damage.total == pytest.approx(1 / NF_80_K, rel=1e-4)


def test_a_coolant_column_adds_its_own_cycle():
    columns = {"time_s": [0, 100, 300, 400], "loss_w": [100] * 4, "coolant_c": [20, 70, 70, 20]}
    result = run(columns, **FAST_NETWORK | {"coolant_c": None})
    assert (result.load.min_c, result.load.max_c) == pytest.approx((60, 110))


def test_load_cycles_add_up_by_miners_rule():
    result = run(**load_cycles((80, 150, 1, 1000), (30, 150, 10, 1e5), (50, 100, 1, 0)))
    parts = 1000 / NF_80_K, 1e5 / 9.796e6
    assert result.life.years == pytest.approx(1 / sum(parts), rel=1e-4)
    # The second row's mean of 408 K is above the tested 400 K.
    assert result.wear.untested_share == pytest.approx(parts[1] / sum(parts), rel=1e-4)
    assert "extrapolated" in cautions(result)


def test_hours_of_use_stretch_the_calendar_life():
    assert run(PULSES, hours_per_year=876).life.years == pytest.approx(10 * run(PULSES).life.years)


def test_all_models_stand_at_one_probability():
    result = run(**load_cycles((80, 150, 1, 1000)), failure_probability=0.01, all_models=True)
    lives = {rival.model: rival.life.years for rival in result.rivals}
    to_one_percent = {p: (math.log(0.99) / math.log(1 - p)) ** 0.2 for p in (0.15, 0.5)}
    assert lives["semikron-baseplate"] == pytest.approx(115.28 * to_one_percent[0.15], rel=1e-4)
    assert lives["cips08"] == pytest.approx(225.51 * to_one_percent[0.5], rel=1e-4)
    assert len(lives) == 8


def test_a_gate_that_hides_damage_is_pointed_out():
    columns = {"time_s": range(42), "tj_c": [60, 145, *[100, 140] * 20]}
    result = run(columns, noise_gate_k=50)
    assert result.wear.cycles.swing_k.tolist() == [85]
    assert "gated" in cautions(result)
    assert values(result, "gated")["cycles"] == 20


def test_the_low_swing_model_matters_for_wind_and_not_for_traction():
    def gain(example):
        lives = [run(example=example, model=m).life.years for m in ("cips08", "cips08-solder-fit")]
        return lives[1] / lives[0]

    assert 1 < gain("traction") < 1.2
    assert gain("wind") > 2


class TestRemedies:
    def amounts(self, result):
        """Return each lever's least change for the life as computed, whatever the doubts."""
        found = (least_change(lever, result.assessment_with) for lever in result.levers())
        return {remedy.lever: remedy.least for remedy in found if remedy}

    def test_smaller_swings_or_cooling_just_reach_the_target(self):
        amounts = self.amounts(run(**load_cycles((80, 150, 1, 10_000)), target_years=20))
        swing_k = 80 * (1 - amounts["swing"] / 100)
        for nf in semikron(swing_k, 70 + swing_k, 1), semikron(80, 150 - amounts["cooling"], 1):
            assert 20 <= nf / 10_000 < 20.05

    @pytest.mark.parametrize("drift_k", [0, 15])
    def test_less_power_just_reaches_the_target(self, drift_k):
        columns = dict(example_columns("traction"))
        del columns["tj_c"]
        columns["coolant_c"] = 65 + drift_k * np.sin(columns["time_s"] / 280)
        cut = self.amounts(run(columns, source="power", target_years=50))["power"]
        columns["loss_w"] = columns["loss_w"] * (1 - cut / 100)
        assert 50 <= run(columns, source="power").life.years < 50.2

    def test_on_a_long_record_they_come_from_a_sample(self):
        tj_c = np.random.default_rng(0).normal(90, 9, 400_000)
        columns = {"time_s": np.arange(len(tj_c)), "tj_c": tj_c}
        target = 2 * run(columns).life.years
        cooling_k = self.amounts(run(columns, target_years=target))["cooling"]
        cooled = run(columns | {"tj_c": tj_c - cooling_k})
        assert cooled.life.years == pytest.approx(target, rel=0.005)

    def test_a_lever_that_cannot_do_it_is_not_offered(self):
        result = run(**load_cycles((80, 150, 1, 1e5)), model="custom", custom_form="table")
        assert list(self.amounts(result)) == ["swing"]

    def test_a_met_target_needs_none(self):
        result = run(**load_cycles((80, 150, 1, 1000)), target_years=20)
        assert (result.verdict.outcome, result.verdict.remedies) == ("met", None)
        assert result.assessment.margin == pytest.approx(NF_80_K / 1000 / 20, rel=1e-4)


@pytest.mark.parametrize(
    ("columns", "kind"),
    [
        ({"time_s": range(0, 36000, 900), "tj_c": [40, 60, 90, 60] * 10}, "coarse-rows"),
        ({"time_s": range(8), "tj_c": [40, 90] * 4}, "peaks-missed"),
        ({"time_s": range(60), "tj_c": range(40, 100)}, "ends-apart"),
    ],
)
def test_what_may_change_the_decision_is_noted(columns, kind):
    assert kind in {note.kind for note in run(columns).notes}


def test_the_converters_output_is_not_taken_for_a_chips_loss():
    with pytest.raises(InputError, match="loss of one chip"):
        run({"time_s": [0, 1, 2], "power_kw": [0, 50, 0]}, **FAST_NETWORK)


def test_the_cycle_table_adds_up_to_the_damage():
    result = run(example="traction")
    table = cycles_table(result)
    assert (table["count"] / table.cycles_to_failure).sum() == pytest.approx(
        result.wear.damage.total
    )
    assert table.damage.is_monotonic_decreasing


def test_a_users_text_is_no_formula_in_the_results():
    table = table_from_columns({"time_s": [0, 1, 2], "=tj_c()": [40, 90, 40]})
    result = analyse(Inputs(), table)
    text = csv_bytes(results_table(result.to_json(), result.inputs)).decode()
    assert "column,'=tj_c()" in text


@pytest.mark.parametrize(
    ("others", "taken", "doubt"),
    [
        ({"P_IGBT [W]": [0, 90, 0], "T_cool": [50] * 3}, "T_cool", ["P_IGBT [W]"]),
        ({"T_amb": [25] * 3, "T_heatsink": [70] * 3}, "T_heatsink", ["T_amb"]),
        ({"Coolant flow [l/min]": [90] * 3, "T_amb": [25] * 3}, "T_amb", []),
    ],
)
def test_other_columns_that_could_be_meant_are_named(others, taken, doubt):
    result = run({"time_s": [0, 1, 2], "Diode loss [W]": [0, 20, 0], **others}, source="power")
    assert result.load.record.series.columns == ("Diode loss [W]", taken)
    seconds = [n.values["others"] for n in result.words.remarks() if n.kind == "column-guess"]
    assert [name for names in seconds for name in names] == doubt


def test_a_limit_is_not_taken_for_the_junction():
    result = run({"time_s": [0, 1, 2], "Tj_limit": [175] * 3, "Tj": [50, 90, 50]})
    assert result.load.max_c == 90


def test_a_load_that_has_served_other_inputs_gives_the_answer_of_a_fresh_one():
    choices = {
        "model": list(MODELS),
        "chip": ["igbt", "diode", "sic"],
        "failure_probability": [None, 0.01, 0.5],
        "weibull_shape": [2, 6],
        "custom_n": [4, 5],
        "wire_diameter_um": [300, 400],
    }
    random, case = np.random.default_rng(0), ANALYSIS.case(Inputs(example="traction"))
    for _ in range(40):
        name = random.choice(list(choices))
        changed = case.inputs.model_copy(
            update={name: choices[name][random.integers(len(choices[name]))]}
        )
        case = case.with_inputs(changed)
        fresh = ANALYSIS.case(changed).result.wear
        assert case.result.wear.life == fresh.life
        assert case.result.wear.damage.by_bound == fresh.damage.by_bound
