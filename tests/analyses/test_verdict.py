"""Met, missed or undecided: ratings, doubts, accepted assumptions and what stands beside them."""

import numpy as np
import pandas as pd
import pytest

from core.analyses import analysis_named
from core.analyses.budget.presets import PRESETS
from core.judge.assumptions import ASSUMPTIONS
from core.readers import table_from_columns
from tests.notes import doubts, kinds, values

QUARTER_HOURS = np.arange(96 * 5) * 900
COARSE_LOG = {"time_s": QUARTER_HOURS, "tj_c": 50 + 20 * np.sin(QUARTER_HOURS / 13751)}
PULSE = "--pulse-current-a 20 --pulse-width-us 1 --die-area-mm2 7 --temperature 25"
OWN_NETWORK = {"foster": [{"r_k_per_w": 0.1, "tau_s": 0.5}]}


def run(name, columns=None, **inputs):
    analysis = analysis_named(name)
    return analysis.analyse(
        analysis.inputs.checked(inputs), table=columns and table_from_columns(columns)
    )


def csv(columns):
    return pd.DataFrame(columns).to_csv(index=False)


@pytest.mark.parametrize(
    ("command", "rating"),
    [
        ("gan --vgs 6.2", "gate"),
        ("gan --vgs -10", "gate-negative"),
        ("gan --vgs 5 --temperature 160", "junction"),
        (f"gan {PULSE} --pulse-voltage-v 300", "drain"),
        ("solder --delta-t 20 --t-max 200 --target-years 1", "junction"),
        ("budget --preset dc-dc --self-heating 105 --target-years 1", "junction"),
        ("budget --preset lidar --vdd 7", "driver"),
        ("budget --preset solar --temperature 170", "junction"),
        ("power-cycling --source cycles --load-cycle 30,190,1,10", "junction"),
    ],
)
def test_beyond_a_rating_the_target_is_missed_whatever_the_life(wearout, command, rating):
    printed = wearout(*command.split(), "--json").json
    assert (printed["verdict"], printed["meets_target"], printed["doubts"]) == ("missed", False, [])
    assert [broken["kind"] for broken in printed["broken_ratings"]] == [rating]


def test_a_rating_can_be_edited():
    assert run("gan", vgs_v=5, temperature_c=160, tj_rating_c=175).verdict.outcome == "met"


@pytest.mark.parametrize(
    ("command", "verdict"),
    [
        ("gan --vgs 5 --vds 80 --temperature 75", "met"),
        ("gan --vgs 6 --vgs-peak 6", "met"),
        ("gan --vds 120 --temperature 75", "missed"),
        ("solder --delta-t 30 --t-max 60", "met"),
        ("solder --delta-t 100 --t-max 125", "missed"),
        ("power-cycling --source cycles --load-cycle 80,150,1,1000", "met"),
        ("power-cycling --source cycles --load-cycle 80,150,1,100000", "missed"),
        ("budget --preset lidar --target-years 1", "met"),
    ],
)
def test_ordinary_sound_inputs_are_decided(wearout, command, verdict):
    printed = wearout(*command.split(), "--json").json
    assert (printed["verdict"], printed["doubts"]) == (verdict, [])
    assert printed["meets_target"] is (verdict == "met")


def test_the_budget_and_the_gan_page_agree_on_a_drain():
    budget = run(
        "budget", preset="dc-dc", drain_overshoot_v=30, self_heating_k=50, temperature_c=75
    )
    drain = next(mechanism for mechanism in budget.mechanisms if mechanism.name == "drain")
    page = run("gan", **dict(drain.part.case.inputs))
    assert drain.life_years == pytest.approx(page.lives["drain"].years, rel=1e-3)
    assert budget.unit.limiting == "solder"


def test_illustrative_solder_stays_out_of_the_inverters_answer():
    result = run("inverter", application="drive", example=True)
    printed, solder = result.to_json(), result.parts["substrate_solder"].life.years
    assert solder < printed["life_years"] == min(life.years for life in result.lives.values())
    assert printed["weakest"] in ("switch", "diode")
    assert values(result, "solder-not-judged") == {"life_years": solder}
    own = run("inverter", application="drive", example=True, solder_c1=1e11)
    assert own.weakest == "substrate_solder"


