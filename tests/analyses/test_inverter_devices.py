import json
import math

import numpy as np
import pytest

from core.analyses import budget, inverter
from core.analyses.inverter import Inputs, analyse
from core.analyses.inverter.profiles import example_table
from core.figures.inverter import tabs
from core.messages import InputError, OverloadError
from core.mission.inverter.examples import commute
from core.models.topologies import TOPOLOGIES
from core.readers import File, table_from_columns
from core.readers.devices import read_device
from core.sharing.disk import load_study
from tests.charts import drawn_charts
from tests.notes import doubts, kinds, values
from tests.pulses import periodic_rise
from tests.readers.test_devices import (
    CHANNEL,
    FOSTER,
    formula,
    made_up,
    plecs,
    read,
    tabled,
    variable,
)

POINT = {
    "dc_voltage_v": 600,
    "output_frequency_hz": 50,
    "modulation": 0.9,
    "power_factor": 0.85,
    "coolant_c": 65,
    "sink_r_k_per_w": 0.02,
}
KNOWN = {"rated_voltage_v": 1200, "tj_rating_c": 175, "switch_case_r_k_per_w": 0.05}
PEAK_A = 8 * math.sqrt(2)
IGBT, DIODE = tabled(), tabled("Diode", mj=1, drop=("0 20", "0.8 3"))
MOSFET = tabled("MOSFET with Diode", "SIC1", mj=0.1, drop=("-20 0 20", "-3 0 3"))


def run(*files, current_a=(8, 8), data=(), **inputs):
    table = table_from_columns({"time_s": [0, 100], "current_a": current_a})
    slots = dict(zip(inverter.ANALYSIS.places("device"), map(read, files), strict=False))
    slots |= {slot: read(text) for slot, text in dict(data).items()}
    return inverter.ANALYSIS.analyse(Inputs(**POINT | inputs), table=table, **slots)


def parts(result):
    return result.to_json()["parts"]


def test_a_plecs_igbt_has_its_own_losses_and_never_meets_a_target_without_its_diode():
    result, drive = run(IGBT, **KNOWN), 0.9 * 0.85
    conduction_w = 0.8 * PEAK_A * (1 / (2 * math.pi) + drive / 8)
    conduction_w += 0.16 * PEAK_A**2 * (1 / 8 + drive / (3 * math.pi))
    switch = parts(result)["switch"]
    assert switch["conduction_loss_w"] == pytest.approx(conduction_w, rel=2e-3)
    assert switch["switching_loss_w"] == pytest.approx(4e3 * 0.3e-3 * PEAK_A / math.pi, rel=2e-3)
    assert switch["tj_mean_c"] == pytest.approx(65 + 10.85 * (6 * 0.02 + 0.15), abs=0.01)
    assert "diode" not in result.parts
    assert (result.verdict.outcome, doubts(result)) == ("undecided", {"unchecked"})


def test_a_switch_and_a_diode_are_two_dies_in_either_order_whatever_their_networks():
    one, other = parts(run(IGBT, DIODE)), parts(run(DIODE, IGBT))
    assert one == other
    assert one["diode"]["switching_loss_w"] == pytest.approx(
        4e3 * 5e-5 * PEAK_A / math.pi, rel=2e-3
    )


def test_a_mosfet_is_one_die_that_conducts_in_both_directions():
    found = parts(run(MOSFET))
    assert list(found) == ["switch", "substrate_solder"]
    assert found["switch"]["conduction_loss_w"] == pytest.approx(0.15 * 8**2 / 2, rel=2e-3)


