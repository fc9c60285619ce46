"""From the shapes drawn on a paste layer to its apertures, measured."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry as Shape

from ...lazy import cached_property
from ...messages import Caution, InputError, Note
from ...models.stencil import Opening
from .shapes import UnreadableError, union
from .width import width_mm

MOST_SHAPES, MOST_POINTS, MOST_OVERLAPS = 50_000, 2_000_000, 300_000
MOST_UNLIKE_POINTS = 100_000
TOUCHING_MM = 0.001  # Files round their coordinates, which leaves hairlines that no foil has.
_WIDEST_OUTLINE_MM, _SHORTEST_OUTLINE_MM = 0.3, 15.0  # its pen and its two edges; assumed
_ON_PAD_FROM = 0.05  # of an aperture's area


class Drawn(NamedTuple):
    """A shape in mm. A clear one erases what was drawn before it."""

    shape: Shape
    dark: bool = True
    part: str = ""  # its reference, where the file tells


class Aperture(NamedTuple):
    """One hole in the stencil, in the file's coordinates."""

    number: int
    pad: str  # the copper below it, where the file tells
    x_mm: float
    y_mm: float
    opening: Opening
    shape: Shape
    parts: tuple[str, ...] = ()  # the references of those whose paste it is


@dataclass(frozen=True, eq=False)
class PasteLayer:
    """The apertures of one stencil."""

    apertures: tuple[Aperture, ...]
    notes: tuple[Note, ...] = ()
    unread: tuple[str, ...] = ()  # the parts with something that could not be measured; "" for none
    copper: tuple[tuple[str, Shape], ...] = ()  # each with its pad's name

    @property
    def complete(self) -> bool:
        return not self.unread

    @cached_property
    def parts(self) -> dict[str, list[Aperture]]:
        """The apertures of each part of a board, in the order of the references."""
        found = defaultdict(list)
        for aperture in self.apertures:
            for reference in aperture.parts:
                found[reference].append(aperture)
        return {reference: found[reference] for reference in sorted(found, key=_naturally)}

    def of_part(self, reference: str) -> "PasteLayer":
        """Return one part's paste, with its pads named as in its footprint."""
        own = f"{reference}."
        apertures = tuple(
            aperture._replace(
                number=number, pad=aperture.pad.removeprefix(own).replace(f"+{own}", "+")
            )
            for number, aperture in enumerate(self.parts[reference], 1)
        )
        copper = [(name.removeprefix(own), s) for name, s in self.copper if name.startswith(own)]
        unread = (reference,) * (reference in self.unread)
        kept = [
            n
            for n in self.notes
            if n.kind != "foil-islands" and (unread or n.kind != "paste-unread")
        ]
        return PasteLayer(apertures, (*kept, *_notes((), apertures, ())), unread, tuple(copper))

    @cached_property
    def names_pads(self) -> bool:
        return any(aperture.pad for aperture in self.apertures)

    @cached_property
    def pads(self) -> dict[str, list[Aperture]]:
        """The apertures of each pad. Where the file names no pads, each aperture is one."""
        found = defaultdict(list)
        for aperture in self.apertures:
            found[aperture.pad if self.names_pads else str(aperture.number)].append(aperture)
        return {name: apertures for name, apertures in found.items() if name}

    def copper_mm2(self, pad: str) -> float:
        names = {pad, *pad.split("+")}
        return union(shape for name, shape in self.copper if name in names).area


@dataclass(frozen=True, eq=False)
class Footprint:
    """A file's paste, by side of the board. That of a Gerber file has no side: its key is empty."""

    name: str
    format: str
    layers: Mapping[str, PasteLayer]
    y_down: bool = False
    is_board: bool = False


def _naturally(name: str) -> list[str]:
    """Sort R2 before R10."""
    return [run.zfill(12) for run in re.split(r"([0-9]+)", name)]


def within_limits(drawn: Iterable[Drawn]) -> list[Drawn]:
    """Collect shapes, and stop as soon as they are too many to measure."""
    kept, points = [], 0
    for item in drawn:
        kept.append(item)
        points += int(shapely.get_num_coordinates(item.shape))
        if len(kept) > MOST_SHAPES or points > MOST_POINTS:
            raise InputError(
                f"The paste has over {MOST_SHAPES:,} shapes or {MOST_POINTS:,} outline points. "
                "Give one board or one footprint, and not a panel."
            )
    return kept


def paste_layer(
    drawn: Sequence[Drawn],
    copper: Sequence[tuple[str, Shape]] = (),
    unread: Mapping[str, Sequence[str]] | None = None,
) -> PasteLayer:
    """Merge and measure the shapes. `unread` names, by part, what else lies on the layer."""
    unread = {part: things for part, things in (unread or {}).items() if things}
    shapes, outlines = _without_outline(_merged(drawn))
    lands = shapely.STRtree([shape for _, shape in copper])
    pads = [_pad_below(shape, [copper[i] for i in lands.query(shape)]) for shape in shapes]
    centres = [(round(c.x, 6) + 0, round(c.y, 6) + 0) for c in shapely.centroid(shapes)]
    parts = _parts_of(shapes, drawn)
    owners = [[_naturally(part) for part in own] for own in parts]
    order = sorted(
        range(len(shapes)),
        key=lambda i: (owners[i], not pads[i], len(pads[i]), pads[i], centres[i]),
    )
    widths = _widths_mm(shapes)
    apertures = []
    for number, i in enumerate(order, 1):
        shape = shapes[i]
        opening = Opening(round(shape.area, 9), round(shape.length, 9), round(widths[i], 8))
        apertures.append(Aperture(number, pads[i], *centres[i], opening, shape, parts[i]))
    notes = _notes(drawn, apertures, [thing for things in unread.values() for thing in things])
    if outlines:
        text = f"Thin lines that frame the pads are taken as the board's outline: {outlines:,}."
        notes += (Caution("outline-left-out", f"{text} They are not checked.", lines=outlines),)
    return PasteLayer(tuple(apertures), notes, tuple(unread), tuple(copper))


