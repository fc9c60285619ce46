"""The paste of a whole KiCad board."""

import re
from collections.abc import Iterator
from itertools import islice

from ...messages import InputError
from ..layout import unique_names
from .kicad import SIDES, drawn_paste, lands, with_paste
from .layer import MOST_SHAPES, Drawn, Footprint, PasteLayer, paste_layer, within_limits
from .sexpr import Node, parse
from .shapes import UnreadableError, moved, turned

# Most of a board's bytes are in these, and none of its paste unless they name its layer.
_SKIPPED = frozenset({
    "segment", "via", "net", "filled_polygon", "fill_segments", "polygon", "embedded_files",
    "model", "font", "render_cache", "uuid", "tstamp", "data", "teardrops",
    "fp_line", "fp_arc", "fp_circle", "fp_rect", "fp_poly", "fp_curve",
})  # fmt: skip
_MOST_PARTS = 20_000
_MOST = {"(?:footprint|module)": _MOST_PARTS, "pad": MOST_SHAPES}
_MARGINS = {"pad_to_paste_clearance": "mm", "pad_to_paste_clearance_ratio": "ratio"}
_COPPER = {"signal", "power", "mixed", "jumper"}


def read_board(name: str, text: str) -> Footprint:
    for word, most in _MOST.items():
        if next(islice(re.finditer(rf"\(\s*{word}\s", text), most, None), None):
            raise InputError(
                f"The board has over {_MOST_PARTS:,} parts or {MOST_SHAPES:,} pads. Give one "
                "board, and not a panel."
            )
    board = parse(text, _SKIPPED, unless=".Paste")
    parts = [node for node in board.children if node.name in ("footprint", "module")]
    _restore_copper_names(board, parts)
    references = unique_names([_reference(part) or "no reference" for part in parts])
    named = dict(zip(references, parts, strict=True))
    layers = {side: _layer(board, named, letter) for side, letter in SIDES.items()}
    return Footprint(name, "KiCad board", with_paste(layers), y_down=True, is_board=True)


def _reference(part: Node) -> str:
    texts = (node.words for node in part.children if node.name in ("property", "fp_text"))
    return next((w[1] for w in texts if len(w) > 1 and w[0].lower() == "reference"), "")


def _restore_copper_names(board: Node, parts: list[Node]) -> None:
    """Up to KiCad 5, a board's own names for its copper layers stand in its pads."""
    rows = board.child("layers").children
    copper = [row.words[0] for row in rows if _COPPER.intersection(row.words[1:2])]
    if len(copper) < 2 or {"F.Cu", "B.Cu"} <= set(copper):
        return
    usual = {copper[0]: "F.Cu", copper[-1]: "B.Cu"}
    for layers in (node.child("layers") for part in parts for node in part.children):
        layers.words = [usual.get(word, word) for word in layers.words]


def _layer(board: Node, parts: dict[str, Node], side: str) -> PasteLayer:
    setup = board.child("setup")
    margins = {key: setup.number(name) for name, key in _MARGINS.items()}
    version = "".join(board.child("version").words)
    unread: dict[str, list[str]] = {reference: [] for reference in ("", *parts)}

    def paste() -> Iterator[Drawn]:
        loose = [node for node in board.children if node.name not in ("footprint", "module")]
        yield from drawn_paste(Node(children=loose), side, version, {}, unread[""])
        for reference, part in parts.items():
            for item in drawn_paste(part, side, version, margins, unread[reference]):
                yield _placed(item, part, reference)

    drawn = within_limits(paste())
    pasted = {item.part for item in drawn}
    copper = within_limits(
        _placed(Drawn(shape), part, f"{reference}.{pad}" if pad else "")
        for reference, part in parts.items()
        if reference in pasted
        for pad, shape in lands(part, side)
    )
    return paste_layer(drawn, [(land.part, land.shape) for land in copper], unread)


def _placed(item: Drawn, part: Node, name: str) -> Drawn:
    """A part on the back is stored as mirrored already, so it only turns and moves."""
    if part.find("transform"):
        raise UnreadableError("its parts are placed in a way that we do not interpret")
    at = part.find("at")
    shape = moved(turned(item.shape, -at.angle), at.point) if at else item.shape
    return Drawn(shape, part=name)
