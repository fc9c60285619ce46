"""Ordinary jobs, with the inputs that an engineer would have, get a decision.

The jobs were written before their results were seen. All records are synthetic.
"""

import numpy as np
import pytest

from tests.server import ROOT

SIC = ROOT / "examples" / "synthetic_sic_module.xml"
IGBT = " ".join(f"--device {ROOT}/examples/synthetic_{chip}_650.xml" for chip in ("igbt", "diode"))
JOBS = [
    "power-cycling {lift} --runs-per-day 400 --cold-starts-per-year 365 --cold-start-c 15",
    "power-cycling {lift} --hours-per-year 200 --target-years 10",
    "power-cycling {pump} --target-years 15",
    "power-cycling {press} --hours-per-year 4000 --cold-starts-per-year 250 --target-years 10",
    "power-cycling {press} --model semikron-sintered --chip sic --failure-probability 0.01",
    "power-cycling {loss} --source power --coolant-c 40 --foster 0.05,0.02 --foster 0.1,0.4",
    "power-cycling --source cycles --load-cycle 70,95,1800,700 --load-cycle 30,110,3,200000",
    f"inverter {{points}} --coolant-c 45 --sink-r-k-per-w 0.02 --device {SIC} --dead-time-ns 300",
    f"inverter {{points}} --coolant-c 35 --sink-r-k-per-w 0.03 {IGBT} --parallel-modules 2",
    f"inverter {{drive}} --application drive --mass-kg 1800 --sink-r-k-per-w 0.01 --device {SIC}",
    "gan --vgs 5 --vds 48 --temperature 100 --coldest-c 0",
    "gan --vgs 5 --vgs-peak 5.6 --gate-overshoot-ns 8 --frequency-khz 500 --temperature 90",
    "gan --vds 60 --vds-peak 85 --drain-overshoot-ns 10 --frequency-khz 300 --temperature 85",
    "gan --vds 80 --vds-peak 125 --drain-overshoot-duty 0.005 --temperature 100",
    "gan --vgs 5 --vds 150 --family 200 --temperature 80 --target-years 10",
    "gan --state Idle,0.6,35,5,,,48 --state Full,0.4,105,5,5.8,0.004,54,78,0.004",
    "solder --delta-t 20 --t-max 45 --self-heating 25 --target-years 10",
    "solder --delta-t 85 --t-max 105 --cycles-per-day 4 --target-years 15",
    "solder {outdoors} --self-heating 20 --target-years 10",
    "solder --delta-t 45 --t-max 80 --underfill --target-years 20",
    f"stencil {ROOT}/examples/synthetic_qfn.kicad_mod --thickness-um 125",
    "life-data {test} --target-life 400",
    "qualify --phase 6000,85 --phase 2000,110 --swing 8000,55",
    "qualify {lift} --hours-per-year 1000 --target-years 15",
    "budget --preset motor-drive",
]


def _lagged(drive, tau_rows):
    response = np.exp(-np.arange(len(drive)) / tau_rows)
    return np.fft.irfft(np.fft.rfft(drive) * np.fft.rfft(response / response.sum()), len(drive))


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    s, hours = np.arange(600.0), np.arange(8760.0)
    moving = 1.0 * (s < 40) + 0.5 * ((s >= 40) & (s < 250)) + 0.3 * ((s >= 250) & (s < 290))
    speed = np.interp(s, [0, 20, 120, 135, 170, 200, 520, 560], [0, 50, 50, 0, 0, 100, 100, 0])
    daily = np.sin(2 * np.pi * hours / 24)
    columns = {
        "lift": {"time_s": s / 10, "tj_c": 40 + 55 * _lagged(moving, 8)},
        "pump": {"time_s": 30 * hours, "tj_c": 65 + 9 * np.sin(2 * np.pi * hours / 2920)},
        "press": {"time_s": s / 20, "tj_c": 60 + 45 * _lagged(1.0 * (s % 100 < 30), 10)},
        "loss": {"time_s": s, "loss_w": 60 + 140 * (s % 60 < 20)},
        "points": {
            "time_s": s,
            "current_a": 60 + 50 * (s % 120 < 30),
            "frequency_hz": 50 + 0 * s,
            "modulation": 0.9 + 0 * s,
            "power_factor": 0.85 + 0 * s,
            "dc_voltage_v": 400 + 0 * s,
        },
        "drive": {"time_s": s, "speed [km/h]": speed},
        "outdoors": {"time_h": hours, "ambient_c": 12 + 6 * daily - 10 * np.cos(hours / 1394)},
        "test": {"hours": 1500 * np.random.default_rng(0).weibull(4, 20)},
    }
    folder = tmp_path_factory.mktemp("jobs")
    for name, own in columns.items():
        rows = np.column_stack(list(own.values()))
        np.savetxt(folder / f"{name}.csv", rows, "%.8g", ",", header=",".join(own), comments="")
    return {name: folder / f"{name}.csv" for name in columns}


def test_ordinary_jobs_are_decided_or_one_step_from_a_decision(wearout, files):
    answers = {job: wearout(*job.format(**files).split(), "--json").json for job in JOBS}
    undecided = {job: own for job, own in answers.items() if own["verdict"] == "undecided"}
    assert len(JOBS) == 25
    assert len(undecided) <= 3, [[d["text"] for d in own["doubts"]] for own in undecided.values()]
    for job, answer in undecided.items():
        assert answer["remedies"] or len({doubt["kind"] for doubt in answer["doubts"]}) == 1, job