def _without_outline(shapes: list[Shape]) -> tuple[list[Shape], int]:
    """Leave out, and count, the thin lines that frame other shapes, and long ones of their pen."""
    pens_mm = {
        i: 2 * shape.area / shape.length
        for i, shape in enumerate(shapes)
        if shape.length > _SHORTEST_OUTLINE_MM
        and shape.area < shape.length * _WIDEST_OUTLINE_MM / 2
        and shape.buffer(-_WIDEST_OUTLINE_MM * 0.6).is_empty
    }
    others = shapely.STRtree([shape for i, shape in enumerate(shapes) if i not in pens_mm])
    framing = {
        round(pen_mm, 2)
        for i, pen_mm in pens_mm.items()
        if len(others.query(shapes[i].convex_hull, "contains"))
    }
    lines = {i for i, pen_mm in pens_mm.items() if any(abs(pen_mm - f) < 0.015 for f in framing)}
    return [shape for i, shape in enumerate(shapes) if i not in lines], len(lines)


def _parts_of(shapes: Sequence[Shape], drawn: Sequence[Drawn]) -> list[tuple[str, ...]]:
    """Return the parts that drew into each aperture."""
    owned = [item for item in drawn if item.part and item.dark and item.shape.area]
    found: list[set[str]] = [set() for _ in shapes]
    if owned and shapes:
        inside = shapely.point_on_surface([item.shape for item in owned])
        for item, shape in shapely.STRtree(shapes).query(inside, "intersects").T:
            found[shape].add(owned[item].part)
    return [tuple(sorted(parts, key=_naturally)) for parts in found]


def _merged(drawn: Sequence[Drawn]) -> list[Shape]:
    """Return one shape for each group that touches."""
    tree = shapely.STRtree([item.shape for item in drawn])
    visible, overlaps = [], 0
    for i, (shape, dark, _) in enumerate(drawn):
        near = tree.query(shape)
        overlaps += len(near)
        if overlaps > MOST_OVERLAPS:
            raise UnreadableError("its shapes overlap far more than those of a paste layer do")
        if dark:
            erasers = [drawn[j].shape for j in near if j > i and not drawn[j].dark]
            visible.append(shape.difference(union(erasers)) if erasers else shape)
    grown = union(shapely.buffer([*visible, union([])], TOUCHING_MM / 2, join_style="mitre"))
    shrunk = shapely.buffer(shapely.get_parts(grown), -TOUCHING_MM / 2, join_style="mitre")
    return [shape for shape in shrunk if shape.area > TOUCHING_MM**2]


def _widths_mm(shapes: Sequence[Shape]) -> list[float]:
    """Measure each shape once, wherever it lies and however it is turned."""
    keys = [tuple(round(v, 6) for v in (s.area, s.length, s.convex_hull.area)) for s in shapes]
    unlike = dict(zip(keys, shapes, strict=True))
    if sum(shapely.get_num_coordinates(shape) for shape in unlike.values()) > MOST_UNLIKE_POINTS:
        raise InputError("The shapes are too intricate for a paste layer. Check the layer.")
    widths = {key: width_mm(shape) for key, shape in unlike.items()}
    return [widths[key] for key in keys]


def _pad_below(shape: Shape, copper: Sequence[tuple[str, Shape]]) -> str:
    """An aperture across several pads makes one joint of them, with a name such as 1+2."""
    least = _ON_PAD_FROM * shape.area
    names = {name for name, land in copper if name and land.intersection(shape).area > least}
    return "+".join(sorted(names, key=lambda name: (len(name), name)))


def _notes(
    drawn: Sequence[Drawn], apertures: Sequence[Aperture], unread: Sequence[str]
) -> tuple[Note, ...]:
    notes: list[Note] = []
    if unread:
        notes.append(
            Caution(
                "paste-unread",
                f"The paste layer also holds {' and '.join(sorted(set(unread)))}, which is not "
                "checked. To check it, give the layer as Gerber.",
            )
        )
    rings = [
        a for a in apertures if np.any(shapely.get_num_interior_rings(shapely.get_parts(a.shape)))
    ]
    if rings:
        notes.append(
            Caution(
                "foil-islands",
                f"Apertures that enclose an island of foil: {len(rings):,}, the first being number "
                f"{rings[0].number}. An island falls out unless bridges hold it. The ratios count "
                "its walls.",
                apertures=len(rings),
            )
        )
    if empty := sum(not item.shape.area for item in drawn):
        notes.append(
            Note(
                "empty-shapes",
                f"Shapes without any area, which cut nothing: {empty:,}.",
                shapes=empty,
            )
        )
    return tuple(notes)
