import json

import numpy as np
import pytest

from core.analyses.inverter import Inputs, analyse
from core.analyses.inverter.profiles import TEMPLATES
from core.figures.inverter import downloads, tabs
from core.models import semikron
from core.models.power_cycling import MODELS
from core.readers import table_from_columns
from core.readers.roles import height_m
from tests.charts import drawn_charts
from tests.notes import cautions, kinds
from tests.readers.test_devices import made_up

HEADER = "time_s,current_a,frequency_hz,modulation,power_factor,dc_voltage_v,coolant_c\n"
DRIVE = "inverter", "--application", "drive", "--example"


def pulses(current_a=150, frequency_hz=50, power_factor=0.9):
    """10 s on, 10 s off."""
    return HEADER + f"0,{current_a},{frequency_hz},0.9,{power_factor},650,40\n10,0,0,0,1,650,40\n"


@pytest.mark.parametrize("device", [None, "devices/Infineon_FF300R12KE3.json"])
@pytest.mark.parametrize(
    ("application", "name", "column", "duration_s"),
    [
        ("drive", "drive/wltc_3b.csv", "cycMps", 1800),
        ("solar", "weather/phoenix_nsrdb_psm3_tmy.csv", "GHI", 8760 * 3600),
        ("wind", "wind/windpowerlib_weather.csv", "wind_speed 80", 8760 * 3600),
    ],
)
def test_real_missions_give_a_life(
    wearout, real_file, application, name, column, duration_s, device
):
    flags = ("--device", real_file(device)) if device else ()
    answer = wearout(
        "inverter", real_file(name), "--application", application, *flags, "--json"
    ).json
    assert (answer["column"], answer["duration_s"]) == (column, duration_s)
    chips = answer["parts"]["switch"], answer["parts"]["diode"]
    assert answer["life_years"] == min(chip["life_years"] for chip in chips)
    assert answer["life_years"] == answer["parts"][answer["weakest"]]["life_years"]
    assert 80 < answer["tj_max_c"] < 150
    assert ("illustrative-device" in [d["kind"] for d in answer["doubts"]]) == (device is None)


@pytest.mark.parametrize("application", TEMPLATES)
def test_each_template_is_read(wearout, file, application):
    path = file(TEMPLATES[application])
    assert wearout("inverter", path, "--application", application, "--json").json["life_years"] > 0


@pytest.mark.parametrize("application", TEMPLATES)
def test_each_example_is_drawn(application):
    result = analyse(Inputs(application=application, example=True, turbulence=0))
    assert "Switch: cycles to failure" in drawn_charts(tabs, result)
    by_part = downloads(result)["cycles"](result).groupby("part").damage.sum()
    assert dict(by_part) == pytest.approx(
        {n: p.damage.total for n, p in result.parts.items()}, rel=1e-4
    )


def test_each_life_follows_from_its_own_equation():
    """One slow cycle in 20 s, at a frequency so high that its ripple does no damage."""
    columns = {"time_s": [0, 10], "current_a": [200, 0]}
    constants = {"modulation": 0.9, "power_factor": 0, "dc_voltage_v": 650, "coolant_c": 40}
    cooling = {"sink_r_k_per_w": 0, "case_tau_s": 0.1}
    solder = {"solder_c1": 1e10, "solder_c2": -3, "solder_probability": 0.15}
    inputs = Inputs(output_frequency_hz=300, **constants, **cooling, **solder)
    result = analyse(inputs, table_from_columns(columns))
    per_year = 365 * 86400 / 20
    for name, k in (("switch", 1), ("diode", 0.65)):
        top_c = result.max_c[name]
        nf = k * semikron(top_c - 40, top_c, 10)
        assert result.lives[name].years == pytest.approx(nf / per_year, rel=0.01)
    case_k = max(chip.case_max_c for chip in result.simulation.chips.values()) - 40
    assert result.lives["substrate_solder"].years == pytest.approx(1e10 / case_k**3 / per_year)
    assert "solder-not-judged" not in kinds(result)


def test_the_stated_cut_in_swing_just_reaches_the_target():
    """The solder's damage is a pure power of the swing, so the cut has a closed form."""
    drive = {"application": "drive", "example": True, "cold_starts_per_year": 0}
    result = analyse(Inputs(target_years=60, solder_c1=2e10, **drive))
    assert result.weakest == "substrate_solder"
    expected = 1 - (result.life.years / 60) ** (1 / 4.5)
    assert result.to_json()["to_reach_target"]["swing_reduction"] == pytest.approx(
        expected, rel=2e-3
    )


def test_regeneration_moves_the_wear_to_the_diode(wearout, file):
    motoring, braking = (
        wearout("inverter", file(pulses(power_factor=pf)), "--model=skim63", "--json").json
        for pf in (0.9, -0.9)
    )
    assert (motoring["weakest"], braking["weakest"]) == ("switch", "diode")


def test_a_low_frequency_moves_the_damage_to_the_ripple(wearout, file):
    slow, fast = (
        wearout("inverter", file(pulses(frequency_hz=hz)), "--json").json["parts"]["switch"]
        for hz in (1, 200)
    )
    assert slow["ripple_damage_share"] > 0.3 > 0.01 > fast["ripple_damage_share"]
    assert slow["ripple_damage_share"] + slow["slow_damage_share"] == pytest.approx(1)


def test_cold_starts_add_their_own_cycles():
    with_them, without = (
        analyse(Inputs(application="drive", example=True, cold_starts_per_year=n)) for n in (700, 0)
    )
    top_c = without.max_c["switch"]
    added = 1 / with_them.lives["switch"].years - 1 / without.lives["switch"].years
    assert added == pytest.approx(700 / semikron(top_c - 15, top_c, 3600 * 500 / 700))


