"""The paste of a KiCad footprint, in the old `module` or the new `footprint` syntax."""

from collections.abc import Iterator, Mapping

from shapely.geometry.base import BaseGeometry as Shape

from ...messages import quoted
from .kicad_graphics import graphic, is_graphic, is_patterned
from .kicad_pads import Margin, pad_shape
from .layer import Drawn, Footprint, PasteLayer, paste_layer, within_limits
from .sexpr import Node, parse
from .shapes import UnreadableError

SIDES = {"front": "F", "back": "B"}
_TEXTS = ("fp_text", "fp_text_box", "gr_text", "gr_text_box", "property")
_ZERO_INHERITS_UP_TO = 20240201  # In later versions of the format, a margin of 0 overrides.


def read_kicad(name: str, text: str) -> Footprint:
    root = parse(text)
    layers = {side: _layer(root, letter) for side, letter in SIDES.items()}
    return Footprint(name, "KiCad footprint", with_paste(layers), y_down=True)


def with_paste(layers: Mapping[str, PasteLayer]) -> dict[str, PasteLayer]:
    """Return the sides that hold anything, unless neither holds an aperture."""
    if not any(layer.apertures for layer in layers.values()):
        return {}
    return {side: it for side, it in layers.items() if it.apertures or not it.complete}


def _layer(root: Node, side: str) -> PasteLayer:
    unread: list[str] = []
    drawn = within_limits(drawn_paste(root, side, "".join(root.child("version").words), {}, unread))
    copper = within_limits(Drawn(shape, part=pad) for pad, shape in lands(root, side))
    return paste_layer(drawn, [(land.part, land.shape) for land in copper], {"": unread})


def lands(root: Node, side: str) -> Iterator[tuple[str, Shape]]:
    """Yield the name and the copper of each pad on one side of a footprint."""
    for node in root.children:
        if node.name == "pad" and _lies_on(node, side, "Cu"):
            shape = pad_shape(node, Margin(), root.child("at").angle)
            yield node.words[0], shape


def drawn_paste(
    root: Node, side: str, version: str, board_margins: dict[str, float], unread: list[str]
) -> Iterator[Drawn]:
    """Yield the shapes on one side's paste layer, and name in `unread` what else is there."""
    turn = root.child("at").angle
    footprint_margins = board_margins | _margins(root, version)
    for node in root.children:
        if not _lies_on(node, side, "Paste") or _is_hidden(node):
            continue
        if node.name == "pad":
            if side == "B" and node.find("padstack"):
                unread.append("a pad with a shape of its own on the back")
                continue
            # KiCad plots a pad without copper exactly as it is drawn.
            has_copper = any(layer.endswith(".Cu") for layer in _layers(node))
            margins = footprint_margins | _margins(node, version) if has_copper else {}
            yield Drawn(pad_shape(node, Margin(**margins), turn))
        elif is_graphic(node) and not is_patterned(node):
            yield Drawn(graphic(node))
        elif is_graphic(node):
            unread.append("a dashed or hatched drawing")
        else:
            unread.append("text" if node.name in _TEXTS else f"a {quoted(node.name)}")


def _layers(node: Node) -> list[str]:
    layers = node.child("layers").words + node.child("layer").words
    if not layers and (node.name == "pad" or is_graphic(node)) and not node.find("layers"):
        raise UnreadableError(f"a {quoted(node.name)} names no layer")
    return layers


def _lies_on(node: Node, side: str, kind: str) -> bool:
    return any(f"{prefix}.{kind}" in _layers(node) for prefix in (side, "*", "F&B"))


def _is_hidden(node: Node) -> bool:
    """CoarseRows text and keep-out zones are not plotted."""
    hidden = "hide" in node.words[2:] or node.child("hide").words == ["yes"]
    return (hidden and node.name in _TEXTS) or node.find("keepout") is not None


def _margins(node: Node, version: str) -> dict[str, float]:
    """Return the paste margin and ratio that a pad or the footprint sets for itself."""
    names = {
        "solder_paste_margin": "mm",
        "solder_paste_ratio": "ratio",
        "solder_paste_margin_ratio": "ratio",
    }
    zero_counts = len(version) == 8 and version > str(_ZERO_INHERITS_UP_TO)
    given = {key: node.number(name) for name, key in names.items() if node.find(name)}
    return {key: value for key, value in given.items() if value or zero_counts}
