"""Loops are compiled once and cached, and a terminal is told of the wait."""

import os
import subprocess
import sys

from tests.server import ROOT

# The first line makes stderr pass for a terminal.
TWO_LOOPS = """import sys; sys.stderr.isatty = lambda: True
from core.mission.thermal import foster_response
from core.mission.inverter.speed import Flaws, np, smoothed
foster_response([0, 1], [1, 1], 1, 1)
smoothed(np.arange(99.0), np.arange(99.0), 1.0, Flaws(1.0, 0.0, 1))"""

AFTER_THE_WARM_UP = """from numba.core import event
from core.cli import main
from core.warm_up import warm_up
warm_up()
with event.install_recorder("numba:compile") as compilations:
    for command in (
        "power-cycling examples/synthetic_junction.csv --one-off",
        "power-cycling --example wind --source power",
        "solder --example --self-heating 30",
        "inverter --example --application drive --topology npc",
    ):
        assert main(command.split()) == 0
assert not compilations.buffer"""


def run(code, **env):
    command = [sys.executable, "-c", code]
    done = subprocess.run(command, cwd=ROOT, env=os.environ | env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stderr


def test_a_terminal_hears_of_compiling_once_and_not_when_the_cache_serves(tmp_path):
    assert run(TWO_LOOPS, NUMBA_CACHE_DIR=str(tmp_path)).count("Compiling") == 1
    assert run(TWO_LOOPS, NUMBA_CACHE_DIR=str(tmp_path)) == ""


def test_the_warm_up_leaves_nothing_to_compile():
    assert run(AFTER_THE_WARM_UP) == ""
