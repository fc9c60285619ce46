"""Every remedy, typed in, meets the target, breaks no rating and is one that could be made."""

import numpy as np
import pytest

from core.analyses import analysis_named
from core.readers import table_from_columns

LOSSES = {"time_s": [0, 3, 10], "loss_w": [400, 0, 400]}
NETWORK = [{"r_k_per_w": 0.1, "tau_s": 0.5}]
# For each analysis: inputs that often miss their target, from a uniform draw between two bounds
DESIGNS = {
    "gan": lambda u: {
        "vgs_v": u(5, 6.1),
        "vgs_peak_v": u(6.5, 7.3),
        "gate_overshoot_duty": u(0.002, 0.015),
        "temperature_c": u(25, 155),
    },
    "gan, drain": lambda u: {
        "vds_v": u(70, 100),
        "vds_peak_v": u(112, 130),
        "drain_overshoot_duty": u(0.002, 0.02),
        "temperature_c": u(25, 125),
    },
    "gan, current": lambda u: {"current_a": u(15, 30), "pillar_count": 10, "temperature_c": 100},
    "gan, driver": lambda u: {"vdd_v": u(5.6, 7.5), "burst_duty": 0.01, "temperature_c": 85},
    "solder": lambda u: {"delta_t_k": u(50, 90), "t_max_c": u(80, 110), "self_heating_k": u(0, 20)},
    "power-cycling": lambda u: {
        "source": "power",
        "foster": NETWORK,
        "coolant_c": u(50, 90),
        "hours_per_year": u(4000, 8760),
    },
    "inverter": lambda u: {"application": "drive", "example": True, "target_years": u(90, 130)},
    "budget": lambda u: {"preset": "traction", "target_years": u(45, 160)},
    "budget, GaN": lambda u: {"preset": "motor-drive", "vgs_v": u(5, 6.1)},
}


def run(name, columns=None, **inputs):
    analysis = analysis_named(name)
    return analysis.analyse(
        analysis.inputs.checked(inputs), table=columns and table_from_columns(columns)
    )


@pytest.mark.parametrize("design", DESIGNS)
def test_every_remedy_typed_in_meets_the_target(design):
    name, tried = design.split(",")[0], 0
    columns = LOSSES if name == "power-cycling" else None
    for seed in range(2 if name in ("inverter", "budget") else 8):
        inputs = DESIGNS[design](np.random.default_rng(seed).uniform)
        for remedy in run(name, columns, **inputs).verdict.remedies or ():
            if remedy.changes:
                typed = run(name, columns, **inputs | remedy.changes)
            else:  # A cut of the loss is made in the file.
                cut_w = np.multiply(LOSSES["loss_w"], 1 - remedy.value / 100)
                typed = run(name, LOSSES | {"loss_w": cut_w}, **inputs)
            assert typed.meets_target and not typed.assessment.broken, remedy
            assert typed.life.years == pytest.approx(remedy.life.years, rel=1e-3)
            assert remedy.changes.get("coolant_c", 10) >= 10
            tried += 1
    assert tried


def levers(result):
    return {remedy.lever for remedy in result.verdict.remedies}


def test_a_lower_drive_level_is_not_offered_where_the_peak_does_the_damage():
    assert levers(run("gan", vgs_v=5.5, vgs_peak_v=7, gate_overshoot_duty=0.01)) == {"vgs_peak_v"}


def test_a_shorter_overshoot_is_not_offered_where_its_peak_breaks_the_rule():
    ringing = {"vds_v": 80, "vds_peak_v": 125, "drain_overshoot_duty": 0.01}
    assert levers(run("gan", **ringing, temperature_c=75)) == {"vds_peak_v"}


def test_modules_in_parallel_are_counted_as_parts():
    def life(**changes):
        return run("budget", preset="traction", **changes).life.years

    twelve, six = life(parallel_modules=2), life(parallel_modules=2, parts=6)
    assert twelve == pytest.approx(six / 2 ** (1 / 5))  # the Weibull shape of the chips
    remedies = run("budget", preset="traction", target_years=(twelve + six) / 2).verdict.remedies
    assert {"parallel_modules": 3, "parts": 18} in [remedy.changes for remedy in remedies]


def test_no_coolant_below_freezing_and_no_vanishing_swing_is_advised():
    pulses = {"time_s": range(6), "tj_c": [70, 70, 70, 110, 110, 110]}
    assert levers(run("power-cycling", pulses)) == {"swing"}
    hopeless = run("solder", {"time_s": [0, 10, 20, 30], "board_c": [50, 110, 110, 50]})
    assert (hopeless.verdict.outcome, hopeless.verdict.remedies) == ("missed", ())
    assert "No single change" in hopeless.verdict_lines()[-1]


def test_a_remedy_at_a_cliff_is_a_value_that_can_be_typed():
    filled = {"delta_t_k": 30, "t_max_c": 100, "underfill": True, "underfill_material": "u8437-2"}
    result = run("solder", **filled, self_heating_k=37, target_years=10)  # Its Tg is 137 °C.
    assert {"self_heating_k": 36.9} in [remedy.changes for remedy in result.verdict.remedies]


def test_the_other_model_is_said_to_need_more_only_where_it_does():
    assert not run("gan", vgs_v=6.2).verdict.other_needs_more
    assert run("gan", vgs_v=5.5, vgs_peak_v=7, gate_overshoot_duty=0.01).verdict.other_needs_more


@pytest.mark.parametrize("seed", range(12))
def test_the_cut_of_a_loss_under_a_moving_coolant_is_the_least_that_meets_the_target(seed):
    random, time_s = np.random.default_rng(seed), np.arange(600.0) * 2
    loss_w = np.repeat(random.uniform(0, 600, 60), 10)
    coolant_c = 50 + random.uniform(1, 20) * np.sin(time_s / random.uniform(10, 200))

    def with_cut(percent, **target):
        columns = {"time_s": time_s, "loss_w": loss_w * (1 - percent / 100), "coolant_c": coolant_c}
        settings = {"source": "power", "foster": NETWORK, "noise_gate_k": 0}
        return run("power-cycling", columns, **settings, **target)

    target = {"target_years": min(2 * with_cut(0).life.years, 100)}
    (cut,) = (r for r in with_cut(0, **target).verdict.remedies if r.lever == "power")
    assert with_cut(cut.value, **target).assessment.passes
    assert with_cut(cut.least, **target).assessment.passes
    assert not with_cut(0.997 * cut.least, **target).assessment.passes
