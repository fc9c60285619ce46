from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st

from core.messages import InputError
from core.mission.cycles import count_cycles, recorded_cycles
from core.mission.damage import total_damage
from core.mission.heating import measure_heating
from core.models.power_cycling import MODELS, ModelSettings

# Few distinct levels make plateaus and ties, which is where counters differ.
records = st.one_of(
    st.lists(st.integers(0, 6).map(lambda level: 20.0 * level), min_size=3, max_size=60),
    st.lists(st.floats(-40, 175).map(lambda value: round(value, 3)), min_size=3, max_size=200),
)
CURVE = MODELS["semikron-baseplate"].curve(ModelSettings())


def count(values, **options):
    return count_cycles(np.arange(len(values)), values, **options)


def tally(rows):
    total = Counter()
    for swing, mean, n in rows:
        total[round(float(swing), 6), round(float(mean), 6)] += n if swing else 0
    return +total


def ours(cycles):
    mean = (cycles.tj_min_c + cycles.tj_max_c) / 2
    return tally(zip(cycles.swing_k, mean, cycles.count, strict=True))


def oracle(values):
    return tally(row[:3] for row in rainflow.extract_cycles(values))


@given(records)
def test_a_one_off_count_equals_rainflows(values):
    assert ours(count(values, repeating=False)) == oracle(values)


@given(records)
def test_a_repeating_count_is_rainflows_from_the_top_round_to_the_top(values):
    top = int(np.argmax(values))
    assert ours(count(values)) == oracle(values[top:] + values[: top + 1])


@pytest.mark.parametrize("repeating", [False, True])
def test_a_long_record_keeps_its_seasonal_swing(repeating):
    time_s = np.arange(600_000)
    noise = np.random.default_rng(1).normal(0, 0.3, len(time_s))
    values = (80 + 50 * np.sin(time_s * 1.3e-5) + noise).round(0).tolist()
    cycles = count(values, repeating=repeating)
    top = int(np.argmax(values))
    assert ours(cycles) == oracle(values[top:] + values[: top + 1] if repeating else values)
    assert cycles.swing_k.max() == max(values) - min(values)


@given(records, st.integers(0, 200))
def test_repeating_damage_does_not_depend_on_the_start(values, shift):
    damage = total_damage(count(values), CURVE)
    assert total_damage(count(np.roll(values, shift)), CURVE) == pytest.approx(damage, 1e-9, 0)


@given(records, st.booleans())
def test_the_largest_range_is_max_less_min_and_every_cycle_is_timed(values, repeating):
    cycles = count(values, repeating=repeating)
    assert cycles.swing_k.max(initial=0) == max(values) - min(values)
    assert ((cycles.t_on_s > 0) & (cycles.t_on_s <= len(values))).all()


def test_end_points_count():
    assert ours(count([20, 90], repeating=False)) == {(70, 55): 0.5}


def test_integers_do_not_overflow():
    assert count(np.array([-100, 120, -100], np.int8)).swing_k.tolist() == [220]


@pytest.mark.parametrize("repeating", [False, True])
def test_a_flat_record_has_no_cycles(repeating):
    assert len(count([80] * 5, repeating=repeating)) == 0


@pytest.mark.parametrize(
    ("time_s", "values", "cause"),
    [
        ([0, 1, 2], [1, np.nan, 3], "Value 2 of temperature"),
        ([0, 2, 1], [1, 2, 3], "backwards at value 3"),
        ([0, 0], [1, 2], "never advances"),
        ([0], [1], "at least two"),
        ([0, 1], [1], "equal length"),
    ],
)
def test_a_record_that_would_corrupt_the_count_is_refused(time_s, values, cause):
    with pytest.raises(InputError, match=cause):
        count_cycles(time_s, values)


def test_the_gate_keeps_a_swing_that_equals_it():
    cycles = count([0.1, 50, 30.3, 32.3, 30.3, 31.3, 0.1]).gated(2)
    assert sorted(cycles.swing_k) == pytest.approx([2, 49.9])


@pytest.mark.parametrize("repeating", [True, False])
@pytest.mark.parametrize("gate_k", [0, 2, 30])
def test_a_gate_during_the_count_leaves_the_cycles_that_reach_it(repeating, gate_k):
    random = np.random.default_rng(0)
    tj_c = (random.normal(80, 10, 300_000) + 30 * np.sin(np.arange(300_000) / 4e4)).round(2)
    time_s = (np.arange(len(tj_c)) * 5 + 900 * (np.arange(len(tj_c)) > 1000)) / 10
    period_s = time_s[-1] + 0.5 if repeating else None
    every = count_cycles(time_s, tj_c, repeating=repeating, period_s=period_s)
    expected = every[every.swing_k >= gate_k - 1e-9]

    found = recorded_cycles(time_s, tj_c, period_s, measure_heating, gate_k)
    for name, column in vars(expected).items():
        np.testing.assert_array_equal(getattr(found, name), column)
        np.testing.assert_array_equal(getattr(found[5:50], name), getattr(found, name)[5:50])