def test_gusts_shorten_the_life_that_hourly_wind_gives():
    hours = np.arange(48.0)
    table = table_from_columns({"time_h": hours, "wind [m/s]": 8 + np.sin(hours / 3)})
    calm, gusty = (
        analyse(Inputs(application="wind", coolant_c=30, turbulence=t), table) for t in (0, 0.15)
    )
    assert gusty.lives["diode"].years < calm.lives["diode"].years / 2
    assert "coarse-rows" in cautions(calm)


@pytest.mark.parametrize(
    ("name", "height"),
    [("wind_speed 80", 80), ("WS10m", 10), ("Mast - 96.0m Mean", 96), ("wind__1051", None)],
)
def test_heights_are_read_from_names(name, height):
    assert height_m(name) == height


def test_wind_is_carried_up_to_the_hub(wearout, file):
    def life(name, factor):
        rows = "".join(f"{t},{factor * v},20\n" for t, v in enumerate((5, 8, 6, 7)))
        path = file(f"time_min,{name},ambient_c\n{rows}")
        return wearout("inverter", path, "--application", "wind", "--json").json["life_years"]

    assert life("WS10m", 1) == pytest.approx(life("WS80m", 8 ** (1 / 7)), rel=1e-3)


@pytest.mark.parametrize("model", MODELS)
def test_every_model_answers_and_only_a_baseplate_has_solder(wearout, model):
    parts = wearout(*DRIVE, "--model", model, "--json").json["parts"]
    baseless = model in ("semikron-baseless", "semikron-sintered", "skim63")
    assert ("substrate_solder" in parts) != baseless


def test_a_device_of_1700_v_gets_its_chip_factor(wearout, file):
    flags = *DRIVE, "--device", file(json.dumps(made_up())), "--parallel-modules", 3, "--json"
    own, thin = (wearout(*flags, *more).json["parts"] for more in ((), ("--chip", "igbt")))
    assert own["switch"]["life_years"] == pytest.approx(0.65 * thin["switch"]["life_years"])
    assert own["diode"] == thin["diode"]


def test_points_off_a_zth_curve_stand_for_its_network(wearout):
    points = [f"--switch-zth={t},{0.1 * -np.expm1(-t / 0.05)}" for t in (0.01, 0.03, 0.1, 1)]
    fitted = wearout(*DRIVE, "--network-form", "zth", *points, "--json").json
    typed = wearout(*DRIVE, "--switch-foster", "0.1,0.05", "--json").json
    assert fitted["tj_max_c"] == pytest.approx(typed["tj_max_c"], abs=0.01)


def test_an_idle_inverter_sets_no_limit(wearout, file):
    answer = wearout("inverter", file(pulses(current_a=0)), "--json").json
    assert (answer["life_years"], answer["weakest"], answer["tj_max_c"]) == (None, None, 40)


@pytest.mark.parametrize(
    ("content", "flags", "cause"),
    [
        (pulses(430), (), "°C at 10 s into the mission, with 430 A at 50 Hz, above the rating"),
        (pulses(), ("--sink-r-k-per-w", 2), "Thermal runaway"),
        (pulses(3000), (), "Thermal runaway"),
        (pulses(), ("--dc-voltage-v", 1300), "blocks 1200 V"),
        (pulses(-5), (), "impossible RMS phase current"),
        (pulses(power_factor=90), (), "lies between -1 and 1"),
        (pulses(), ("--cold-starts-per-year", 9), "no time to cool down"),
        (pulses(), ("--mass-kg", 900), "no effect without --application drive"),
        (pulses().replace("modulation", "x"), (), "No column of modulation"),
        (TEMPLATES["drive"], (), "another mission: vehicle speed"),
        ("time_s,speed [m/s]\n0,0\n1,50\n", ("--application", "drive"), "no tyre allows"),
        (TEMPLATES["solar"], ("--application", "solar", "--dc-voltage-v", 400), "needs 653 V"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_what_has_no_life_is_refused_with_its_cause(wearout, file, content, flags, cause):
    assert cause in wearout("inverter", file(content), *flags).refusal


def test_what_a_file_gets_wrong_about_both_chips_is_tried_together(wearout, file):
    def answer(device, *flags):
        path = file(json.dumps(device), "device.json")
        typed = "--parallel-modules", 3, "--accept", "illustrative-application", "--model", "lesit"
        typed += "--switch-case-r-k-per-w", 0.05, "--diode-case-r-k-per-w", 0.05
        return wearout("inverter", "--example", "--device", path, *typed, *flags, "--json").json

    device, halved = made_up(), made_up()
    for chip in ("switch", "diode"):
        stated = device[chip]["thermal_foster"]["r_th_total"] / 2
        device[chip]["thermal_foster"]["r_th_total"] = stated
        halved[chip]["thermal_foster"] |= {"r_th_total": stated, "r_th_vector": [stated]}
    alone = [answer(made_up() | {chip: halved[chip]})["life_years"] for chip in ("switch", "diode")]
    both = answer(halved)["life_years"]
    assert both > 1.2 * max(alone)

    between = answer(device, "--target-years", (both * max(alone)) ** 0.5)
    assert (between["verdict"], [d["kind"] for d in between["doubts"]]) == (
        "undecided",
        ["rth-mismatch", "rth-mismatch"],
    )
    beyond = answer(device, "--target-years", 1.1 * both, "--accept", "other-model")
    assert beyond["verdict"] == "missed"
