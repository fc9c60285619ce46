import pytest

from core.validation import CHECKS, Check


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.name)
def test_a_figure_is_reproduced_or_its_gap_explained(check):
    outcome = check.run()
    assert outcome.status == "pass" or (outcome.status != "fail" and check.why), outcome.ours


def test_a_deviation_beyond_the_tolerance_fails():
    assert Check("", "", "", 100, lambda: 102, 0.01).run().status == "fail"


def test_the_command_prints_the_same_list(wearout):
    checks = wearout("validate", "--json").json["checks"]
    assert [check["name"] for check in checks] == [check.name for check in CHECKS]
    assert all({"source", "published", "ours", "status"} <= check.keys() for check in checks)
    assert len({(check["topic"], check["name"]) for check in checks}) == len(checks)
