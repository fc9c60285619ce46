import tempfile

import pytest

from core.readers import read_table
from tests.readers.samples import CONTAINERS


@pytest.mark.parametrize("name", ["gzip", "zip", "xlsx", "tdms", "mdf"])
def test_reading_an_upload_leaves_no_temporary_file(name, tmp_path, monkeypatch):
    content = CONTAINERS[name]()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    assert read_table(content).columns
    assert list(tmp_path.iterdir()) == []
