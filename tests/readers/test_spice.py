import gzip

import numpy as np
import pytest

from core.messages import InputError
from core.readers import FileOptions, read_table

TIME_S, VOLTS = np.array([0, 1e-7, 2e-7, 5e-7]), np.array([0, 57.5, 48, 0.25])
POINTS = np.c_[TIME_S, VOLTS, VOLTS / 4]


def header(points=4, flags="real", more="", name="Transient Analysis", node="V(sw)"):
    return (
        f"Title: * buck\nDate: today\nPlotname: {name}\nFlags: {flags}\nNo. Variables: 3\n"
        f"No. Points: {points}   \n{more}Variables:\n\t0\ttime\ttime\n\t1\t{node}\tvoltage\n"
        "\t2\tI(L1)\tdevice_current\n"
    )


def ltspice(points=POINTS, flags="real forward"):
    text = header(len(points), flags, "Offset: 0\nCommand: LTspice\n") + "Binary:\n"
    time = points[:, 0] * (-1) ** np.arange(len(points))  # The sign is a mark of its compression.
    rest = points[:, 1:].astype("<f8" if "double" in flags else "<f4")
    if "fastaccess" in flags:
        return text.encode("utf-16-le") + time.tobytes() + rest.T.tobytes()
    body = b"".join(t.tobytes() + values.tobytes() for t, values in zip(time, rest, strict=True))
    return text.encode("utf-16-le") + body


def binary(points=POINTS, **about):
    return (header(**about) + "Binary:\n").encode() + points.tobytes()


def text(**about):
    rows = [f" {i}\t{t:e}\n\t{v:e}\n\t{a:e}\n\n" for i, (t, v, a) in enumerate(POINTS)]
    return header(**about) + "Values:\n" + "".join(rows)


SWEEP = binary(name="DC transfer characteristic").replace(b"time\ttime", b"v1\tvoltage")
FORMS = {
    "ltspice": ltspice(),
    "fast access": ltspice(flags="real forward fastaccess"),
    "double": ltspice(flags="real forward double"),
    "ngspice": binary(),
    "bare nodes": binary(node="sw"),
    "points never written": binary().replace(b"Points: 4", b"Points: 0"),
    "after another analysis": SWEEP + binary(),
    "text": text().encode(),
    "text from windows": text().replace("\n", "\r\n").encode(),
    "text in utf-16": text().encode("utf-16-le"),
    "packed": gzip.compress(ltspice()),
}


@pytest.mark.parametrize("content", FORMS.values(), ids=FORMS)
def test_every_form_gives_the_same_table(content):
    table = read_table(content)
    assert [(c.name, c.unit) for c in table.columns] == [
        ("time", "s"),
        ("V(sw)", "V"),
        ("I(L1)", "A"),
    ]
    assert np.array_equal(np.transpose([c.data for c in table.columns]), POINTS)


@pytest.mark.parametrize(
    ("content", "sheets"),
    [
        (ltspice(np.r_[POINTS, POINTS * [1, 2, 2]], "real forward stepped"), ("run 1", "run 2")),
        (binary() + binary(POINTS * [1, 2, 2]), ("run 1", "run 2")),
        (
            binary(name="Step 1 of 2 params: name = VIN value = 48 Transient")
            + binary(
                POINTS * [1, 2, 2], name="Step 2 of 2 params: name = VIN value = 96 Transient"
            ),
            ("VIN=48", "VIN=96"),
        ),
    ],
)
def test_stepped_runs_are_sheets(content, sheets):
    assert read_table(content).sheets == sheets
    second = read_table(content, FileOptions(sheet=sheets[1]))
    assert second.column("V(sw)").data.tolist() == (2 * VOLTS).tolist()


def test_a_file_that_is_cut_short_says_so():
    table = read_table(ltspice()[:-5])
    assert (len(table), [note.kind for note in table.notes]) == (3, ["cut-short"])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (SWEEP, "transient analysis"),
        (binary(flags="complex", name="AC Analysis"), "AC Analysis"),
        (ltspice(flags="fastaccess")[:-5], "cut short"),
        (header().encode(), "no values follow"),
        (binary().replace(b"Variables: 3", b"Variables: 4"), "as many variables"),
        (text().replace("\t5.750000e+01\n", "").encode(), "do not line up"),
        (binary(points=POINTS).replace(b"Points: 4", b"Points: 99999999999"), "WEAROUT_MAX_ROWS"),
        (binary() * 1001, "1,000 runs"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_their_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read_table(content)


@pytest.mark.parametrize(
    "content", [FORMS["points never written"], text().replace("ts: 4", "ts: 0").encode()]
)
def test_the_limits_hold_whatever_the_header_declares(content, monkeypatch):
    monkeypatch.setenv("WEAROUT_MAX_ROWS", "3")
    with pytest.raises(InputError, match="WEAROUT_MAX_ROWS"):
        read_table(content)


@pytest.mark.parametrize("content", FORMS.values(), ids=FORMS)
def test_damage_gives_a_table_or_a_refusal(content):
    random = np.random.default_rng(0)
    for _ in range(60):
        damaged = bytearray(content[: random.integers(len(content) // 2, len(content) + 40)])
        damaged[random.integers(len(damaged))] = random.integers(256)
        try:
            assert len(read_table(bytes(damaged)))
        except InputError as error:
            assert "\n" not in str(error)


@pytest.mark.parametrize(
    "name", ["ltspice.bin.raw", "ltspice.fast.bin.raw", "qspice.bin.qraw", "xyce.bin.raw"]
)
def test_real_files_hold_the_step_response_of_their_circuit(real_file, name):
    table = read_table(real_file(f"sim/raw/tran_{name}"))
    expected = 1 - np.exp(-table.columns[0].data / 1e-3)
    assert table.column("V(out)").data == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize("is_binary", [True, False])
def test_a_table_of_sensitivities_after_the_values_is_not_read_as_values(is_binary):
    points = "".join(f"{n}\t" + "\n\t".join(map(str, p)) + "\n\n" for n, p in enumerate(POINTS))
    content = binary() if is_binary else f"{header()}Values:\n{points}".encode()
    report = b"TIME,V(1),d_{V(2)}/d_R2:R_adj\n" + b"2.50000000e-01,2.5e-01,1.0e+00\n" * 4
    assert read_table(content + report).columns[1].values.tolist() == list(VOLTS)