def test_two_files_of_one_die_heat_one_junction():
    channel = tabled("MOSFET", "SIC1", mj=0.1, drop=CHANNEL)
    body = tabled("Diode", "SIC1", mj=0, drop=("0 20", "4 4"))
    (chip,) = run(channel, body, dead_time_ns=500).simulation.chips.values()
    assert chip.losses_w["dead_time"] == pytest.approx(
        2 * 500e-9 * 4e3 * 4 * PEAK_A / math.pi, rel=2e-3
    )
    retyped = run(channel, body, switch_foster=[{"r_k_per_w": 0.2, "tau_s": 1}])
    assert list(retyped.wears) == ["switch"]
    schottky = tabled("Diode", "SIC1", mj=0, drop=("0 20", "1 2"), r=0.3)
    assert list(run(channel, schottky, dead_time_ns=500).wears) == ["switch", "diode"]


def test_no_target_is_met_on_unknown_ratings_and_typed_ones_are_held():
    assert doubts(run(MOSFET, dc_voltage_v=900)) == {"unrated"}
    assert run(MOSFET, **KNOWN).verdict.outcome == "met"
    with pytest.raises(OverloadError):
        run(MOSFET, dc_voltage_v=900, rated_voltage_v=650)


def test_an_assumed_resistance_to_the_sink_is_a_doubt_where_it_decides():
    inputs = {"current_a": (35, 0), "rated_voltage_v": 1200, "tj_rating_c": 175}
    life = run(MOSFET, **inputs).life.years
    for target in 0.9 * life, 1.1 * life:
        assert "illustrative-device" in doubts(run(MOSFET, **inputs, target_years=target))
    assert "illustrative-device" not in kinds(run(MOSFET, **inputs, switch_case_r_k_per_w=0.04))


@pytest.mark.parametrize("files", [[plecs(FOSTER)], [DIODE]], ids=["network only", "diode only"])
def test_a_part_is_never_filled_up_with_illustrative_losses(files):
    with pytest.raises(InputError) as error:
        run(*files)
    assert "switch_energy_mj" in error.value.settings


def test_a_diodes_file_without_a_network_is_not_passed_over():
    with pytest.raises(InputError) as error:
        run(IGBT, DIODE.replace(FOSTER, ""))
    assert error.value.settings == ("diode_foster",)


def test_typed_values_come_before_the_file():
    typed = {"switch_energy_mj": 12, "test_current_a": 20, "test_voltage_v": 600}
    typed |= {"switch_energy_per_k": 0, "switch_foster": [{"r_k_per_w": 0.3, "tau_s": 1}]}
    own, replaced = run(IGBT), run(IGBT, **typed)
    assert replaced.simulation.inverter.chips[0].foster == ((0.3, 1),)
    for kind, factor in ("switching_loss_w", 2), ("conduction_loss_w", 1):
        assert parts(replaced)["switch"][kind] == pytest.approx(factor * parts(own)["switch"][kind])


def test_a_gate_resistor_without_a_default_is_asked_for_with_its_range():
    head = f"<Variables>{variable('Rg_on', MinValue=2, MaxValue=120)}</Variables>"
    text = tabled(on=formula("E*Rg_on/2"), head=head)
    with pytest.raises(InputError, match="from 2 to 120") as error:
        run(text)
    assert error.value.settings == ("gate_on_ohm",)
    low, high = (parts(run(text, gate_on_ohm=ohm))["switch"]["switching_loss_w"] for ohm in (2, 6))
    assert high == pytest.approx(2 * low)
    assert "gate-resistance" in kinds(run(text, gate_on_ohm=1))
    assert "gate-resistance" in doubts(run(IGBT, gate_on_ohm=10))


def test_a_formula_without_a_finite_value_is_refused():
    with pytest.raises(InputError, match="no finite loss"):
        run(tabled(on=formula("E/(v-v)")))


def test_it_says_where_the_mission_leaves_the_tables():
    found = values(run(IGBT, current_a=(20, 20), dc_voltage_v=800), "outside-tables")
    assert found == pytest.approx({"current_a": 20 * math.sqrt(2), "voltage_v": 800})


