import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from core.mission.budget import Risks, part_probability
from core.models import Life

scales = st.floats(-3, 12).map(lambda power: 10**power)
shapes = st.floats(0.2, 50)
allowed = st.floats(-9, -0.01).map(lambda power: 10**power)
counts = st.integers(1, 1000)


def risks(rows, parts=1):
    return Risks.of([Life(scale, 1 - 1 / math.e, shape, "") for scale, shape in rows], parts)


@given(
    st.lists(st.tuples(scales | st.just(math.inf), shapes), min_size=1, max_size=6), allowed, counts
)
def test_the_combined_life_never_exceeds_the_weakest(rows, probability, parts):
    combined = risks(rows, parts)
    life = combined.life_years(probability)
    assert 0 < life <= combined.lives_years(probability).min()
    assert math.isinf(life) or combined.failed(life) == pytest.approx(probability, 1e-8, 0)


@given(st.lists(st.floats(0.1, 1e4), min_size=1, max_size=6), shapes, allowed, counts)
def test_equal_shapes_match_the_closed_form(scales, shape, probability, parts):
    scale = (parts * sum(each**-shape for each in scales)) ** (-1 / shape)
    expected = scale * (-math.log1p(-probability)) ** (1 / shape)
    found = risks([(each, shape) for each in scales], parts).life_years(probability)
    assert found == pytest.approx(expected, 1e-9, 0)


def test_unequal_shapes_match_the_product_of_scipys_survivals():
    years = np.array([1.0, 10, 40])
    survive = (
        stats.weibull_min.sf(years, 0.72, scale=5000) * stats.weibull_min.sf(years, 4.1, scale=60)
    ) ** 6
    assert risks([(5000, 0.72), (60, 4.1)], 6).failed(years) == pytest.approx(1 - survive)


def test_rates_add_as_in_the_report():
    hours_a_year = 8760
    assert risks([(1e9 / hours_a_year, 1), (0.5e9 / hours_a_year, 1)], 2).fit() == pytest.approx(6)


def test_parts_in_series_share_the_allowed_failures():
    assert part_probability(0.19, 2) == pytest.approx(0.1)
