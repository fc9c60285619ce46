"""KiCad's lines, arcs, circles, rectangles, curves and polygons, in footprints and custom pads."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry as Shape

from ...messages import quoted
from .sexpr import Node
from .shapes import (
    QUARTER_STEPS,
    Point,
    UnreadableError,
    arc,
    arc_to,
    filled,
    moved,
    rectangle,
    stroke,
    union,
)

_OPEN, _CLOSED = ("line", "arc", "curve"), ("circle", "rect", "poly")
_FILLED, _UNFILLED = ("yes", "solid"), ("no", "none")


def is_graphic(node: Node) -> bool:
    return node.name[:3] in ("fp_", "gr_") and node.name[3:] in _OPEN + _CLOSED


def is_patterned(node: Node) -> bool:
    dashed = set(node.child("stroke").child("type").words) - {"solid", "default"}
    return bool(dashed or set(node.child("fill").words) - {*_FILLED, *_UNFILLED})


def graphic(node: Node) -> Shape:
    """Return a drawing's stroke, together with its inside if it is filled."""
    if not is_graphic(node) or is_patterned(node):
        raise UnreadableError(f"a custom pad holds a {quoted(node.name)} that we cannot measure")
    kind, width = node.name[3:], node.child("stroke").number("width", node.number("width"))
    path = _path(kind, node)
    if not path:
        raise UnreadableError(f"a {quoted(node.name)} has no points")
    if kind in _OPEN:
        return stroke(path, width)
    outline = stroke([*path, path[0]], width)
    # Old files have no fill: there a polygon is filled, and so is a shape with no stroke.
    fill = node.child("fill").words
    is_filled = fill[0] in _FILLED if fill else kind == "poly" or width == 0
    return union([outline, filled(path)]) if is_filled else outline


def _path(kind: str, node: Node) -> list[Point]:
    if kind in ("poly", "curve"):
        points = [point for item in node.child("pts").children for point in _points(item)]
        return points if kind == "poly" else _bezier(points)
    end = node.child("end").point
    if kind == "circle":
        return arc(node.child("center").point, end, 360)[:-1]
    start = node.child("start").point
    if kind == "line":
        return [start, end]
    if kind == "rect":
        size = abs(end[0] - start[0]), abs(end[1] - start[1])
        centre = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        shape = moved(rectangle(*size, node.number("radius")), centre)
        return [(x, y) for x, y in shapely.get_coordinates(shape).tolist()] or [start, end]
    if node.find("mid"):
        return _through(start, node.child("mid").point, end)
    return arc(start, end, node.child("angle").numbers(1)[0])  # The old `start` is the centre.


def _points(item: Node) -> list[Point]:
    return _path("arc", item) if item.name == "arc" else [item.point]


def _through(start: Point, middle: Point, end: Point) -> list[Point]:
    """Return the arc through three points."""
    a, b = complex(*middle) - complex(*start), complex(*end) - complex(*start)
    cross = (a.conjugate() * b).imag
    if start == end:
        offset = a / 2
    elif math.isclose(cross, 0, abs_tol=1e-9 * abs(a * b)):
        return [start, middle, end]
    else:
        offset = (abs(a) ** 2 * b - abs(b) ** 2 * a) / (2j * cross)
    centre = start[0] + offset.real, start[1] + offset.imag
    return arc_to(centre, start, end, positive=cross > 0)


def _bezier(points: list[Point]) -> list[Point]:
    if len(points) != 4:
        raise UnreadableError("a curve does not have four points")
    t = np.linspace(0, 1, 2 * QUARTER_STEPS + 1)
    weights = np.c_[(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3]
    return [(x, y) for x, y in (weights @ np.array(points)).tolist()]