def test_sic_takes_its_factor_and_silicon_does_not():
    sic, silicon = (run(MOSFET, current_a=(30, 0), switch_type=kind) for kind in ("sic", "mosfet"))
    assert sic.life.years == pytest.approx(0.33 * silicon.life.years)
    assert "other-model" not in kinds(sic)


@pytest.mark.parametrize(
    ("text", "inputs", "cause"),
    [
        (MOSFET.replace("SIC1", "C3M0099120K"), {}, "discrete"),
        (MOSFET, {"package": "discrete"}, "discrete"),
        (MOSFET, {"model": "cips08"}, "sic"),
        (MOSFET, {"rated_voltage_v": 1700}, "voltage"),
    ],
    ids=["by name", "typed", "no factor", "1700 V"],
)
def test_a_part_outside_the_models_meets_no_target_but_on_the_custom_curve(text, inputs, cause):
    result = run(text, **KNOWN | inputs)
    assert (doubts(result), values(result, "outside-model")["cause"]) == ({"outside-model"}, cause)
    assert "outside-model" not in kinds(run(text, **KNOWN | inputs | {"model": "custom"}))


def test_three_levels_block_half_the_voltage_but_for_a_t_types_outer_chips():
    rated = {"rated_voltage_v": 650, "dc_voltage_v": 900}
    assert len(run(IGBT, DIODE, topology="npc", **rated).wears) == 5
    with pytest.raises(OverloadError, match="outer switch"):
        run(IGBT, DIODE, topology="t-type", **rated)


def test_inner_chips_may_be_another_device_with_its_own_rating():
    inner = {"inner_device": IGBT, "inner_device_2": DIODE}
    mixed = parts(run(MOSFET, data=inner, topology="t-type", **KNOWN))
    alone = parts(run(IGBT, DIODE, topology="t-type"))
    assert list(mixed)[:3] == ["outer_switch", "inner_switch", "inner_diode"]
    assert mixed["inner_diode"]["mean_loss_w"] == pytest.approx(alone["inner_diode"]["mean_loss_w"])
    with pytest.raises(OverloadError, match="inner switch"):
        run(
            MOSFET,
            data=inner,
            topology="t-type",
            part_values=[{"part": "X1", "rated_voltage_v": 250}],
        )
    with pytest.raises(InputError, match="no inner device"):
        run(MOSFET, data=inner)


def test_a_mosfet_of_unknown_material_does_not_miss_a_target_that_silicon_would_meet():
    text, inputs = MOSFET.replace("SIC1", "Q1"), KNOWN | {"current_a": (42, 0)}
    inputs["target_years"] = 2 * run(text, **inputs).life.years
    assert "illustrative-device" in doubts(run(text, **inputs))
    assert "illustrative-device" not in kinds(run(text, **inputs, switch_type="sic"))


def test_an_npc_leg_of_mosfets_needs_a_clamp_diode():
    assert values(run(MOSFET, topology="npc"), "unchecked") == {"chip": "clamp_diode"}
    own = parts(run(MOSFET, data={"clamp_device": DIODE}, topology="npc"))["clamp_diode"]
    twin = parts(run(IGBT, DIODE, topology="npc"))["clamp_diode"]
    assert own["mean_loss_w"] == pytest.approx(twin["mean_loss_w"])


def test_compared_devices_have_their_own_results_and_not_the_first_ones_ratings():
    weak = json.dumps(made_up() | {"v_abs_max": 500})
    result = run(MOSFET, DIODE, weak, IGBT, current_a=(20, 0), **KNOWN)
    first, refused, igbt = result.to_json()["comparison"]
    alone = run(IGBT, DIODE, current_a=(20, 0)).to_json()
    assert (first["life_years"], first["verdict"]) == (result.life.years, result.verdict.outcome)
    assert (refused["verdict"], refused["life_years"]) == ("missed", None)
    for key in "mean_loss_w", "loss_kwh_per_year", "tj_max_c", "life_years", "verdict":
        assert igbt[key] == alone[key]
    assert {"Life", "Loss"} <= set(drawn_charts(tabs, result))


