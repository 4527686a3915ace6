"""A building as the wind figures of ASCE 7 see it, and the cases that they give for it."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

Enclosure = Literal[
    "enclosed", "partially enclosed", "partially open", "open", "open obstructed", "open either"
]
Flow = Literal["clear", "obstructed"]
# Which equation turns a coefficient into a pressure.
Rule = Literal["walled", "overhang", "open", "cladding", "open cladding"]

INTERNAL: dict[Enclosure, float] = {"enclosed": 0.18, "partially enclosed": 0.55, "partially open": 0.18}
FLOWS: dict[Enclosure, tuple[Flow, ...]] = {
    "open": ("clear",),
    "open obstructed": ("obstructed",),
    "open either": ("clear", "obstructed"),
}
NEGLIGIBLE = 1e-6  # in


class Plane(NamedTuple):
    """One slope of the roof, between two distances from its left edge."""

    start: float
    stop: float
    rising: float  # degrees, upward to the right

    @property
    def pitch(self) -> float:
        return abs(self.rising)


class Building(NamedTuple):
    """A gable has two planes, and a flat or monoslope roof has one."""

    planes: tuple[Plane, ...]
    overhangs: tuple[float, float]  # on the left and on the right
    h: float
    length: float  # along the ridge
    enclosure: Enclosure

    @property
    def width(self) -> float:
        """Of the roof, with its overhangs."""
        return self.planes[-1].stop

    @property
    def is_open(self) -> bool:
        return self.enclosure in FLOWS

    @property
    def breadth(self) -> float:
        """L for wind across the ridge: between the walls, or of the roof where there are none."""
        return self.width if self.is_open else self.width - sum(self.overhangs)

    def height_over(self, L: float) -> float:
        """h/L, rounded so that a change of units cannot move it past a row of a figure."""
        return round(self.h / L, 9)

    def mirrored(self) -> "Building":
        planes = (Plane(self.width - stop, self.width - start, -up) for start, stop, up in self.planes[::-1])
        return self._replace(planes=tuple(planes), overhangs=self.overhangs[::-1])


class Coefficient(NamedTuple):
    """A value from a figure, with where it was read and what it was interpolated from."""

    surface: str
    value: float
    figure: str
    basis: str = ""


class Strip(NamedTuple):
    """A part of the roof that has one pressure."""

    start: float
    stop: float
    rule: Rule
    coefficient: Coefficient
    beneath: float = 0.0  # GC_pi, or C_p under an overhang
    zone: str = ""  # its distance from the windward edge, where that sets the coefficient


class WindCase(NamedTuple):
    """Strips that act together, measured from the windward edge."""

    label: str  # short, for a load case's name
    description: str
    strips: tuple[Strip, ...]


def signed(value: float) -> str:
    """With a true minus sign, since a line may break after a hyphen and leave the number looking positive."""
    return f"{value:g}".replace("-", "−")


def neighbours(points: Sequence[float], at: float) -> list[tuple[int, float]]:
    """The one or two points that a value is interpolated from, each with its weight. It is level beyond the ends."""
    at = min(max(at, points[0]), points[-1])
    high = bisect_left(points, at)
    if points[high] == at:
        return [(high, 1.0)]
    share = (at - points[high - 1]) / (points[high] - points[high - 1])
    return [(high - 1, 1 - share), (high, share)]


def by_slope(slopes: Sequence[float], values: Sequence[float], pitch: float) -> tuple[float, str]:
    """A value interpolated on the slope, and the values that it lies between."""
    used = neighbours(slopes, pitch)
    return (
        sum(weight * values[index] for index, weight in used),
        " and ".join(f"{signed(values[index])} at {slopes[index]:g}°" for index, _ in used)
        + " and steeper" * (pitch > slopes[-1]),
    )


def stretches(start: float, stop: float, edges: Iterable[float]) -> list[tuple[float, float]]:
    """From start to stop, divided at each of the edges that lies between them."""
    cuts = [start]
    for edge in sorted(edges):
        if cuts[-1] + NEGLIGIBLE < edge < stop - NEGLIGIBLE:
            cuts.append(edge)
    return list(pairwise([*cuts, stop]))


def by_distance(
    zones: dict[str, float],
    h: float,
    extent: float,
    rule: Rule,
    coefficient: Callable[[int, str], Coefficient],
) -> tuple[Strip, ...]:
    """A strip for each zone that lies within the extent. `zones` holds where each begins, as a multiple of h."""
    parts = stretches(0.0, extent, (h * start for start in zones.values()))
    return tuple(
        Strip(*part, rule, coefficient(index, zone), zone=zone)
        for index, (part, zone) in enumerate(zip(parts, zones, strict=False))
    )
