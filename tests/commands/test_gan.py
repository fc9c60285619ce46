import pytest

from core.analyses.gan.examples import TEMPLATES


def test_the_reports_gate_example_and_nothing_else(wearout):
    flags = "--vgs 5.5 --vgs-peak 6.6 --gate-overshoot-duty 0.01 --temperature 25"
    printed = wearout("gan", *flags.split(), "--failure-probability", "1e-5", "--json").json
    assert printed["gate"]["life_years"] == pytest.approx(46.5, rel=1e-3)
    assert printed["gate"]["other_set"]["life_years"] == pytest.approx(6.9, rel=0.01)
    assert printed["drain"] is printed["electromigration"] is None


def test_the_reports_drain_example_and_nothing_else(wearout):
    printed = wearout("gan", "--vds", 120, "--temperature", 75, "--json").json
    assert printed["drain"]["life_years"] == pytest.approx(0.241, rel=1e-3)
    assert printed["gate"] is None


def test_files_need_no_further_flag(wearout, file):
    waveform, drift = file(TEMPLATES["table"], "scope.CSV"), file(TEMPLATES["drift"])
    printed = wearout("gan", waveform, "--drift", drift, "--json").json
    assert printed["gate"]["waveform"]["frequency_khz"] == pytest.approx(500, rel=1e-3)
    assert printed["drift"]["readings"] == 40


def test_a_flag_that_would_be_ignored_is_refused(wearout):
    assert "no effect without --vgs" in wearout("gan", "--vds", 80, "--vgs-peak", 7).refusal
