import pytest

from core.analyses.solder import Inputs, analyse
from core.readers import read_table
from tests.notes import cautions

PHOENIX = "--self-heating", 30, "--underfill", "--failure-probability", 1e-4, "--json"
WEATHER = "time_h,temperature_c\n0,18\n6,12\n12,35\n18,30\n24,18\n"


def test_the_reports_solar_projection(wearout):
    flags = "--delta-t 72 --t-max 125 --underfill --failure-probability 1e-3 --json"
    answer = wearout("solder", *flags.split()).json
    assert answer["cycles_to_failure"] == pytest.approx(9952, abs=0.5)
    assert answer["life_years"] == pytest.approx(9952 / 365, rel=1e-4)
    assert answer["rival"]["cycles_to_failure"] == pytest.approx(9952 / 36 ** (1 / 3), rel=1e-4)
    assert answer["lower_bound"]


def test_phoenix_agrees_with_its_daily_extremes(wearout, real_file):
    path = real_file("weather/phoenix_nsrdb_psm3_tmy.csv")
    assert wearout("solder", path, *PHOENIX).json["life_years"] == pytest.approx(124, rel=0.01)
    held = wearout("solder", path, *PHOENIX, "--hold-t-max", 125).json
    assert held["life_years"] == pytest.approx(45.4, rel=0.01)


@pytest.mark.parametrize(
    ("name", "column", "top_c"),
    [("greensboro_723170TYA.CSV", "Dry-bulb (C)", 35.6), ("pvgis_tmy_45_8.csv", "T2m", 34.33)],
)
def test_other_weather_files_need_no_flags(wearout, real_file, name, column, top_c):
    answer = wearout("solder", real_file(f"weather/{name}"), *PHOENIX, "--running", "column").json
    assert (answer["column"], answer["t_max_c"]) == (column, pytest.approx(top_c + 30))


def test_weather_without_self_heating_is_a_caution():
    table = read_table(WEATHER.replace("temperature", "ambient").encode())
    assert "self-heating" in cautions(analyse(Inputs(), table))


def test_no_swing_is_no_limit(wearout, file):
    for arguments in (["--delta-t", 0], [file("time_s,board_c\n0,50\n1,50\n")]):
        answer = wearout("solder", *arguments, "--json").json
        assert (answer["life_years"], answer["meets_target"]) == (None, True)


def test_a_typed_cycle_beside_a_file_is_refused(wearout, file):
    assert "no effect with a file" in wearout("solder", file(WEATHER), "--delta-t", 72).refusal


@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        ("--scale-die --bump-mm 4", "longer than the die"),
        ("--scale-die --tested-bump-mm 3", "past the centre"),
        ("--bump-mm 1", "no effect without --scale-die"),
        ("--column x", "no effect without a file"),
        ("--t-max 220", "melts at 217"),
        ("--delta-t 350", "impossible -250"),
        ("--model snpb", "needs a test of your own"),
        ("--reference epc9", "should be one of epc2218a"),
        ("--source seasons --season 0.6,40,60 --season 0.6,50,80", "120 % of the year"),
        ("--source temperature", "Give a file"),
        ("--chamber-t-min-c 130", "above its minimum"),
        ("--joint substrate --underfill", "no effect"),
        ("--joint substrate --point 80,1e4,end-of-life --point 40,1e5,no-crack", "lower bound"),
        ("--joint substrate --point 80,1e4,end-of-life --point 40,1e3,end-of-life", "fewer cycles"),
        ("--joint substrate --point 80,1e4,end-of-life --point 40,1e5,crack", "needs its length"),
    ],
)
def test_bad_input_names_its_cause(wearout, flags, reason):
    assert reason in wearout("solder", *flags.split()).refusal


def test_self_heating_does_not_swap_the_board_for_the_ambient(wearout, file):
    path = file("time_h,T_amb,T_board\n0,10,10\n12,30,60\n24,10,10\n")
    assert "Choose the column" in wearout("solder", path, "--self-heating", 5).refusal
