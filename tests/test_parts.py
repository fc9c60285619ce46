import json

import pytest

from core.analyses import gan, inverter, power_cycling, solder
from core.figures import gan as gan_figures
from core.messages import InputError
from core.models.board_solder.references import REFERENCES
from core.parts import module_named, modules, read_devices, transistors
from core.parts.transistors import solder_test
from core.readers import File, table_from_columns
from core.sharing import link
from core.sharing.disk import load_study
from tests.charts import drawn_charts
from tests.readers.samples import zipped
from tests.server import ROOT

DRIVE = "inverter", "--application", "drive", "--example"
EXAMPLES = {path.name: path.read_bytes() for path in (ROOT / "examples").glob("*.xml")}


def doubts(result):
    return {doubt.kind for doubt in result.verdict.doubts}


def test_the_command_lists_the_parts(wearout):
    assert len(wearout("parts", "--json").json["parts"]) == 13 + 58
    (row,) = wearout("parts", "ff300", "--json").json["parts"]
    assert (row["part"], row["rated_voltage_v"], row["rated_current_a"]) == (
        "FF300R12KE3",
        1200,
        300,
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((*DRIVE, "--device", "FF300R12KE4"), "Did you mean FF300R12KE3"),
        (("solder", "--device", "2218"), "EPC2218A"),
        (("parts", "epc2281"), "EPC2218"),
        ((*DRIVE, "--device", "EPC2218"), "is a GaN transistor"),
        (("gan", "--vgs", 5, "--device", "ff300r12ke3"), "is a power module"),
        ((*DRIVE, "--device", "missing.xml"), "Cannot read"),
        ((*DRIVE, "--choose", "--rated-voltage-v", 1200), "describes one device"),
        ((*DRIVE, "--choose", "--dc-voltage-v", 1100), "No part has the ratings"),
    ],
)
def test_a_miss_says_what_it_could_be(wearout, arguments, words):
    assert words in wearout(*arguments).refusal


@pytest.mark.parametrize("current_share", [0.15, 0.7])
@pytest.mark.parametrize("name", ["Infineon_FF300R12KE3", "Fuji_2MBI300XBE065-50"])
def test_a_listed_module_loses_what_its_full_file_does(real_file, name, current_share):
    """The file of WAB300M12BM3 is from another source than its listed figures: see the docs."""
    listed = module_named(name.partition("_")[2]).sheets[0]
    full = read_devices(File.at(real_file(f"devices/{name}.json")))
    table = table_from_columns({"time_s": [0, 10], "current_a": [300 * current_share] * 2})
    inputs = inverter.Inputs(
        application="points",
        output_frequency_hz=50,
        modulation=0.9,
        power_factor=0.85,
        dc_voltage_v=listed.values["rated_voltage_v"] / 2,
        coolant_c=50,
        sink_r_k_per_w=0.01,
    )
    ours, theirs = (inverter.analyse(inputs, table, own).simulation for own in (listed, full))
    assert ours.mean_loss_w == pytest.approx(theirs.mean_loss_w, rel=0.05)


def test_a_study_keeps_a_modules_figures(wearout, tmp_path):
    path = tmp_path / "study.toml"
    saved = wearout(*DRIVE, "--device", "cm200dy-24t", "--save-study", path, "--json").json
    study = load_study(path)
    assert link.from_token(link.to_token(study)).run().to_json() == saved
    path.write_text(path.read_text().replace('v_abs_max\\":1200', 'v_abs_max\\":1300'))
    assert load_study(path).run().to_json()["device"]["rated_voltage_v"] == 1300


def test_a_study_keeps_a_transistors_figures(wearout, tmp_path, monkeypatch):
    path = tmp_path / "study.toml"
    flags = "--vgs", 5.9, "--device", "epc2203", "--json"
    saved = wearout("gan", *flags, "--save-study", path).json
    assert saved["broken_ratings"][0]["limit"] == 5.75
    monkeypatch.delitem(transistors(), "EPC2203")
    assert wearout("run", path, "--json").json == saved


def test_typed_values_come_first():
    assert gan.Inputs(device="EPC2215").family == "200"
    assert gan.Inputs(device="EPC2215", family="100").family == "100"
    assert solder.Inputs(device="EPC2302", reference="epc2218a").reference == "epc2218a"
    assert solder.Inputs(device="EPC2302").changed({"device": "epc2204"}).reference == "epc2204"


@pytest.mark.parametrize(("peak_v", "verdict"), [(64, "met"), (65, "undecided"), (97, "missed")])
def test_a_drain_outside_the_families_passes_up_to_80_per_cent(peak_v, verdict):
    inputs = gan.Inputs(device="EPC2065", vds_v=48, vds_peak_v=peak_v, drain_overshoot_duty=0.005)
    result = gan.analyse(inputs)
    assert (result.verdict.outcome, result.life) == (verdict, None)
    assert result.to_json()["drain"]["life_years"] is None


