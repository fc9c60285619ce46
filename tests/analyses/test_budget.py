import pytest

from core.analyses import gan, solder
from core.analyses.budget import ANALYSIS, Inputs, analyse
from core.analyses.budget.presets import PRESETS
from core.figures.budget import tabs
from core.messages import InputError
from core.readers import File
from core.sharing import bundle, link
from core.sharing.study import Study
from tests.charts import drawn_charts
from tests.notes import doubts, values

MISSIONS = [name for name in PRESETS if name != "pages"]
RINGING = {"vgs_v": 5.5, "vgs_peak_v": 6.6, "gate_overshoot_duty": 0.01, "temperature_c": 25}


def run(**inputs):
    return analyse(Inputs.checked(inputs))


@pytest.mark.parametrize("preset", ["solar", "dc-dc"])
def test_solder_limits_as_the_report_concludes(wearout, preset):
    printed = wearout("budget", "--preset", preset, "--json").json
    lives = {row["name"]: row["life_years"] for row in printed["mechanisms"]}
    assert (printed["limiting"], set(lives)) == ("solder", {"gate", "drain", "solder"})
    assert printed["life_years"] <= lives["solder"]
    assert printed["lower_bound"]
    assert printed["meets_target"] is (preset == "solar")


def test_the_dc_dc_preset_is_the_reports_case():
    assert run(preset="dc-dc").life.years == pytest.approx(5166 / 365, rel=1e-3)


def test_one_mechanism_gives_its_own_pages_life_and_more_parts_less():
    own = {"preset": "pages", "on_gan": RINGING, "failure_probability": 1e-5}
    assert run(**own).life.years == pytest.approx(46.5, rel=1e-3)
    assert run(**own, parts=4).life.years == pytest.approx(46.5 / 4 ** (1 / 0.72), rel=1e-3)


def test_each_page_is_sent_inputs_on_which_it_shows_the_same_life():
    result = run(preset="motor-drive", gate_overshoot_v=2)
    found = {mechanism.name: mechanism for mechanism in result.mechanisms}
    assert solder.analyse(found["solder"].part.case.inputs).life.years == pytest.approx(
        found["solder"].life_years
    )
    assert gan.analyse(found["gate"].part.case.inputs).lives["gate"].years == pytest.approx(
        found["gate"].life_years
    )


def test_another_model_that_flips_the_verdict_leaves_it_undecided():
    assert doubts(run(preset="solar")) == {"other-model"}
    assert run(preset="solar", target_years=10).verdict.outcome == "met"


def test_a_lower_bound_cannot_miss_the_target():
    result = run(preset="dc-dc")
    assert (doubts(result), result.life.lower_bound) == ({"lower-bound"}, True)
    assert result.words.key_figures()[1].text.startswith("≤")


def test_a_mechanism_without_scatter_is_marked():
    marks = {row["name"]: row["published_scatter"] for row in run().to_json()["mechanisms"]}
    assert marks == {"solder": True, "gate": True, "drain": False}


@pytest.mark.parametrize(
    "inputs",
    [
        {"preset": "dc-dc"},
        {"preset": "motor-drive"},
        {"preset": "traction", "target_years": 80},
        {"preset": "pages", "on_gan": RINGING, "failure_probability": 1e-6},
    ],
)
def test_every_change_meets_the_target_and_a_little_less_does_not(inputs):
    result = run(**inputs)
    assert result.verdict.remedies
    for remedy in result.verdict.remedies:
        assert run(**inputs, **remedy.changes).verdict.outcome == "met"
        if isinstance(before := result.unit.settings[remedy.lever], float):
            less = remedy.value + 0.15 * (before - remedy.value)
            assert run(**inputs, **{remedy.lever: less}).verdict.outcome != "met"


