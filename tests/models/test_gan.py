import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.models.gan import current, drain, gate

families = st.sampled_from(list(drain.FAMILIES.values()))
celsius = st.floats(-75, 175)


def test_the_gate_follows_its_equation_and_is_unharmed_by_negative_bias():
    mttf_s = 1.7e-6 / (1 + 0.65) * math.exp((57 / 9) ** 1.9)
    assert gate.gate_rate([-4, -1, 0, 8], -75) == pytest.approx(
        [0, 0, 0, 1 / mttf_s], rel=1e-9, abs=0
    )


def test_the_gates_life_does_not_grow_towards_its_pole():
    assert gate.gate_rate(8, 175) == gate.gate_rate(8, 125) > 0


def test_the_200_v_family_follows_its_equation():
    stress = math.log(1 + math.exp(-10 / 25)) * 348.15**0.5 * math.exp(92 / 0.0862 / 348.15)
    x = 2.8 * 2e-5 / 0.6 * stress * math.log(1 + 1000 * 100 / stress)
    assert drain.drift(100, 200, 75, drain.GEN5_200V) == pytest.approx(0.6 * x / (1 - x))


def test_a_depleted_channel_ends_the_curve():
    assert drain.drift(1e7, 150, -40) == math.inf


@given(st.floats(0, 1000), celsius, families)
def test_drift_starts_at_zero_and_never_falls(vds_v, temperature_c, family):
    rise = drain.drift(np.r_[0, np.geomspace(1e-6, 1e12, 50)], vds_v, temperature_c, family)
    assert rise[0] == 0
    assert (rise[1:] >= rise[:-1]).all()


@given(st.floats(1, 1.4), st.floats(-40, 125), st.floats(0.01, 0.5), families)
def test_the_life_is_where_the_drift_meets_the_threshold(part, temperature_c, threshold, family):
    vds_v = part * family.rating_v
    minutes = 1 / drain.drift_rate(vds_v, temperature_c, threshold, family) / 60
    assert drain.drift(minutes, vds_v, temperature_c, family) == pytest.approx(threshold)


def test_a_hot_start_shortens_the_withstand_time():
    ratio = current.withstand_s(2000, "5", 125) / current.withstand_s(2000, "5")
    assert ratio == pytest.approx((475 / 575) ** 2)