def test_a_drain_outside_the_families_is_drawn_from_a_capture():
    result = gan.analyse(gan.Inputs(device="EPC2305", example="both"))
    assert "Drain voltage" in drawn_charts(gan_figures.tabs, result)
    assert "drain" not in result.lives


@pytest.mark.parametrize(
    ("part", "test"),
    [
        ("EPC2218", "epc2218"),
        ("EPC2088", "epc2218a"),
        ("EPC2215", "epc2206"),
        ("EPC2367", "epc2302-2oz"),
    ],
)
def test_an_untested_part_takes_the_nearest_test_that_is_no_smaller(part, test):
    assert solder.Inputs(device=part).reference == test


def test_every_transistor_has_a_test_of_its_package_and_a_bga_is_a_doubt():
    for name, part in transistors().items():
        test, is_covered = solder_test(name, part.package, (part.length_mm, part.width_mm))
        assert (REFERENCES[test].package == "qfn") == (part.package == "QFN")
        assert is_covered == (part.package != "BGA")
    assert doubts(solder.analyse(solder.Inputs(device="EPC2053", target_years=1))) == {
        "untested-package"
    }


def test_power_cycling_gets_the_chip_and_its_network():
    assert power_cycling.Inputs(device="CAB450M12XM3").chip == "sic"
    inputs = power_cycling.Inputs(device="FF300R12KE3", source="power", coolant_c=40)
    diode = power_cycling.Inputs(device="FF300R12KE3", chip="diode")
    # The datasheet has 0.085 and 0.15 K/W to the case, and 0.031 and 0.055 K/W on to the heat sink.
    totals = [sum(term.r_k_per_w for term in own.foster) for own in (inputs, diode)]
    assert totals == pytest.approx([0.116, 0.205], rel=0.01)
    table = table_from_columns({"time_s": range(40), "loss_w": [150] * 20 + [0] * 20})
    assert "no-heat-sink" in doubts(
        power_cycling.analyse(inputs.changed({"target_years": 1}), table)
    )
    with_sink = inputs.changed({"foster": (*inputs.foster, {"r_k_per_w": 0.05, "tau_s": 20})})
    assert "no-heat-sink" not in {n.kind for n in power_cycling.analyse(with_sink, table).notes}


def test_a_hosts_files_are_parts(wearout, tmp_path, monkeypatch):
    for name, content in (EXAMPLES | {"broken.xml": b"<"}).items():
        (tmp_path / name).write_bytes(content)
    monkeypatch.setenv("WEAROUT_PARTS_DIR", str(tmp_path))
    assert len(modules()["SYNTHETIC-IGBT-650"].files) == 2
    assert "broken.xml" in wearout("parts", "synthetic").out
    assert "SYNTHETIC-SIC-1200" in wearout(*DRIVE, "--device", "synthetic-sic-1200").out


def test_the_parts_of_a_zip_are_ranked(wearout, file):
    both = {
        f"{n}.json": module_named(n).files[0].content() for n in ("CAB530M12BM3", "WAB300M12BM3")
    }
    printed = wearout(*DRIVE, "--device", file(zipped(**both), "vendor.zip"), "--json").json
    assert [own["device"] for own in printed["comparison"]] == ["WAB300M12BM3", "CAB530M12BM3"]
    with pytest.raises(InputError, match="holds no switch"):
        read_devices(File("empty.zip", zipped(**{"a.json": json.dumps({}).encode()})))


def test_the_recommended_module_is_met_alone(wearout, tmp_path):
    path = tmp_path / "ranking.toml"
    ranking = wearout(*DRIVE, "--choose", "--json", "--save-study", path).json
    met = [own["device"] for own in ranking["comparison"] if own["verdict"] == "met"]
    sheets = {name: module.sheets[0] for name, module in modules().items()}
    assert sheets[ranking["recommended"]].rated_a == min(sheets[name].rated_a for name in met)
    assert {sheets[own["device"]].values["rated_voltage_v"] for own in ranking["comparison"]} == {
        1200
    }
    alone = wearout(*DRIVE, "--device", ranking["recommended"], "--json").json
    assert (alone["verdict"], alone["life_years"]) == ("met", ranking["life_years"])
    inputs = load_study(path).inputs
    assert not inputs.edition_notes()
    assert inputs.changed({"list_edition": "earlier"}).edition_notes()


def test_a_comparison_leads_with_its_winner(wearout):
    printed = wearout(*DRIVE, "--device", "CAB760M12HM3", "--device", "WAB300M12BM3", "--json").json
    assert printed["answer"].startswith(printed["recommended"])
    assert (printed["recommended"], printed["device"]["name"]) == ("WAB300M12BM3", "CAB760M12HM3")
