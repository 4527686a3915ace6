"""Lines and points in the plane of a truss, each point being x + iy."""

from collections.abc import Sequence
from statistics import fmean

import shapely
from shapely.geometry.base import BaseGeometry

from calc_engine.joints.geometry.ends import Points


def path(points: Sequence[complex]) -> shapely.LineString:
    """The line through them, as shapely holds it."""
    return shapely.LineString([(point.real, point.imag) for point in points])


def upright(direction: complex) -> complex:
    """The same line, the way that text on it is read: from the bottom or the right of the sheet."""
    return direction if (round(direction.real, 6), direction.imag) > (0, 0) else -direction


def middle(points: Sequence[complex]) -> complex:
    """Their mean."""
    return complex(fmean(point.real for point in points), fmean(point.imag for point in points))


def points_of(shape: BaseGeometry) -> Points:
    """Its corners, in order."""
    return tuple(complex(x, y) for x, y in shapely.get_coordinates(shape))
