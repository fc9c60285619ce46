import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.models.stencil import (
    Joint,
    Opening,
    narrowest_rectangle_mm,
    paste_coefficient,
    suggested_size,
)

lengths, thicknesses = st.floats(0.05, 10), st.floats(20, 500)


def test_the_ratios_of_a_rectangle_and_a_circle():
    slot, dot = Opening.rectangle(0.8, 0.2), Opening.rectangle(0.3, 0.3, 0.15)
    assert (slot.aspect_ratio(100), slot.area_ratio(100)) == pytest.approx((2, 0.8))
    assert dot == pytest.approx(Opening.circle(math.pi * 0.15**2))
    assert dot.area_ratio(100) == pytest.approx(0.3 / (4 * 0.1))


def test_a_ratio_on_its_limit_fails():
    assert Opening.rectangle(0.15, 9).broken_rules(100) == ["aspect ratio"]
    assert Opening.rectangle(0.264, 0.264).broken_rules(100) == ["area ratio"]
    assert Opening.rectangle(0.265, 0.265).passes(100)


@pytest.mark.parametrize(("thickness_um", "k"), [(125, 0.63), (50, 0.7), (200, 0.56)])
def test_k_is_interpolated_inside_and_held_outside(thickness_um, k):
    assert paste_coefficient("big", thickness_um) == pytest.approx(k)


def test_the_suggested_sizes_are_those_of_the_published_pads():
    sizes = [suggested_size(area) for area in (0.19, 0.31, 0.52, 1.55, 2.01)]
    assert sizes == ["small", "medium", "medium", "big", "big"]


@given(lengths, lengths)
def test_the_thickest_stencil_parts_pass_from_fail(width, length):
    opening = Opening.rectangle(width, length)
    assert opening.passes(0.999 * opening.thickest_um)
    assert not opening.passes(opening.thickest_um)


@given(lengths, thicknesses)
def test_the_narrowest_rectangle_lies_on_a_limit(area, thickness_um):
    if width := narrowest_rectangle_mm(area, thickness_um):
        assert Opening.rectangle(width, area / width).thickest_um == pytest.approx(thickness_um)
    else:
        assert not Opening.rectangle(area**0.5, area**0.5).passes(thickness_um)


@given(st.builds(Joint, lengths, lengths, lengths, lengths), st.floats(1, 200), thicknesses)
def test_the_reverse_equation_undoes_the_forward_one(joint, standoff_um, thickness_um):
    area = joint.aperture_mm2(standoff_um, thickness_um, 0.5)
    assert joint.standoff_um(area, thickness_um, 0.5) == pytest.approx(standoff_um)
