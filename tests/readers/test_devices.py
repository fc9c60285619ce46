import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import expm

from core.messages import Caution, InputError
from core.models.networks import fit_foster, foster_from_cauer, impedance
from core.readers import File
from core.readers.devices import read_device


def read(content):
    text = content if isinstance(content, str) else json.dumps(content)
    return read_device(File("device", text.encode()))


def plecs(branch, kind="IGBT", prolog=""):
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>{prolog}'
        '<SemiconductorLibrary xmlns="urn:example" version="1.1">'
        f'<Package class="{kind}" partnumber="X1"><ThermalModel>{branch}</ThermalModel></Package>'
        "</SemiconductorLibrary>"
    )


FOSTER = '<Branch type="Foster"><RTauElement R="0.1" Tau="0.02"/></Branch>'


def formula(text):
    return f"<ComputationMethod>Table and formula</ComputationMethod><Formula>{text}</Formula>"


def variable(name, **values):
    inner = "".join(f"<{tag}>{value}</{tag}>" for tag, value in values.items())
    return f"<Variable><Name>{name}</Name>{inner}</Variable>"


def tabled(
    kind="IGBT", part="X1", mj=3, drop=("0 20", "0.8 4"), volts="0 600", r=0.1, on="", off="",
    conducts="", head="", more="",
):  # fmt: skip
    """A PLECS file in which each edge costs `mj` at 20 A and 600 V, at any temperature."""
    rows = "".join(f"<Voltage>0 {mj * abs(float(v)) / 600}</Voltage>" for v in volts.split())
    energy = (
        f"<CurrentAxis>0 20</CurrentAxis><VoltageAxis>{volts}</VoltageAxis>"
        "<TemperatureAxis>125</TemperatureAxis>"
        f'<Energy scale="0.001"><Temperature>{rows}</Temperature></Energy>'
    )
    data = (
        f'{head}<SemiconductorData type="{kind}">'
        + ("" if kind == "Diode" else f"<TurnOnLoss>{on}{energy}</TurnOnLoss>")
        + f"<TurnOffLoss>{off}{energy}</TurnOffLoss>"
        + f"<ConductionLoss>{conducts}{conduction(*drop)}</ConductionLoss>"
        + f"{more}</SemiconductorData>"
    )
    text = plecs(FOSTER.replace("0.1", str(r)), kind).replace("X1", part)
    return text.replace("<ThermalModel>", f"{data}<ThermalModel>")


def conduction(currents, volts):
    return (
        f"<CurrentAxis>{currents}</CurrentAxis><TemperatureAxis>125</TemperatureAxis>"
        f'<VoltageDrop scale="1"><Temperature>{volts}</Temperature></VoltageDrop>'
    )


CHANNEL = "-20 0 20", "-2 0 3"


def made_up():
    """A 100 A device whose curves are exact lines and power laws."""
    i = np.linspace(5, 200, 400)

    def channel(t_j, volt, ohm, v_g=15):
        return {"t_j": t_j, "v_g": v_g, "graph_v_i": [list(volt + ohm * i), list(i)]}

    def energy(joule, exponent, t_j=150):
        graph = [list(i), list(joule * (i / 100) ** exponent)]
        return {"dataset_type": "graph_i_e", "t_j": t_j, "v_supply": 900, "graph_i_e": graph}

    def chip(r, **energies):
        foster = {"r_th_total": r, "r_th_vector": [r], "tau_vector": [0.05], "c_th_vector": [9]}
        curves = [channel(25, 1, 0.01), channel(150, 0.9, 0.015), channel(150, 2, 0.03, v_g=9)]
        return {"t_j_max": 150, "thermal_foster": foster, "channel": curves, **energies}

    on, off = ([energy(joule, 1.2), energy(joule / 2, 1.2, 25)] for joule in (0.01, 0.02))
    return {
        "name": "X2",
        "type": "IGBT",
        "v_abs_max": 1700,
        "i_cont": 100,
        "r_th_cs": 0.02,
        "switch": chip(0.2, e_on=on, e_off=off),
        "diode": chip(0.4, e_rr=[energy(0.005, 0.5)]),
    }


