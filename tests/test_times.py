"""Dates and durations give what the same times give in seconds."""

import numpy as np
import pandas as pd
import pytest

from core.analyses.power_cycling import Inputs, analyse
from core.messages import InputError
from core.mission.cycles import count_cycles
from core.models import semikron
from core.readers import table_from_columns

TIME_S = np.arange(600.0)
TJ_C = 90 + 30 * np.sin(2 * np.pi * TIME_S / 60)
DATES = pd.date_range("2024-03-31 01:55", periods=600, freq="s")
TIMES = {
    "dates": DATES,
    "across a change of the clocks": pd.date_range(
        DATES[0], periods=600, freq="s", tz="Europe/Berlin"
    ),
    "a series": pd.Series(DATES),
    "durations": pd.to_timedelta(TIME_S, unit="s"),
    "milliseconds": DATES.to_numpy().astype("datetime64[ms]"),
}


@pytest.mark.parametrize("times", TIMES.values(), ids=TIMES)
def test_times_are_taken_in_seconds(times):
    assert count_cycles(times, TJ_C).t_on_s == pytest.approx(count_cycles(TIME_S, TJ_C).t_on_s)
    tables = {"time_s": TIME_S}, {"time_s": times}, {"time_h": times}
    plain, *others = (
        analyse(Inputs(), table_from_columns(own | {"tj_c": TJ_C})).life.years for own in tables
    )
    assert others == pytest.approx([plain, plain])


def test_a_missing_date_is_refused():
    with pytest.raises(InputError, match="Value 1 of time"):
        count_cycles(DATES.insert(0, pd.NaT)[:-1], TJ_C)


def test_an_on_time_may_be_a_duration():
    assert semikron(60, 150, pd.to_timedelta([2], unit="s")) == pytest.approx(semikron(60, 150, 2))
