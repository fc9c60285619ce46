"""`wearout inspect` on public files. The figures were computed from them apart from this code."""

import pytest

HOURLY_YEAR = 8760, 8759 * 3600
# rows, duration in s (None where only the median step is known), column, unit, min, max
FILES = {
    "drive/wltc_3b.csv": (1801, 1800, "cycMps", "m/s", 0, 36.4722),
    "drive/udds.csv": (1370, 1369, "cycMps", "m/s", 0, 25.3476),
    "drive/anl_dyno_61811012.txt": (1404, 1403, "Dyno_Spd[mph]", "mph", 0, 56.835),
    "weather/phoenix_nsrdb_psm3_tmy.csv": (*HOURLY_YEAR, "Temperature", "°C", -1, 47),
    "weather/greensboro_723170TYA.CSV": (*HOURLY_YEAR, "Dry-bulb (C)", "°C", -16.7, 35.6),
    "weather/pvgis_tmy_45_8.csv": (*HOURLY_YEAR, "G(h)", "W/m²", 0, 971),
    "wind/windpowerlib_weather.csv": (*HOURLY_YEAR, "wind_speed 80", None, 2.40346, 16.5163),
    "wind/pcwg_dataset1_with_power.dat": (10652, None, "Turbine Power", None, -99.99, 2012.1),
    "temperature/nrel_RSF_II_inverter.csv": (
        480,
        479 * 900,
        "inv2_temp__1050",
        None,
        20.1001,
        63.5068,
    ),
    "sim/plecs_transformer.csv": (1000, 999 * 5.435e-9, "U_trafo_HV", None, -100, 100),
    "sim/plecs_meaningless_headers.csv": (27043, None, "idea", None, -723.269, 724.268),
    "sim/ltspice_flyback_diff_probe.csv": (3000, None, "V(N009,d)", "V", -22.4364, 24.3527),
    "sim/repeated_timestamps.csv": (1392, None, "V1", None, -987, 875),
    "scope/keysight_scope_0.csv": (2000, 1999e-9, "2", "V", -0.0114573, 0.00040201),
    "scope/rigol_DS1054Z.csv": (1200, 1199 * 5e-10, "CH1", "V", 2, 4.08),
    "scope/rs_rtp.Wfm.csv": (4000, 3999 * 2.5e-11, "column 2", None, -0.0598838, 0.00194306),
    "binary/raw1.tdms": (2000, 1999 * 2e-5, "First  Channel", "V", -0.29725, 0.414747),
    "binary/test_batch.mf4": (1051, 10.5, "BNXJPMAPAVZXPSX", "HBUNLOS", 0.0128594, 0.013),
    "binary/ASAP2_Demo_V171.mf4": (
        124,
        12.3,
        "ASAM.M.SCALAR.SBYTE.IDENTICAL.DISCRETE",
        "h",
        -128,
        124,
    ),
}
MEDIAN_STEPS_S = {
    "wind/pcwg_dataset1_with_power.dat": 600,
    "sim/plecs_meaningless_headers.csv": 3.67378e-11,
    "sim/ltspice_flyback_diff_probe.csv": 5.62174e-09,
    "sim/repeated_timestamps.csv": 1e-8,
}


@pytest.mark.parametrize("name", FILES)
def test_rows_duration_and_extremes(wearout, real_file, name):
    rows, duration_s, heading, unit, *extremes = FILES[name]
    printed = wearout("inspect", real_file(name), "--json").json
    (column,) = (column for column in printed["columns"] if column["name"] == heading)
    assert (printed["rows"], column["unit"]) == (rows, unit)
    assert [column["min"], column["max"]] == pytest.approx(extremes, rel=1e-5)
    key, expected = ("duration_s", duration_s) if duration_s else ("step_s", MEDIAN_STEPS_S[name])
    assert printed[key] == pytest.approx(expected, rel=1e-4, abs=0)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("wind/pcwg_dataset1_with_power.dat", "-99.99 in 3,299 rows"),
        ("wind/pcwg_dataset1_with_power.dat", "the longest 27.7 days"),
        ("wind/windpowerlib_weather.csv", "is in kelvin"),
        ("sim/repeated_timestamps.csv", "before them: 342"),
    ],
)
def test_quirks_are_told(wearout, real_file, name, words):
    assert words in wearout("inspect", real_file(name)).out
