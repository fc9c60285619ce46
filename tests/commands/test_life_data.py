import pytest

KEYS = "scale", "shape", "log_likelihood"


@pytest.mark.parametrize(
    ("name", "expected", "unit"),
    [
        ("fans", (26296.85, 1.058446, -135.1527), "h"),
        ("cracks", (2182.004, 1.484768, -309.6312), "d"),
    ],
)
def test_public_data_need_no_flag(wearout, real_file, name, expected, unit):
    printed = wearout("life-data", real_file(f"life/{name}.csv"), "--json").json
    assert [printed[key] for key in KEYS] == pytest.approx(expected, rel=1e-6)
    assert printed["life_unit"] == unit


def test_each_voltage_is_a_leg_with_its_own_limits(wearout, real_file):
    path = real_file("life/insulating_fluid.csv")
    legs = wearout("life-data", path, "--json").json["legs"]
    chosen = wearout("life-data", path, "--leg", 34, "--bounds", "wald", "--json").json
    assert [leg["stress"] for leg in legs] == [26, 30, 34, 38]
    for printed in legs[2], chosen:
        assert [printed[key] for key in KEYS] == pytest.approx((12.22222, 0.770821, -68.386), 1e-6)
    limits = chosen["scale_limits"] + chosen["shape_limits"]
    assert limits == pytest.approx([6.595, 22.651, 0.5454, 1.0894], rel=1e-4)


def test_rows_are_typed_flag_by_flag(wearout):
    rows = [f"--row={time}" for time in range(1, 6)]
    printed = wearout("life-data", *rows, "--row", "6,survived,100", "--json").json
    assert (printed["scale"], printed["shape"]) == pytest.approx((71.832, 1.2155), rel=1e-4)


def test_intervals_come_from_a_file(wearout, file):
    printed = wearout("life-data", file("from,to\n1,10\n10,100\n100,1000\n"), "--json").json
    assert (printed["scale"], printed["shape"]) == pytest.approx((73.393, 0.65306), rel=1e-4)


def test_data_without_a_slope_name_the_flag_that_helps(wearout):
    refusal = wearout("life-data", "--row", "500,failed,3").refusal
    assert "cannot fix a Weibull slope" in refusal
    assert "--assumed-shape" in refusal


def test_a_flag_without_effect_is_refused(wearout):
    assert "--flip-status" in wearout("life-data", "--flip-status").refusal
    assert "has no effect" in wearout("life-data", "--use-stress", 5).refusal
