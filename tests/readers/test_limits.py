import gzip
import io
import json
import subprocess
import sys

import pytest
import xlsxwriter

from core.messages import InputError
from core.quantities import SECONDS_PER_YEAR
from core.readers import File, read_table
from core.readers.limits import Limits
from tests.readers import samples
from tests.server import ROOT

LONG = b"t,tj\n" + b"1,50\n" * 500_000


def test_the_defaults_admit_a_year_at_one_hertz():
    limits = Limits()
    assert limits.rows > SECONDS_PER_YEAR
    assert limits.file_mb * 1e6 > SECONDS_PER_YEAR * len(
        "2024-01-01T00:00:00+01:00,100.25,100.25\n"
    )


@pytest.mark.parametrize("memory_mb", [512, 2700, 8000, 64_000])
def test_an_upload_and_its_table_fit_a_third_of_the_hosts_memory(memory_mb):
    limits = Limits.for_memory(memory_mb)
    assert limits.file_mb + 8 * limits.cells / 1e6 < memory_mb / 3
    assert (limits == Limits()) == (memory_mb > 16_000)


@pytest.mark.parametrize(
    ("limit", "value", "make"),
    [
        ("FILE_MB", 1, lambda: LONG),
        ("UNPACKED_MB", 1, lambda: gzip.compress(LONG)),
        ("UNPACKED_MB", 1, lambda: samples.zipped(log=LONG)),
        ("ROWS", 1000, lambda: LONG),
        ("ROWS", 3, samples.CONTAINERS["parquet with stamps"]),
        ("ROWS", 3, samples.CONTAINERS["xlsx"]),
        ("ROWS", 3, samples.tdms),
        ("COLUMNS", 5, lambda: b"1,2,3,4,5,6,7\n" * 3),
        ("CELLS", 1000, lambda: LONG),
    ],
)
def test_a_hosts_limit_is_named_in_the_refusal(monkeypatch, limit, value, make):
    monkeypatch.setenv(f"WEAROUT_MAX_{limit}", str(value))
    with pytest.raises(InputError, match=f"raise WEAROUT_MAX_{limit} "):
        read_table(make())


def test_a_tiny_workbook_that_spans_billions_of_cells_is_refused():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 2)
    with pytest.raises(InputError, match="too many cells"):
        read_table(content.getvalue())


def test_one_endless_line_is_refused():
    with pytest.raises(InputError, match="line of over 4 MB"):
        read_table(b"1," * 5_000_000)


def test_a_small_host_takes_a_year_from_disk_but_not_as_an_upload(monkeypatch, tmp_path):
    monkeypatch.setattr("core.readers.limits.memory_mb", lambda: 1000)
    on_disk, uploaded = File.at(tmp_path / "year.csv").limits, File("year.csv", b"").limits
    on_disk.check_shape(31_622_400, 2)
    on_disk.check("file_mb", 830, "MB")
    with pytest.raises(InputError, match="WEAROUT_MAX_ROWS"):
        uploaded.check_shape(31_622_400, 2)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux caps what is allocated.")
def test_oversized_inputs_are_read_or_refused_under_a_cap_on_memory():
    was_read = {
        "40,000 serial numbers": True,
        "2,000 parts of one name": True,
        "60,000 parts": False,
        "a board of 40 MB": True,
        "40,000 nested packages": False,
        "a damaged LZMA member": False,
    }
    command = sys.executable, "-m", "tests.readers.oversized", *was_read
    assert json.loads(subprocess.check_output(command, cwd=ROOT)) == was_read
