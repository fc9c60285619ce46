import numpy as np
import pytest

from core.messages import InputError
from core.readers import read_table, roles
from tests.readers.binaries import mat, mat_73

TIME_S = np.arange(8.0) / 2
TJ_C = np.array([50.0, 90, 60, 95, 55, 85, 65, 50])
SIGNALS = np.array(
    [(np.full(8, 40.0), "coolant"), (TJ_C, "Tj")], [("values", object), ("label", object)]
)
FILES = {
    "vectors": lambda: mat(tout=TIME_S, Tj=TJ_C, Rth=0.3, table=np.ones(20)),
    "version 4, with a step": lambda: mat("4", Tinterval=0.5, Tj=TJ_C),
    "a matrix with the time in its first row": lambda: mat(Tj=np.array([TIME_S, TJ_C])),
    "a structure with time": lambda: mat(out={"time": TIME_S, "signals": SIGNALS}),
    "version 7.3": lambda: mat_73(Tj={"time": TIME_S, "signals": {"values": TJ_C}}),
}


@pytest.mark.parametrize("kind", FILES)
def test_the_junction_is_found(series, kind):
    read = series(FILES[kind](), roles.JUNCTION)
    assert (read.time_s.tolist(), read.values[0].tolist()) == (TIME_S.tolist(), TJ_C.tolist())


def test_an_object_is_refused_with_the_way_to_save_it():
    with pytest.raises(InputError, match=r"'logsout' as an object.*Structure With Time"):
        read_table(mat_73(tout=TIME_S, logsout="timeseries"))


def test_a_file_that_is_cut_short_is_refused():
    with pytest.raises(InputError, match="damaged, cut short"):
        read_table(mat(t=TIME_S, Tj=TJ_C)[:-30])
