import pytest

from core.messages import InputError
from core.readers import File
from core.recognition import recognise
from tests.footprints import SYNTHETIC_QFN
from tests.readers.samples import zipped
from tests.sharing.test_format_1 import FOLDER


@pytest.mark.parametrize(
    ("text", "analysis"),
    [
        ("time_s,tj_c\n0,50\n1,90\n2,60\n", "power-cycling"),
        (SYNTHETIC_QFN, "stencil"),
        ((FOLDER / "gan.toml").read_text("utf-8"), "gan"),
    ],
    ids=["log", "footprint", "study"],
)
def test_a_banner_of_comment_signs_does_not_hide_what_a_file_is(text, analysis):
    (start,) = recognise([File("mine", ("#" * 80 + "\n" + text).encode())]).starts
    assert start.study.analysis.name == analysis


def test_a_fabrication_zip_without_paste_is_refused_for_that():
    copper = "%FSLAX46Y46*%%MOMM*%M02*"
    with pytest.raises(InputError, match="no paste layer"):
        recognise([File("fab.zip", zipped(**{"a.gtl": copper, "a.gbl": copper}))])


def test_a_drop_has_a_limit():
    with pytest.raises(InputError, match="at most 20 files"):
        recognise([File(f"log {n}", b"t,tj\n0,50\n1,90\n") for n in range(300)])
