"""Whatever is done to a file, the start page recognises it or refuses it in one line."""

import json
import random

import pytest

from core.messages import InputError
from core.readers import File
from core.recognition import recognise
from tests.footprints import BOARD
from tests.readers import binaries, samples
from tests.readers.test_damaged_files import ROUNDS, damaged
from tests.readers.test_scope_files import GATE_V
from tests.readers.test_whole_file import FILES, TIME_S, TJ_C

_DEVICE = {
    "name": "part",
    "type": "IGBT",
    "switch": {
        "thermal_foster": {"r_th_vector": [0.1, 0.2], "tau_vector": [0.01, 0.1]},
        "channel": [{"t_j": 25, "v_g": 15, "graph_v_i": [[0.7, 1.5, 2], [0, 50, 100]]}],
    },
}
_NOAA = '"1","2024-05-01T0{}:00:00","270,1,N,0040,1","+0150,1"\n'
SOUND = {
    "hours": lambda: "Tj [°C],Time [h],RH [%]\n150,80,10\n125,400,20\n50,3520,60\n",
    "shares": lambda: "Temperature,Share [%]\n-40 to 20,30\n20 to 80,60\n80 to 120,10\n",
    "counts": lambda: "dTj [K],Tjmax,ton [s],Cycles a year\n20,85,1,5000\n40,105,2,600\n",
    "NOAA": lambda: '"STATION","DATE","WND","TMP"\n' + "".join(map(_NOAA.format, range(4))),
    "COMSOL": FILES["COMSOL"],
    "Fluent": FILES["Fluent"],
    "transistordatabase": lambda: json.dumps(_DEVICE),
    "a zipped board": lambda: samples.zipped(**{"a.kicad_pcb": BOARD}),
    "ISF": lambda: binaries.isf(GATE_V[:40], 1e-8, 1e-3),
    "LeCroy": lambda: binaries.trc(GATE_V[:40], 1e-8, 1e-3, segments=2),
    "Keysight": lambda: binaries.keysight_bin(GATE_V[:40], 1e-8, 1e-3),
    "MATLAB": lambda: binaries.mat(t=TIME_S[:4], Tj=TJ_C[:4]),
}


@pytest.mark.parametrize("kind", SOUND)
def test_a_damaged_file_is_recognised_or_refused(kind):
    rng, sound = random.Random(kind), SOUND[kind]()
    for _ in range(ROUNDS * (2 if kind == "MATLAB" else 15)):  # MATLAB's takes a process each.
        data = bytearray(sound.encode() if isinstance(sound, str) else sound)
        data[rng.randrange(len(data))] = rng.randrange(256)
        data = bytes(rng.choice([data, damaged(data, rng)]))
        try:
            assert recognise([File("mine", data)]).starts
        except InputError as error:
            assert "\n" not in str(error), data
        except BaseException as error:
            error.add_note(repr(data[:2000]))
            raise