def test_a_refused_first_device_leaves_the_comparison_of_the_others():
    weak = json.dumps(made_up() | {"v_abs_max": 500})
    with pytest.raises(OverloadError, match="SIC1") as refusal:
        run(weak, MOSFET, current_a=(20, 0))
    first, other = refusal.value.comparison
    assert (first.name, first.verdict, first.result) == ("X2", "missed", None)
    assert other.result.life.years == run(MOSFET, current_a=(20, 0)).life.years


@pytest.mark.parametrize(("sink_r", "verdict"), [(0.02, "missed"), (None, "undecided")])
def test_a_device_that_overheats_on_an_assumed_heat_sink_has_not_missed(sink_r, verdict):
    fragile = made_up()
    fragile["switch"]["t_j_max"] = 70
    result = run(MOSFET, json.dumps(fragile), current_a=(20, 0), sink_r_k_per_w=sink_r)
    assert (result.comparison[1].result, result.comparison[1].verdict) == (None, verdict)


def test_a_compared_device_is_rated_by_its_part_number_and_not_by_what_the_first_accepts():
    def verdicts(**inputs):
        result = run(MOSFET, MOSFET.replace("SIC1", "SIC2"), accept=["unrated"], **inputs)
        return [own.verdict for own in result.comparison]

    assert verdicts() == ["met", "undecided"]
    assert verdicts(part_values=[{"part": "sic2", **KNOWN}]) == ["met", "met"]


def test_the_flag_repeats_and_a_study_keeps_all_its_files(wearout, file, tmp_path):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in POINT.items()]
    for k, text in enumerate((IGBT, DIODE, MOSFET)):
        flags += ["--device", file(text, f"{k}.xml")]
    arguments = "inverter", *flags, file("time_s,current_a\n0,8\n100,0\n")
    printed = wearout(*arguments, "--save-study", tmp_path / "all.zip", "--json").json
    assert [row["device"] for row in printed["comparison"]] == ["X1", "SIC1"]
    assert load_study(tmp_path / "all.zip").run().to_json() == printed
    assert "SIC1" in wearout(*arguments).out
    assert "Up to 5" in wearout(*arguments, *flags[-2:] * 4).refusal


@pytest.mark.parametrize("switch_type", ["igbt", "sic"])
@pytest.mark.parametrize("topology", TOPOLOGIES)
def test_every_leg_is_drawn_and_enters_a_budget(topology, switch_type):
    own = Inputs(example=True, topology=topology, switch_type=switch_type, dead_time_ns=300)
    result = analyse(own)
    assert {"Losses by kind", "One output period"} <= set(drawn_charts(tabs, result))
    whole = budget.analyse(budget.Inputs(preset="pages", on_inverter=own, parts=6))
    assert set(whole.unit.wears) == set(result.wears)
    assert all(mechanism.title for mechanism in whole.mechanisms)


@pytest.mark.parametrize("heading", ["fsw [kHz]", "switching frequency [Hz]", "f_pwm"])
def test_the_switching_frequency_may_be_a_column(heading):
    scale = 1e3 if "[Hz]" in heading else 1
    columns = {"time_s": [0, 100], "current_a": [8, 8], heading: [2 * scale, 10 * scale]}
    found, constant = (
        parts(analyse(Inputs(**POINT, switching_khz=khz), table_from_columns(columns), read(IGBT)))
        for khz in (None, 6)
    )
    assert found["switch"]["mean_loss_w"] == pytest.approx(constant["switch"]["mean_loss_w"])
    assert found["switch"]["tj_max_c"] > constant["switch"]["tj_max_c"]


