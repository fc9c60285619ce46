from math import asin, pi, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.messages import InputError
from tests.footprints import damaged, only_layer, opening, read

pytest.importorskip("gerbonara")


def gerber(body, unit="MM"):
    """Coordinates are in thousandths."""
    return f"%FSLAX33Y33*%\n%MO{unit}*%\nG75*{body}\nM02*\n"


def flash(aperture, before=""):
    return f"{before}%ADD10{aperture}*%D10*X0Y0D03*"


def macro(body, parameters="", before=""):
    return flash(f"OWN{parameters}", f"%AMOWN*{body}*%{before}")


def square(low, high):
    return f"G36*X{low}Y{low}D02*G01X{high}D01*Y{high}D01*X{low}D01*Y{low}D01*G37*"


ROUND_PEN = "%ADD10C,1*%D10*"
CUT_IN = (
    "G36*X0Y0D02*X3000D01*Y3000D01*X0D01*Y1000D01*"
    "X1000D01*Y2000D01*X2000D01*Y1000D01*X0D01*Y0D01*G37*"
)
SHAPES = {
    "circle": (flash("C,2"), pi, 2 * pi, 2),
    "circle with a hole": (flash("C,2X1"), 0.75 * pi, 3 * pi, 0.5),
    "rectangle": (flash("R,2X1"), 2, 6, 1),
    "obround": (flash("O,1X2"), 1 + pi / 4, 2 + pi, 1),
    "hexagon": (flash("P,2X6X10"), 1.5 * sqrt(3), 6, sqrt(3)),
    "scaled": (flash("R,2X1", "%LS2*%"), 8, 12, 2),
    "macro with variables": (macro("$3=$1x2*21,1,$3,$2,0,0,30", ",1X0.5"), 1, 5, 0.5),
    "macro line": (macro("20,1,1,0,0,3,4,0"), 5, 12, 1),
    "macro outline": (macro("4,1,3,0,0,3,0,0,4,0,0,15"), 6, 12, 2.4),
    "macro polygon": (macro("5,1,4,1,1,2,0"), 2, 4 * sqrt(2), sqrt(2)),
    "macro with a hole": (macro("21,1,3,3,0,0,0*21,0,1,1,0,0,0"), 8, 16, 1),
    "draw": (f"{ROUND_PEN}X0Y0D02*X3000Y4000D01*", 5 + pi / 4, 10 + pi, 1),
    "draw with a square": ("%ADD10R,1X1*%D10*X0Y0D02*X2000Y2000D01*", 5, 4 + 4 * sqrt(2), sqrt(2)),
    "arc": (f"{ROUND_PEN}X2000Y0D02*G03X0Y2000I-2000J0D01*", 1.25 * pi, 3 * pi, 1),
    "clockwise arc": (f"{ROUND_PEN}X2000Y0D02*G2X0Y2000I-2000J0D01*", 3.25 * pi, 7 * pi, 1),
    "quadrant arc": (f"{ROUND_PEN}G74*X2000Y0D02*G03X0Y2000I2000J0D01*", 1.25 * pi, 3 * pi, 1),
    "full circle": (f"{ROUND_PEN}X2000Y0D02*G02X2000Y0I-2000J0D01*", 4 * pi, 8 * pi, 1),
    "round region": ("G36*X1000Y0D02*G03X-1000I-1000J0D01*G01X1000D01*G37*", pi / 2, pi + 2, 1),
    "region with a cut-in": (CUT_IN, 8, 16, 1),
    "clear": (f"{square(0, 3000)}%LPC*%{square(1000, 2000)}", 8, 16, 1),
    "dark over clear": (f"%LPC*%{square(1000, 2000)}%LPD*%{square(0, 3000)}", 9, 12, 3),
    "a hole does not erase": (square(-2000, 2000) + flash("C,2X1"), 16, 16, 4),
}  # fmt: skip


@pytest.mark.parametrize("name", SHAPES)
def test_a_shape_measures_as_its_closed_form(name):
    body, *expected = SHAPES[name]
    assert opening(gerber(body)) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("body", [flash("R,2X1"), macro("21,1,$1,1,0,0,0", ",2"), square(0, 1500)])
def test_inches(body):
    in_mm, in_inches = (opening(gerber(body, unit)).area_mm2 for unit in ("MM", "IN"))
    assert in_inches == pytest.approx(in_mm * 25.4**2)


def test_a_polygon_has_its_hole():
    assert opening(gerber(flash("P,2X4X0X1"))).area_mm2 == pytest.approx(2 - pi / 4, rel=1e-3)


