"""Plane shapes that both formats draw with. Angles are in degrees, from +x towards +y."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry as Shape

Point = tuple[float, float]

QUARTER_STEPS = 32  # A circle's area is then 0.04 % short, and its perimeter 0.01 %.
LARGEST = 1e5  # of any length in mm, angle or count
NOTHING = shapely.Polygon()


class UnreadableError(ValueError):
    """A file cannot be interpreted. The message is a clause that says why."""


def checked(value: float) -> float:
    if not abs(value) <= LARGEST:
        raise UnreadableError(f"the number {value:g} is beyond any board")
    return round(value, 9)  # The squares of smaller numbers may vanish, and be divided by.


def disc(diameter: float, centre: Point = (0, 0)) -> Shape:
    return stroke([centre], diameter)


def stroke(path: Sequence[Point], width: float) -> Shape:
    """Return what a round pen leaves along a path."""
    if width < 0:
        raise UnreadableError("a width or a diameter is negative")
    line = shapely.LineString(path) if len(set(path)) > 1 else shapely.Point(path[0])
    _refuse_scribble(line)
    return line.buffer(width / 2, quad_segs=QUARTER_STEPS)


def rectangle(width: float, height: float, radius: float = 0) -> Shape:
    """Return a rectangle about the origin. Its corners are rounded as far as they can be."""
    if min(width, height, radius) < 0:
        raise UnreadableError("a size is negative")
    if min(width, height) == 0:
        return NOTHING
    radius = min(radius, width / 2, height / 2)
    x, y = width / 2 - radius, height / 2 - radius
    corners = shapely.MultiPoint([(-x, -y), (x, -y), (x, y), (-x, y)]).convex_hull
    return corners.buffer(radius, quad_segs=QUARTER_STEPS) if radius else corners


def regular_polygon(diameter: float, corners: float) -> Shape:
    if corners not in range(3, 13):
        raise UnreadableError(f"a regular polygon has {corners:g} corners, and not 3 to 12")
    angles = np.linspace(0, 2 * np.pi, int(corners), endpoint=False)
    return filled([(diameter / 2 * math.cos(a), diameter / 2 * math.sin(a)) for a in angles])


def filled(outline: Sequence[Point]) -> Shape:
    """Return the inside of an outline, which may cut in to reach a hole."""
    if len(set(outline)) < 3:
        return NOTHING
    polygon = shapely.Polygon(outline)
    _refuse_scribble(polygon.exterior)
    parts = shapely.get_parts(shapely.make_valid(polygon))
    return union(part for part in parts if part.area)


def _refuse_scribble(line: Shape) -> None:
    """The crossings of a scribble grow with the square of its length, and would take hours."""
    left, bottom, right, top = line.bounds
    if line.length > 100 * math.hypot(right - left, top - bottom) and not line.is_simple:
        raise UnreadableError("an outline crosses itself over and over")


def arc(centre: Point, start: Point, sweep: float) -> list[Point]:
    """Return the points of an arc."""
    sweep = max(-360, min(360, sweep))
    steps = max(1, math.ceil(abs(sweep) / 90 * QUARTER_STEPS))
    turns = np.exp(1j * np.radians(np.linspace(0, sweep, steps + 1)[1:]))
    points = complex(*centre) + (complex(*start) - complex(*centre)) * turns
    return [start, *zip(points.real.tolist(), points.imag.tolist(), strict=True)]


def arc_to(centre: Point, start: Point, end: Point, *, positive: bool) -> list[Point]:
    """Return an arc that ends exactly at `end`. If that is its start, it is a full circle."""
    first, last = (math.atan2(y - centre[1], x - centre[0]) for x, y in (start, end))
    sign = 1 if positive else -1
    sweep = math.degrees(sign * (last - first)) % 360 or (360 if start == end else 0)
    return [*arc(centre, start, sign * sweep)[:-1], end]


def turned(shape: Shape, angle: float) -> Shape:
    return affinity.rotate(shape, angle, origin=(0, 0)) if angle else shape


def moved(shape: Shape, to: Point) -> Shape:
    return shapely.transform(shape, lambda points: points + to)


def union(shapes: Iterable[Shape]) -> Shape:
    return shapely.union_all([NOTHING, *shapes])