def test_the_lines_and_power_laws_behind_the_curves_are_found():
    values = read(made_up()).values
    expected = {
        "hot_c": 150,
        "test_voltage_v": 900,
        "switch_threshold_hot_v": 0.9,
        "switch_resistance_hot_mohm": 15,
        "switch_resistance_cold_mohm": 10,
        "switch_energy_mj": 30,
        "switch_current_exponent": 1.2,
        "switch_energy_per_k": 0.5 / 125,
        "diode_energy_mj": 5,
        "diode_current_exponent": 0.5,
    }
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=1e-3)
    assert values["diode_foster"] == [{"r_k_per_w": 0.4, "tau_s": 0.05}]
    in_parallel = 2 / values["switch_case_r_k_per_w"] + 2 / values["diode_case_r_k_per_w"]
    assert 1 / in_parallel == pytest.approx(0.02)


def test_the_real_files_give_their_terms_and_one_its_contradiction(real_file):
    infineon, semikron = (
        read_device(File.at(real_file(f"devices/{name}.json")))
        for name in ("Infineon_FF300R12KE3", "Semikron_SKM400GB12T4")
    )
    assert sum(t["r_k_per_w"] for t in infineon.values["switch_foster"]) == pytest.approx(0.0849)
    assert not any(isinstance(note, Caution) for note in infineon.notes)
    assert [mismatch.chip for mismatch in semikron.rth_mismatches] == ["switch", "diode"]


def test_a_plecs_file_gives_the_network_of_its_kind_of_chip():
    assert read(plecs(FOSTER)).values == {"switch_foster": [{"r_k_per_w": 0.1, "tau_s": 0.02}]}
    cauer = '<Branch type="Cauer"><RCElement R="0.5" C="4"/></Branch>'
    (term,) = read(plecs(cauer, "Diode")).values["diode_foster"]
    assert term == pytest.approx({"r_k_per_w": 0.5, "tau_s": 2})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no device file"),
        ("time,x\n1,2\n", "no device file"),
        ("{", "not valid JSON"),
        ({"type": "IGBT"}, "lacks 'switch'"),
        (made_up() | {"i_cont": None}, "malformed"),
        (made_up() | {"type": "GaN-Transistor"}, "GaN page"),
        (tabled().replace("X1", "GS66508T"), "GaN page"),
        (tabled("Thyristor"), "Give an IGBT"),
        (tabled().replace('scale="0.001"', 'scale="1"'), "millijoules"),
        (tabled().replace("0 20</Cur", "0 10 20</Cur"), "4 values for axes of 3"),
        (tabled().replace("0.8 4", "0.8 four"), "no number"),
        (tabled(on=formula("E*system(1)")), "unknown function 'system'"),
        (tabled(on=formula("E*k")), "unknown name 'k'"),
        (tabled(on=formula("lookup('x', i)")), "unknown table 'x'"),
        ("<a><b></a>", "not well-formed"),
        (plecs(""), "no thermal Branch"),
        (plecs(FOSTER.replace("0.1", "-1")), "numbers above zero"),
        (plecs(FOSTER.replace("0.1", "nan")), "numbers above zero"),
        (plecs(FOSTER.replace("Foster", "Other")), "Foster or Cauer"),
        (plecs(FOSTER.replace("0.1", "&r;"), prolog='<!DOCTYPE a [<!ENTITY r "1">]>'), "document"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_faulty_file_is_refused_with_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@settings(max_examples=20)
@given(st.lists(st.tuples(st.floats(0.01, 1), st.floats(0.01, 10)), min_size=1, max_size=6))
def test_a_converted_ladder_has_the_ladders_step_response(ladder):
    r, c = np.array(ladder).T
    across = np.eye(len(r)) - np.eye(len(r), k=1)  # the drop over each resistance
    system = across.T @ np.diag(1 / r) @ across / c[:, None]
    settled = np.cumsum(r[::-1])[::-1]
    for time_s in (0.01, 1, 100):
        expected = (settled - expm(-system * time_s) @ settled)[0]
        assert impedance(foster_from_cauer(r, c), time_s) == pytest.approx(expected, rel=1e-6)


def test_a_fit_follows_points_that_are_read_to_two_figures():
    true = (0.01, 0.001), (0.04, 0.02), (0.1, 0.3)
    time_s, between_s = np.geomspace(5e-4, 10, 14), np.geomspace(5e-4, 100, 99)
    terms, error = fit_foster(time_s, [float(f"{z:.2g}") for z in impedance(true, time_s)])
    assert error < 0.04
    assert impedance(terms, between_s) == pytest.approx(impedance(true, between_s), rel=0.04)