def test_an_upper_bound_can_miss_a_target_but_never_meet_it():
    result = run("power-cycling", COARSE_LOG)
    assert (result.verdict.outcome, doubts(result)) == ("undecided", {"coarse-rows"})
    assert result.meets_target and result.life.upper_bound
    hot = COARSE_LOG | {"tj_c": 4 * COARSE_LOG["tj_c"] - 110}
    assert run("power-cycling", hot).verdict.outcome == "missed"


def test_a_real_log_of_quarter_hours_is_undecided(wearout, real_file):
    path = real_file("temperature/nrel_RSF_II_inverter.csv")
    printed = wearout("power-cycling", path, "--json").json
    assert printed["verdict"] == "undecided"
    assert "coarse-rows" in [doubt["kind"] for doubt in printed["doubts"]]


def test_a_lower_bound_can_meet_a_target_but_never_miss_it():
    filled = {"delta_t_k": 72, "t_max_c": 125, "underfill": True}
    assert run("solder", **filled, target_years=5).verdict.outcome == "met"
    assert doubts(run("solder", **filled, target_years=50)) == {"lower-bound"}


def test_of_two_junctions_the_worse_decides():
    time_s = np.arange(200) / 2
    swing = (1 + np.sin(2 * np.pi * time_s / 10)) / 2

    def with_second(swing_k):
        columns = {"time_s": time_s, "Tj_1": 60 + 10 * swing, "Tj_2": 60 + swing_k * swing}
        return run("power-cycling", columns)

    assert (with_second(80).verdict.outcome, with_second(80).to_json()["column"]) == (
        "missed",
        "Tj_2",
    )
    assert with_second(12).verdict.outcome == "met"
    assert "junctions-compared" in {note.kind for note in with_second(12).verdict.folded}


def test_a_stand_in_raises_a_doubt_only_beside_the_users_own_data():
    losses = {"time_s": [0, 2, 10], "loss_w": [100, 0, 100]}
    power = {"source": "power", "coolant_c": 60}
    assert doubts(run("power-cycling", losses, **power)) == {"illustrative-network"}
    assert run("power-cycling", losses, **power, **OWN_NETWORK).verdict.outcome == "met"
    assert not doubts(run("power-cycling", example="traction", source="power"))


def test_an_accepted_assumption_is_kept_by_the_study_and_listed_in_the_report(
    wearout, file, tmp_path
):
    path, study, report = file(csv(COARSE_LOG)), tmp_path / "s.zip", tmp_path / "r.html"
    (doubt,) = wearout("power-cycling", path, "--json").json["doubts"]
    assert doubt.keys() == {"kind", "text", "settled_by"} and all(doubt.values())
    flags = "--accept", doubt["kind"], "--save-study", study, "--report", report, "--json"
    printed = wearout("power-cycling", path, *flags).json
    assert (printed["verdict"], printed["doubts"], printed["accepted"]) == ("met", [], [doubt])
    assert wearout("run", study, "--json").json == printed
    assert ASSUMPTIONS[doubt["kind"]] in report.read_text("utf-8")


def test_accepting_one_kind_settles_no_other_and_mends_no_rating(wearout):
    assert doubts(run("power-cycling", COARSE_LOG, accept=["spikes"])) == {"coarse-rows"}
    assert run("gan", vgs_v=6.2, accept=list(ASSUMPTIONS)).verdict.outcome == "missed"
    assert "coarse-rows" in wearout("gan", "--vgs", 5, "--accept", "everything").refusal


@pytest.mark.parametrize("preset", [name for name in PRESETS if name != "pages"])
def test_at_most_three_cautions_stand_beside_an_answer_and_no_note_is_lost(preset):
    result = run("budget", preset=preset)
    weights = [caution.weight for caution in result.verdict.cautions]
    assert len(weights) <= 3 and weights == sorted(weights, reverse=True)
    assert len(set(result.notes)) == len(result.notes)
    assert {note.kind for note in result.notes} == kinds(result)


def test_a_met_target_also_gives_the_margin_by_the_other_model():
    result = run("solder", delta_t_k=25, t_max_c=80)
    assert result.verdict.outcome == "met"
    assert result.verdict.other_margin == pytest.approx(result.assessment.margin / 36 ** (1 / 3))