def test_the_band_of_a_power_law_is_that_of_its_tolerance():
    cycle = {"source": "cycle", "delta_t_k": 60}
    tolerances = [{"input": "delta_t_k", "plus_minus": 10}]
    result = run(preset="pages", on_solder=cycle, tolerances=tolerances)
    expected = [result.life.years * (swing_k / 60) ** -2.3 for swing_k in (69, 51)]
    assert result.spread.band_years() == pytest.approx(expected, rel=0.01)
    again = run(preset="pages", on_solder=cycle, tolerances=tolerances)
    assert again.spread.band_years() == result.spread.band_years()


def test_a_broken_limit_is_no_pass_whatever_the_life():
    ringing = {"vds_v": 60, "vds_peak_v": 105, "drain_overshoot_duty": 0.05, "temperature_c": 125}
    result = run(preset="pages", on_gan=ringing)
    assert result.assessment.margin > 1
    assert (result.verdict.outcome, result.meets_target) == ("missed", False)
    assert [rating.kind for rating in result.assessment.broken] == ["drain-duty"]


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"preset": "pages"}, "no inputs from other pages"),
        ({"coolant_c": 50}, "has no part in this mission"),
        ({"tolerances": [{"input": "coolant_c", "plus_minus": 5}]}, "has no part"),
        ({"vgs_v": 15}, "not for silicon"),
        ({"on_gan": {"vgs_v": "high"}}, "GaN: Drive level"),
    ],
)
def test_refusals(inputs, cause):
    with pytest.raises(InputError, match=cause):
        run(**inputs)


@pytest.mark.parametrize("preset", MISSIONS)
def test_a_preset_draws_and_its_study_holds_all_of_it(preset, monkeypatch):
    result = run(preset=preset, pinned=run(preset="dc-dc").as_pinned())
    assert "Failures over the years" in drawn_charts(tabs, result)
    study, answer = Study.of(ANALYSIS, result.inputs, {}), result.to_json()
    token = link.to_token(study)
    assert len(token) < link.LONGEST
    monkeypatch.setitem(PRESETS, preset, PRESETS[preset]._replace(values=PRESETS["lidar"].values))
    assert bundle.from_bytes(bundle.to_toml(study)).run().to_json() == answer
    assert link.from_token(token).inputs == result.inputs


def test_a_page_brings_its_file():
    log = "time_s,tj_c\n" + "".join(f"{t},{150 if t % 10 == 5 else 70}\n" for t in range(101))
    inputs = Inputs.checked(
        {"preset": "pages", "on_power_cycling": {}, "failure_probability": 0.15}
    )
    result = ANALYSIS.run(inputs, {"on_power_cycling_table": File("log.csv", log.encode())})
    assert result.life.years == pytest.approx(10 * 1.1528e5 / (365 * 86400), rel=1e-4)


def test_the_command_saves_the_preset_filled_in(wearout, tmp_path):
    saved = wearout(
        "budget",
        "--preset",
        "motor-drive",
        "--underfill",
        "--save-study",
        tmp_path / "S.toml",
        "--json",
    ).json
    assert "[inputs.on_solder]" in (tmp_path / "S.toml").read_text("utf-8")
    assert wearout("run", tmp_path / "S.toml", "--json").json == saved


def test_a_gate_above_its_rating_is_no_pass_and_a_short_lived_one_a_sure_miss():
    assert not run(preset="solar", vgs_v=6.2).meets_target
    assert run(preset="dc-dc", vgs_v=6.6).verdict.outcome == "missed"


def test_the_reports_figure_for_ringing_to_120_v_stands_beside_ours():
    result = run(preset="dc-dc-120v")
    assert values(result, "report-differs") == {"report_years": 2570}
    assert "report-differs" in {note.kind for note in result.verdict.cautions}


def test_a_shape_that_the_user_gives_scatters_the_drain():
    drain = {"vds_v": 120, "temperature_c": 75}
    own = gan.analyse(gan.Inputs(**drain)).lives["drain"].years
    mission = {"preset": "pages", "on_gan": drain, "failure_probability": 1e-4}
    assert run(**mission).life.years == pytest.approx(own, rel=1e-3)
    assert run(**mission, unknown_shape=1).life.years == pytest.approx(own * 1e-4, rel=1e-3)