@pytest.mark.parametrize(
    ("heading", "typed", "lever"), [("fsw", None, None), ("fsw", 6, 6), ("x", None, 4)]
)
def test_a_budget_shows_no_constant_for_such_a_column(heading, typed, lever):
    table = table_from_columns({"time_s": [0, 100], "current_a": [80, 8], heading: [2, 10]})
    whole = budget.Inputs(preset="pages", on_inverter=Inputs(**POINT, switching_khz=typed), parts=6)
    assert budget.ANALYSIS.analyse(whole, on_inverter_table=table).inputs.switching_khz == lever


def test_a_speed_in_rpm_gives_the_output_frequency():
    inputs, columns = (
        POINT | {"output_frequency_hz": None},
        {"time_s": [0, 9], "current_a": [200, 90]},
    )
    by_rpm, by_hz = (
        analyse(Inputs(**inputs, pole_pairs=4), table_from_columns(columns | more))
        for more in ({"Speed (rpm)": [30, -600]}, {"frequency_hz": [2, 40]})
    )
    assert by_rpm.life.years == pytest.approx(by_hz.life.years)


def drive(time_s, km_h, **inputs):
    table = table_from_columns({"time_s": time_s, "speed [km/h]": km_h})
    return analyse(Inputs(application="drive", **inputs), table)


SECONDS, KM_H = commute().values()
TENTHS = np.arange(10 * SECONDS[-1] + 1) / 10
FINE = np.interp(TENTHS, SECONDS, KM_H)


@pytest.mark.parametrize(
    "logged",
    [
        FINE.round(),
        FINE + np.random.RandomState(0).normal(0, 0.3, len(FINE)),
        KM_H[TENTHS.astype(int)],
    ],
    ids=["rounded", "noisy", "held"],
)
def test_a_rough_speed_is_no_acceleration(logged):
    clean, rough = drive(TENTHS, FINE), drive(TENTHS, logged)
    assert ("rough-speed" in kinds(clean), "rough-speed" in kinds(rough)) == (False, True)
    assert rough.life.years == pytest.approx(clean.life.years, rel=0.1)
    assert rough.simulation.tj_max_c == pytest.approx(clean.simulation.tj_max_c, abs=2)


@pytest.mark.parametrize(
    "rows",
    [slice(None, None, 2), np.cumsum([0, *[7, 13] * 75]), np.r_[0:900, 900:1500:10]],
    ids=["2 s", "uneven", "only in part"],
)
def test_coarse_rows_of_a_drive_are_a_doubt(rows):
    result = drive(SECONDS[rows], KM_H[rows])
    assert "coarse-rows" in doubts(result)
    assert result.life.upper_bound


def test_a_drives_life_is_also_a_distance_and_hours():
    printed = analyse(
        Inputs(application="drive", hours_per_year=400), example_table("drive")
    ).to_json()
    assert printed["life_operating_hours"] == pytest.approx(400 * printed["life_years"])
    assert printed["life_km"] == pytest.approx(
        KM_H.mean() * printed["life_operating_hours"], rel=1e-3
    )


def test_the_substrate_solder_counts_a_slow_output_frequency():
    result = run(current_a=(200, 200), output_frequency_hz=0.2, modulation=0.05, coolant_c=40)
    swing_k = max(chip.case_cycles.ripple.swing_k[0] for chip in result.simulation.chips.values())
    solder = result.parts["substrate_solder"].life.at(0.5)
    assert solder.years == pytest.approx(5e12 / swing_k**4.5 / (0.2 * 365 * 86400), rel=0.01)


