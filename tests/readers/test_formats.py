import io
import sys

import numpy as np
import pandas as pd
import pvlib
import pytest

from core.messages import InputError
from core.readers import read_table
from core.readers.guess import measured
from tests.readers import samples

VOLTAGE = measured("voltage", "voltage", "ch1|ampl")
AIR = measured("air temperature", "temperature", "temp air|dry bulb|t2m|^temperature")


@pytest.mark.parametrize("make", samples.CONTAINERS.values(), ids=samples.CONTAINERS)
def test_every_container_gives_the_same_series(series, make):
    read = series(make())
    assert read.time_s == pytest.approx([0, 2, 4, 6])
    assert read.values[0] == pytest.approx(samples.TJ_C)


def test_of_sheets_that_suit_alike_the_first_is_read_and_the_others_are_tried(series):
    book = samples.xlsx(cold=samples.ROWS, hot=[["time_s", "tj_c"], [0, 150], [1, 160]])
    note, doubt = series(book).notes[:2]
    assert list(doubt.tries.values()) == [{"sheet": "hot"}]
    assert (note.kind, note.values) == ("sheet-guess", {"sheet": "cold", "others": ["hot"]})
    assert series(book, sheet="HOT").values[0].tolist() == [150, 160]
    with pytest.raises(InputError, match="Choose one of 'cold', 'hot'"):
        series(book, sheet="warm")


def test_a_bad_cell_is_named_by_its_row_in_the_sheet(series):
    with pytest.raises(InputError, match="Row 8 of column 'tj_c' has 'oops'"):
        series(samples.xlsx(log=[[], [], *samples.ROWS, [8, "oops"], [10, 50]]))


def test_a_zip_of_several_files_is_refused():
    with pytest.raises(InputError, match="holds 'a', 'b'"):
        read_table(samples.zipped(a=samples.CSV, b=samples.CSV))


def test_a_missing_extra_is_named(monkeypatch):
    content = samples.tdms()
    monkeypatch.setitem(sys.modules, "nptdms", None)
    with pytest.raises(InputError, match=r"\[tdms\]"):
        read_table(content)


def test_cells_can_be_piped_in(wearout, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(samples.CSV.replace(b",", b"\t"))))
    assert wearout("inspect", "-", "--json").json["rows"] == 4


VOLTS = [0.0, 5.2, 6.1, 5.0, 4.9, 5.0]
TIMES = [f"{(i - 2) * 4e-9:.3e}" for i in range(6)]
PAIRS = "".join(f"{t},{v}\n" for t, v in zip(TIMES, VOLTS, strict=True))
BESIDE = [
    "Record Length,6,Points",
    "Sample Interval,4e-9,s",
    "Source,CH1,",
    "Vertical Units,V,",
    ",,",
    ",,",
]
SIGLENT = ["Vertical Unit,CH1:V,", "Model Number,SDS,", "Serial Number,12,", ",,", ",,", ",,"]
SCOPES = {
    "keysight": "x-axis,1\nsecond,Volt\n" + PAIRS,
    "rigol": "X,CH1,Start,Increment,\nSequence,Volt,-8e-9,4e-9\n"
    + "".join(f"{i},{v},\n" for i, v in enumerate(VOLTS)),
    "rigol without index": "CH1V,t0 =-8e-9, tInc = 4e-9,\n" + "".join(f"{v},,\n" for v in VOLTS),
    "tektronix": "Model,MDO3024\nFirmware Version,1.30\n\nHorizontal Units,s\n"
    "Horizontal Scale,4e-09\nSample Interval,4e-09\n"
    "Record Length,6\nVertical Units,V\nVertical Offset,0\nVertical Scale,2\n,\nLabel,\nTIME,CH1\n"
    + PAIRS,
    "lecroy": "LECROYWS3024,1234,Waveform\nSegments,1,SegmentSize,6\n"
    "Segment,TrigTime,TimeSinceSegment1\n"
    "#1,01-Feb-2024 10:00:00,0\nTime,Ampl\n" + PAIRS,
    "lecroy with blanks": "LECROYWS3024 1234 Waveform\nSegments 1 SegmentSize 6\n"
    "Segment TrigTime TimeSinceSegment1\n"
    "#1 01-Feb-2024 10:00:00 0\nTime Ampl\n" + PAIRS.replace(",", " "),
    "older tektronix": "".join(f"{a},{b},\n" for a, b in zip(BESIDE, PAIRS.split(), strict=True)),
    "siglent beside": "Record Length,6,,Source,CH1\nSample Interval,CH1:4e-9,,Second,Volt\n"
    + "".join(f"{a},{b}\n" for a, b in zip(SIGLENT, PAIRS.split(), strict=True)),
    "siglent above": "Record Length,Analog:6\nSample Interval,CH1:4e-9\n"
    "Vertical Units,CH1:V\nSource,CH1\nSecond,Volt\n" + PAIRS,
    "r&s": "in s,C1 in V\n" + PAIRS,
    "plecs": '"Time / s","Vm1"\n' + PAIRS,
    "psim": "   Time          V1\n" + PAIRS.replace(",", "    "),
    "simba": "Time [s],R1 - Voltage [V]\n" + PAIRS,
    "ltspice": "time\tV(gate)\n" + PAIRS.replace(",", "\t"),
}


@pytest.mark.parametrize("content", SCOPES.values(), ids=SCOPES)
def test_scopes_and_simulators(series, content):
    read = series(content, VOLTAGE)
    assert read.time_s * 1e9 == pytest.approx(4 * np.arange(6))
    assert read.values[0].tolist() == VOLTS


def test_a_current_probe_is_not_taken_for_a_voltage():
    content = SCOPES["tektronix"].replace("Units,V", "Units,A")
    assert read_table(content.encode()).column("CH1").unit == "A"


def test_an_epw_year_with_its_code_for_missing(series):
    lines = [
        "LOCATION,Town,,,made up,0,40.0,8.0,1.0,100",
        "DESIGN CONDITIONS,0",
        *["COMMENTS,"] * 6,
    ]
    for i, at in enumerate(pd.date_range("2001", periods=8760, freq="h")):
        air_c = 99.9 if i == 5 else at.hour
        lines.append(
            f"{2019 - at.month},{at.month},{at.day},{at.hour + 1},60,?,{air_c}" + ",0" * 28
        )
    read = series("\n".join(lines), AIR)
    assert (len(read.time_s), read.time_s[-1], read.values[0].max()) == (8759, 8759 * 3600, 23)


@pytest.mark.parametrize("options", [{}, {"delimiter": "comma"}], ids=["pvlib", "as text"])
def test_the_tmy3_year_that_pvlib_installs(series, options):
    path = f"{pvlib.__path__[0]}/data/703165TY.csv"
    with open(path, "rb") as file:  # noqa: PTH123
        read = series(file.read(), AIR, **options)
    assert (np.diff(read.time_s) == 3600).all()
    assert read.values[0].tolist() == pd.read_csv(path, skiprows=1)["Dry-bulb (C)"].tolist()
