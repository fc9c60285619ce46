"""The paste of a KiCad footprint, in the old `module` or the new `footprint` syntax."""

from collections.abc import Iterator

from ...messages import quoted
from .kicad_graphics import graphic, is_graphic, is_patterned
from .kicad_pads import Margin, pad_shape
from .layer import Drawn, Footprint, PasteLayer, paste_layer, within_limits
from .sexpr import Node, parse
from .shapes import UnreadableError

_SIDES = {"front": "F", "back": "B"}
_TEXTS = ("fp_text", "fp_text_box", "property")
_ZERO_INHERITS_UP_TO = 20240201  # In later versions of the format, a margin of 0 overrides.


def read_kicad(name: str, text: str) -> Footprint:
    root = parse(text)
    layers = {side: _layer(root, letter) for side, letter in _SIDES.items()}
    if not any(layer.apertures for layer in layers.values()):
        layers = {}
    with_paste = {side: it for side, it in layers.items() if it.apertures or not it.complete}
    return Footprint(name, "KiCad footprint", with_paste, y_down=True)


def _layer(root: Node, side: str) -> PasteLayer:
    turn = root.child("at").angle
    unread: list[str] = []
    drawn = within_limits(_paste(root, side, turn, unread))
    pads = [node for node in root.children if node.name == "pad" and _lies_on(node, side, "Cu")]
    lands = within_limits(Drawn(pad_shape(pad, Margin(), turn)) for pad in pads)
    copper = [(pad.words[0], land.shape) for pad, land in zip(pads, lands, strict=True)]
    return paste_layer(drawn, copper, unread)


def _paste(root: Node, side: str, turn: float, unread: list[str]) -> Iterator[Drawn]:
    """Yield the shapes on one side's paste layer, and name in `unread` what else is there."""
    footprint_margins = _margins(root, root)
    for node in root.children:
        if not _lies_on(node, side, "Paste") or _is_hidden(node):
            continue
        if node.name == "pad":
            if side == "B" and node.find("padstack"):
                unread.append("a pad with a shape of its own on the back")
                continue
            # KiCad plots a pad without copper exactly as it is drawn.
            has_copper = any(layer.endswith(".Cu") for layer in _layers(node))
            margins = footprint_margins | _margins(node, root) if has_copper else {}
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
    """Hidden text and keep-out zones are not plotted."""
    hidden = "hide" in node.words[2:] or node.child("hide").words == ["yes"]
    return (hidden and node.name in _TEXTS) or node.find("keepout") is not None


def _margins(node: Node, root: Node) -> dict[str, float]:
    """Return the paste margin and ratio that a pad or the footprint sets for itself."""
    names = {
        "solder_paste_margin": "mm",
        "solder_paste_ratio": "ratio",
        "solder_paste_margin_ratio": "ratio",
    }
    version = "".join(root.child("version").words)
    zero_counts = version > str(_ZERO_INHERITS_UP_TO)
    given = {key: node.number(name) for name, key in names.items() if node.find(name)}
    return {key: value for key, value in given.items() if value or zero_counts}
