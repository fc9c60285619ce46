"""The width of an aperture of any shape, for its aspect ratio."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry as Shape

_NEGLIGIBLE = 0.02  # of the area: a tip or a scallop is no limb
_HALVINGS, _CRUMBS = 15, 8


def width_mm(shape: Shape) -> float:
    """Return the least width of a convex shape, and else the width of the narrowest limb."""
    hull = shape.convex_hull
    if hull.area <= shape.area * (1 + 1e-4):
        return _least_width(hull)
    radius = shapely.maximum_inscribed_circle([shape], shape.area / shape.length / 20)[0].length
    low, high = 0.0, 2.1 * float(radius)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if _is_wider_than(shape, middle) else (low, middle)
    return low


def _least_width(hull: Shape) -> float:
    """A convex polygon is narrowest across one of its edges."""
    points = shapely.get_coordinates(hull.simplify(hull.length * 1e-7)) @ np.array([1, 1j])
    edges = np.diff(points)
    return min(float(np.ptp(((points - points[0]) * abs(edge) / edge).imag)) for edge in edges)


def _is_wider_than(shape: Shape, width: float) -> bool:
    """Shrinking by half that width and growing again brings back all but the narrower limbs."""
    core = shape.buffer(-width / 2, join_style="mitre")
    if shapely.get_num_geometries(core) > _CRUMBS + shapely.get_num_geometries(shape):
        return False  # A curved limb is just vanishing, and its crumbs would be slow to grow.
    lost = shape.difference(core.buffer(width / 2, join_style="mitre"))
    return lost.area <= _NEGLIGIBLE * shape.area