def test_a_thermal_is_four_apertures():
    def quarter(radius, gap=0.1):
        rest = sqrt(radius**2 - gap**2)
        return radius**2 * (pi / 4 - asin(gap / radius)) - gap * rest + gap**2

    areas = [a.opening.area_mm2 for a in only_layer(gerber(macro("7,0,0,4,2,0.2,30"))).apertures]
    assert areas == pytest.approx([quarter(2) - quarter(1)] * 4, rel=1e-3)


@pytest.mark.parametrize(
    ("body", "centres"),
    [
        (macro("1,1,1,2,0,90"), [(0, 2)]),
        (macro("1,1,1,2,1", before="%LMX*%"), [(-2, 1)]),
        (macro("1,1,1,2,1", before="%LR90*%%LMY*%"), [(1, 2)]),  # Mirrored first, then turned.
        (flash("C,1", "%SRX2Y1I3J4*%") + "%SR*%X9000D03*", [(0, 0), (3, 0), (9, 0)]),
    ],
)  # fmt: skip
def test_shapes_lie_where_the_format_puts_them(body, centres):
    assert [(a.x_mm, a.y_mm) for a in only_layer(gerber(body)).apertures] == centres


def test_every_command_of_a_block_counts():
    text = "%FSLAX33Y33*MOIN*OFA0B0*SFA1.0B1.0*IPPOS*%%ADD10R,1X1*%G54D10*X0Y0D03*M02*"
    assert opening(text).width_mm == pytest.approx(25.4)


def test_another_layer_and_empty_shapes_are_told():
    body = "%TF.FileFunction,Copper,L1,Top*%" + flash("C,1") + "%ADD11C,0*%D11*X5000D01*"
    wrong, empty = only_layer(gerber(body)).notes
    assert (wrong.kind, wrong.values) == ("wrong-layer", {"layer": "Copper"})
    assert (empty.kind, empty.values) == ("empty-shapes", {"shapes": 1})


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (gerber(flash("C,1"))[:-6], "cut short"),
        (gerber(flash("C,1")) + "X1000D03*", "after its end mark"),
        (gerber("%ABD11*%"), "'ABD11', we do not interpret it"),
        (gerber("%IPNEG*%"), "IPNEG"),
        (gerber("%MIA1B0*%"), "MIA1B0"),
        (gerber("%IFother.gbr*%"), "IFother"),
        (gerber("G91*"), "G91"),
        (gerber(ROUND_PEN + "D10X0Y0D03*"), "D10X0Y0D03"),
        (gerber("").replace("FSLA", "FSLI"), "incremental"),
        (gerber("G70*"), "changes its unit"),
        (gerber("D12*"), "'D12', it is malformed"),
        (gerber("X0Y0D03*"), "before it selects"),
        (gerber(square(0, 9)[:-4]), "never closed"),
        (gerber(macro("6,0,0,5,0.5,0.5,2,0.1,6,0")), "primitive 6"),
        (gerber(macro("$1=$1+$1*" * 60 + "1,1,$1,0,0", ",1")), "too intricate"),
        (gerber(flash("C,1", "%SRX9999Y9999I2J2*%")), "repeats too often"),
        (gerber("%SRX200Y200I2J2*%" + flash("C,1")), "not a panel"),
        (gerber(""), "no paste"),
    ],
    ids=lambda value: value[-20:],
)
def test_refusals(text, reason):
    with pytest.raises(InputError, match=reason):
        read(text)


FILES = st.sampled_from([gerber(body) for body, *_ in SHAPES.values()])


@given(damaged(FILES, ["%", "*", ",", "X", "$", "G36*", "D03*", "%LPC*%", "%SRX2Y2*%"]))
def test_a_damaged_file_is_read_or_refused_in_one_line(text):
    try:
        layer = only_layer(text)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert all(min(aperture.opening) > 0 for aperture in layer.apertures)


@pytest.mark.parametrize(("pen_mm", "apertures"), [(0.03, 1), (0.254, 1), (0.8, 2)])
def test_a_thin_frame_is_the_boards_outline_and_a_wide_one_the_paste_of_a_shield(pen_mm, apertures):
    corners = "X30000000Y0D01*X30000000Y20000000D01*X0Y20000000D01*X0Y0D01*"
    text = (
        f"%FSLAX46Y46*%%MOMM*%%ADD10R,0.6X0.5*%%ADD11C,{pen_mm}*%G01*D10*X5000000Y5000000D03*"
        f"D11*X0Y0D02*{corners}M02*"
    )
    assert len(only_layer(text).apertures) == apertures
