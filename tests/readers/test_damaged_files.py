"""Whatever is done to a file, the reader returns data or a clear error."""

import contextlib
import json
import os
import random

import numpy as np
import pytest

from core.messages import InputError
from core.readers import TimeOptions, read_table
from core.readers.inspection import inspect_table
from core.readers.preview import preview
from tests.readers import samples
from tests.readers.test_formats import SCOPES
from tests.readers.test_text import MESSY
from tests.readers.test_time import DATED, log

ROUNDS = int(os.environ.get("WEAROUT_FUZZ_ROUNDS", "1"))
SCRAPS = [
    *(bytes([byte]) for byte in b'\0\n\r\t ,;."#-:/e9\xff\x81'),
    *b"1e308 -1e308 1e999 nan 0000 99999999999999999999 2024-13-45 24:00".split(),
    *"− ٣ ²".encode().split(),
]
TEXTS = [*MESSY.values(), *SCOPES.values(), *(log(h, s[:6]) for h, s in DATED.values())]


def damaged(data, rng):
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(data) + 1)
        end = at + rng.choice([0, 0, 1, 1, 3, 12, len(data)])
        new = rng.choice(
            [b"", rng.choice(SCRAPS), rng.choice(SCRAPS), data[at:end] * 2, rng.randbytes(1)]
        )
        data = data[:at] + new + data[end:]
    return data


def check(data, series):
    try:
        table = read_table(data)
        preview(table)
        with contextlib.suppress(InputError):
            json.dumps(inspect_table(table, TimeOptions()).to_json(), allow_nan=False)
        read = series(data, column=table.names[-1])
    except InputError as error:
        assert "\n" not in str(error), data
        assert str(error).endswith("."), data
    except BaseException as error:
        error.add_note(repr(data[:2000]))
        raise
    else:
        assert np.isfinite([read.time_s, read.values[0]]).all(), data
        assert (np.diff(read.time_s) >= 0).all(), data


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_damaged_text(series, seed):
    rng = random.Random(seed)
    for text in TEXTS * 5:
        check(damaged(text.encode() if isinstance(text, str) else text, rng), series)


@pytest.mark.parametrize(
    "name", ["gzip", "zip", "xlsx", "xls", "parquet with a zone", "tdms", "mdf"]
)
def test_damaged_containers(series, name):
    rng, data = random.Random(name), samples.CONTAINERS[name]()
    for _ in range(ROUNDS * (5 if "xls" in name else 20)):
        flipped = bytearray(data)
        flipped[rng.randrange(len(data))] = rng.randrange(256)
        check(rng.choice([bytes(flipped), damaged(data, rng)]), series)
