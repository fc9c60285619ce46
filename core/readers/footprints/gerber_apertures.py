"""The shapes of Gerber's standard and macro apertures, in the file's unit.

They are built from the numbers in the file's order, because the library's own outlines are meant
for display: they drop some holes and rotations.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry as Shape

from .shapes import (
    NOTHING,
    UnreadableError,
    checked,
    disc,
    filled,
    moved,
    rectangle,
    regular_polygon,
    turned,
)

_MOST_TERMS, _MOST_PRIMITIVES = 20_000, 500


def standard_shape(code: str, sizes: Sequence[float]) -> Shape:
    match code, sizes:
        case "C", [diameter, *hole]:
            shape = disc(diameter)
        case "R" | "O", [width, height, *hole]:
            shape = rectangle(width, height, min(width, height) / 2 if code == "O" else 0)
        case "P", [diameter, corners, *rest]:
            shape, hole = turned(regular_polygon(diameter, corners), sum(rest[:1])), rest[1:]
        case _:
            raise UnreadableError("an aperture lacks a size")
    return shape.difference(disc(hole[0])) if hole else shape


def check_macro(body: str) -> None:
    """The library expands each variable anew, so variables of variables can take for ever."""
    terms: dict[str, int] = {}
    total, statements = 0, body.split("*")
    for statement in statements:
        name, _, expression = "".join(statement.split()).rpartition("=")
        count = 1 + sum(terms.get(used, 1) for used in re.findall(r"\$0*(\d+)", expression))
        terms[name.lstrip("$0")] = count
        total += count
        if total > _MOST_TERMS or len(statements) > _MOST_PRIMITIVES:
            raise UnreadableError("a macro is too intricate")


def macro_shape(macro: Any, parameters: Sequence[float]) -> Shape:
    """A primitive that is not exposed erases within its macro, but nothing below the flash."""
    shape: Shape = NOTHING
    for primitive in macro.primitives:
        values = [checked(float(v)) for v in _values(primitive, dict(enumerate(parameters, 1)))]
        part = _primitive(primitive.code, values)
        exposed = primitive.code == 7 or values[0]
        shape = shape.union(part) if exposed else shape.difference(part)
    return shape


def _values(primitive: Any, parameters: dict[int, float]) -> Iterator[float]:
    for field in fields(primitive)[1:]:  # The first is the unit.
        value = getattr(primitive, field.name)
        for expression in value if isinstance(value, tuple) else [value]:
            yield expression.calculate(parameters)


def _primitive(code: int, values: list[float]) -> Shape:
    """Each turns about the macro's origin, and not about its own centre."""
    match code, *values:
        case 1, _, diameter, x, y, angle:
            shape = disc(diameter, (x, y))
        case 4, _, _, *points, angle:
            shape = filled(list(zip(points[::2], points[1::2], strict=True)))
        case 5, _, corners, x, y, diameter, angle:
            shape = moved(regular_polygon(diameter, corners), (x, y))
        case 7, x, y, outer, inner, gap, angle, *_:
            cross = rectangle(2 * outer, gap).union(rectangle(gap, 2 * outer))
            shape = moved(disc(outer).difference(disc(inner)).difference(cross), (x, y))
        case 20, _, width, x1, y1, x2, y2, angle:
            shape = shapely.LineString([(x1, y1), (x2, y2)]).buffer(width / 2, cap_style="flat")
        case 21, _, width, height, x, y, angle:
            shape = moved(rectangle(width, height), (x, y))
        case _:
            raise UnreadableError(f"we do not interpret the macro primitive {code}")
    return turned(shape, angle)
