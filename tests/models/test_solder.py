import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.messages import InputError
from core.models.board_solder.die import Die
from core.models.board_solder.norris_landzberg import LAWS, norris_landzberg
from core.models.board_solder.references import TC1
from core.models.board_solder.underfill import MATERIALS, Material
from core.models.substrate_solder import cycles_from_crack, fit_coffin_manson, substrate_solder


@given(
    st.sampled_from(list(LAWS.values())),
    st.floats(1, 200),
    st.floats(-40, 180),
    st.floats(1e-3, 1e4),
)
def test_larger_hotter_and_slower_cycles_never_last_longer(law, swing_k, top_c, per_day):
    own, *harsher = norris_landzberg(
        [swing_k, swing_k + 1, swing_k, swing_k],
        [top_c, top_c, top_c + 1, top_c],
        [per_day, per_day, per_day, per_day / 2],
        TC1,
        law,
    )
    assert max(harsher) <= own
    assert norris_landzberg(*TC1, TC1, law) == 1


def test_no_swing_lasts_for_ever():
    assert norris_landzberg(0, 25, 1, TC1, LAWS["classic"]) == np.inf
    assert substrate_solder([0, 10], 1e10, -4).tolist() == [np.inf, pytest.approx(1e6)]


@given(st.lists(st.floats(-0.3, 0.3), min_size=4, max_size=4))
def test_the_fit_is_numpys_least_squares(scatter):
    swing_k = np.array([40.0, 60, 80, 100])
    cycles = 1e12 * swing_k**-4 * np.exp(scatter)
    slope, intercept = np.polyfit(np.log(swing_k), np.log(cycles), 1)
    assert fit_coffin_manson(swing_k, cycles) == pytest.approx((np.exp(intercept), slope))


def test_a_test_with_no_crack_cannot_be_converted():
    with pytest.raises(InputError, match="lower bound"):
        cycles_from_crack(1e5, 0, 5)


def test_the_effective_distance_of_a_die():
    assert Die(8, 6, 2).effective_mm == pytest.approx(5 - 1.3)


def test_the_reports_materials_keep_its_rules_up_to_their_tg():
    assert [material.faults(125) for material in MATERIALS.values()] == [[], [], []]
    assert [len(material.faults(138)) for material in MATERIALS.values()] == [0, 1, 1]
    assert len(Material("", 100, 40, 2).faults(125)) == 3
