import re
import shlex

import pytest

from core.analyses import NAMES, analysis_named
from core.commands.short_help import USUAL
from core.fields import specs
from tests.server import ROOT


def flags(printed):
    assert printed.code == 0
    return set(re.findall(r"(?m)^\W (--[\w-]+)", printed.out))


@pytest.mark.parametrize("name", NAMES)
def test_help_is_short_and_help_all_has_every_flag(wearout, monkeypatch, name):
    monkeypatch.setenv("COLUMNS", "200")  # so that no flag's name is wrapped
    short, whole = wearout(name, "--help"), wearout(name, "--help-all")
    described = specs(analysis_named(name).inputs).values()
    assert 8 <= len(flags(short)) <= 13
    assert "--help-all" in short.out
    asked = {spec.flag for spec in described if spec.kind != "form" and spec.ask.is_asked}
    assert flags(whole) >= flags(short) | asked


@pytest.mark.parametrize("name", NAMES)
def test_the_example_in_the_help_runs(wearout, monkeypatch, name):
    monkeypatch.chdir(ROOT)
    assert wearout(name, *shlex.split(USUAL[name].example)).code == 0


def test_help_is_shown_beside_a_flag_that_it_does_not_list(wearout):
    assert "--delta-t" in flags(wearout("solder", "--board-mm", "1", "--help"))