def test_that_life_is_the_one_of_a_simulation_in_time():
    point = {"output_frequency_hz": 0.2, "modulation": 0.05, "power_factor": 0.9}
    result = run(current_a=(200, 200), dc_voltage_v=700, coolant_c=40, **point)
    built, theta = result.simulation.inverter, np.linspace(0, 2 * np.pi, 2000, endpoint=False)
    i, duty = 200 * np.sqrt(2) * np.sin(theta), (1 + 0.05 * np.sin(theta + np.arccos(0.9))) / 2
    tj_c, ways = (
        np.full((2, len(i)), 100.0),
        ((built.chips[0].switch, i), (built.chips[1].diode, -i)),
    )
    for _ in range(10):
        power_w = [
            (a > 0) * (duty * a * own.drop_v(a, 700, t) + 4e3 * own.energy_j(abs(a), 700, t))
            for (own, a), t in zip(ways, tj_c, strict=True)
        ]
        each = list(zip(power_w, built.chips, strict=True))
        rise_k = np.array([periodic_rise(p, 5 / len(i), [c.case, *c.foster]) for p, c in each])
        tj_c = 40 + 6 * 0.02 * np.mean(power_w, axis=1).sum() + rise_k
    swing_k = max(np.ptp(periodic_rise(p, 5 / len(i), [chip.case])) for p, chip in each)
    years = 5e12 / swing_k**4.5 / (0.2 * 365 * 86400)
    assert result.parts["substrate_solder"].life.at(0.5).years == pytest.approx(years, rel=0.03)


@pytest.mark.parametrize(
    ("names", "point", "watts"),
    [
        (
            ["CAB016M12FM3", "CAB016M12FM3_bodydiode"],
            (600, 50, 0.9, 40, 200),
            [29.17, 1.688, 17.91, 0],
        ),
        (
            ["CAB016M12FM3", "CAB016M12FM3_bodydiode"],
            (600, 50, -0.9, 40, 200),
            [28.34, 1.688, 17.91, 0],
        ),
        (["C3M0032120K"], (800, 20, 0.9, 40, 200), [8.87, 0.625, 8.25, 0]),
        (["IMW120R030M1H_mosfet_w_diode"], (800, 20, 0.9, 40, 0), [10.06, 0, 8.62, 3.27]),
        (
            ["IKW40T120_IGBT", "IKW40T120_Diode"],
            (600, 30, 0.85, 4, 0),
            [20.91, 0, 12.42, 0, 3.93, 0, 0, 3.2],
        ),
    ],
    ids=lambda value: str(value)[:16],
)
def test_vendors_files_give_the_losses_of_their_tables(real_file, names, point, watts):
    sheets = [read_device(File.at(real_file(f"devices/{name}.xml"))) for name in names]
    dc_v, current_a, cos_phi, khz, dead_ns = point
    inputs = POINT | {"dc_voltage_v": dc_v, "power_factor": cos_phi, "sink_r_k_per_w": 0}
    inputs |= {"coolant_c": 110 if len(watts) > 4 else 125}
    inputs |= dict.fromkeys(["gate_on_ohm", "gate_off_ohm"], 2 if "IMW" in names[0] else None)
    for chip in ("switch", "diode")[: len(watts) // 4]:
        inputs |= {f"{chip}_foster": [{"r_k_per_w": 1e-4, "tau_s": 1}]}
    table = table_from_columns({"time_s": [0, 100], "current_a": [current_a] * 2})
    chips = analyse(
        Inputs(**inputs, switching_khz=khz, dead_time_ns=dead_ns), table, sheets
    ).simulation.chips
    assert [w for chip in chips.values() for w in chip.losses_w.values()] == pytest.approx(
        watts, rel=0.02
    )


def test_a_real_sic_module_and_a_real_motor_log_give_a_life(wearout, real_file):
    device = "--device", real_file("devices/CREE_WAB300M12BM3.json")
    on_wltc = wearout(
        "inverter", real_file("drive/wltc_3b.csv"), "--application=drive", *device, "--json"
    )
    assert on_wltc.json["life_years"] == on_wltc.json["parts"]["switch"]["life_years"] > 0
    points = real_file("drive/wltp_operating_points.xlsx")
    assert wearout("inverter", points, "--dc-voltage-v=400", "--coolant-c=65", "--json").json[
        "life_years"
    ]
